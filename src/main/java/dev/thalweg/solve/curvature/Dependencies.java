package dev.thalweg.solve.curvature;

import dev.thalweg.solve.sparse.Groups;
import java.util.Arrays;

/** Sorts a graph's intermediate values. */
final class Dependencies {
    private Dependencies() {}

    /**
     * The intermediate vertices, each after its arguments. Those on a cycle, which only a branch that is never taken
     * can close, are missing.
     *
     * @param slopes the slope entries of each intermediate
     */
    static int[] argumentsFirst(Graph graph, Groups slopes) {
        int count = graph.objective - graph.unknowns;
        Groups users = new Groups(count, sink -> {
            for (int at = 0; at < slopes.start[count]; at++) {
                int entry = slopes.items[at];
                if (graph.first[entry] >= graph.unknowns) {
                    sink.add(graph.first[entry] - graph.unknowns, graph.owner[entry] - graph.unknowns);
                }
            }
        });
        int[] waiting = new int[count];
        for (int user : users.items) {
            waiting[user]++;
        }
        int[] order = new int[count];
        int sorted = 0;
        for (int index = 0; index < count; index++) {
            if (waiting[index] == 0) {
                order[sorted++] = index + graph.unknowns;
            }
        }
        for (int done = 0; done < sorted; done++) {
            int index = order[done] - graph.unknowns;
            for (int at = users.start[index]; at < users.start[index + 1]; at++) {
                if (--waiting[users.items[at]] == 0) {
                    order[sorted++] = users.items[at] + graph.unknowns;
                }
            }
        }
        return Arrays.copyOf(order, sorted);
    }
}
