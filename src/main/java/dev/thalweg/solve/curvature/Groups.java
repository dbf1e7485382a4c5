package dev.thalweg.solve.curvature;

import java.util.Arrays;
import java.util.function.Consumer;

/** Lists of integers stored end to end: list {@code k} is {@code items[start[k]]} up to {@code items[start[k + 1]]}. */
final class Groups {
    /** Takes the items of all lists, in any order of lists. */
    interface Sink {
        void add(int group, int item);
    }

    final int[] start;
    final int[] items;

    /** @param source is run twice, to count and to fill */
    Groups(int count, Consumer<Sink> source) {
        start = new int[count + 1];
        source.accept((group, item) -> start[group + 1]++);
        for (int group = 0; group < count; group++) {
            start[group + 1] += start[group];
        }
        items = new int[start[count]];
        int[] next = Arrays.copyOf(start, count);
        source.accept((group, item) -> items[next[group]++] = item);
    }

    int count() {
        return start.length - 1;
    }

    int size(int group) {
        return start[group + 1] - start[group];
    }

    /** The same lists, each without its repeats. */
    Groups distinct() {
        return new Groups(count(), sink -> {
            int[] seenIn = new int[count()];
            for (int group = 0; group < count(); group++) {
                for (int at = start[group]; at < start[group + 1]; at++) {
                    if (seenIn[items[at]] != group + 1) {
                        seenIn[items[at]] = group + 1;
                        sink.add(group, items[at]);
                    }
                }
            }
        });
    }
}
