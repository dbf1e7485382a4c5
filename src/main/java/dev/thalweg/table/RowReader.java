package dev.thalweg.table;

import dev.thalweg.column.Table;
import dev.thalweg.machine.Supervision;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the records of a text whose layout is known. Each below the header is a row, is passed over, or is an error.
 */
final class RowReader {
    private static final int CHARACTERS_BETWEEN_POLLS = 1 << 16;

    private final Layout layout;
    private final boolean matrix;
    private final TableBuilder table;
    private final RowCheck check;
    private final TextLines others;
    private final List<String> notes;

    /** @param notes those on the file so far */
    RowReader(Layout layout, TableRequest request, Faults faults, List<String> notes) throws TableException {
        if (layout.size() == 0) {
            throw faults.inFile("the table has no rows");
        }
        Columns columns = new Columns(layout);
        this.layout = layout;
        this.matrix = request.matrix();
        this.table = new TableBuilder(request, layout, columns, faults);
        this.check = new RowCheck(layout, columns, faults);
        this.others = new TextLines(layout, table.numericCells(), faults);
        this.notes = new ArrayList<>(notes);
        if (layout.alignment() == HeaderAlignment.Kind.ROW_NAMES) {
            this.notes.add(
                    faults.file()
                            + ": the header has one cell fewer than the rows, so their first is taken as a row name, in column1.");
        } else if (layout.alignment() == HeaderAlignment.Kind.NUMBERED) {
            this.notes.add(faults.file() + ": the first column counts the rows, so "
                    + Faults.quote(layout.header().get(0)) + " is taken as its name, and the last column as empty.");
        }
    }

    Table read(Records records, Supervision supervision) throws IOException, TableException {
        Row row = records.row();
        int untilPoll = 0;
        while (records.advance()) {
            untilPoll -= 1 + row.size() + row.start(row.size());
            if (untilPoll < 0) {
                supervision.poll();
                untilPoll = CHARACTERS_BETWEEN_POLLS;
            }
            if (row.line() >= layout.firstLine()) {
                take(records);
            }
        }
        addHeld(!table.isEmpty());
        check.checkEnd();
        notes.addAll(others.notes());
        return table.build(notes);
    }

    private void take(Records records) throws TableException {
        Row row = records.row();
        if (row.isEmpty()) {
            if (!table.isEmpty()) {
                others.passEmpty(row);
            }
        } else if (check.isComment(row)) {
            others.passComment(row);
        } else {
            records.fit(layout.size());
            if (!others.hold(row)) {
                if (others.holdsAny()) {
                    addHeld(table.isEmpty());
                }
                add(row);
            }
        }
    }

    private void addHeld(boolean atEdge) throws TableException {
        for (Row row : others.release(atEdge)) {
            add(row);
        }
    }

    private void add(Row row) throws TableException {
        check.checkExcess(row, matrix);
        table.add(row);
        check.checkRest(row);
    }
}
