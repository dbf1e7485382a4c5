package dev.thalweg.column;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** Each row's line in its file, held as runs of evenly spaced rows: a regular file of any length is one run. */
public final class RowLines implements Serializable {
    private static final long serialVersionUID = 1;

    private int[] firstRows = new int[4];
    private long[] firstLines = new long[4];
    private long[] steps = new long[4];
    private int runs;
    private int rows;
    private long lastLine;

    public void add(long line) {
        if (runs > 0 && firstRows[runs - 1] == rows - 1) {
            steps[runs - 1] = line - lastLine;
        } else if (runs == 0 || steps[runs - 1] != line - lastLine) {
            startRun(line);
        }
        lastLine = line;
        rows++;
    }

    private void startRun(long line) {
        if (runs == firstRows.length) {
            firstRows = Arrays.copyOf(firstRows, 2 * runs);
            firstLines = Arrays.copyOf(firstLines, 2 * runs);
            steps = Arrays.copyOf(steps, 2 * runs);
        }
        firstRows[runs] = rows;
        firstLines[runs++] = line;
    }

    public int rows() {
        return rows;
    }

    long of(int row) {
        int found = Arrays.binarySearch(firstRows, 0, runs, Objects.checkIndex(row, rows));
        int run = found >= 0 ? found : -found - 2;
        return firstLines[run] + steps[run] * (row - firstRows[run]);
    }
}
