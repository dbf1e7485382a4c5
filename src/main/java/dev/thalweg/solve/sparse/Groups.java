package dev.thalweg.solve.sparse;

import java.util.Arrays;
import java.util.function.Consumer;

/** Lists of integers stored end to end: list {@code k} is {@code items[start[k]]} up to {@code items[start[k + 1]]}. */
public final class Groups {
    /** Takes the items of all lists, in any order of lists. */
    public interface Sink {
        void add(int group, int item);
    }

    public final int[] start;
    public final int[] items;

    /** @param source is run twice, to count and to fill */
    public Groups(int count, Consumer<Sink> source) {
        start = new int[count + 1];
        source.accept((group, item) -> start[group + 1]++);
        for (int group = 0; group < count; group++) {
            start[group + 1] += start[group];
        }
        items = new int[start[count]];
        int[] next = Arrays.copyOf(start, count);
        source.accept((group, item) -> items[next[group]++] = item);
    }

    public int count() {
        return start.length - 1;
    }

    public int size(int group) {
        return start[group + 1] - start[group];
    }
}
