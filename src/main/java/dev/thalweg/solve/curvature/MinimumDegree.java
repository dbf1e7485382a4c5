package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A fill-reducing order: always eliminate a variable with the fewest neighbours. An eliminated variable stands for the
 * clique of its neighbours, and degrees are the upper bounds of Amestoy, Davis and Duff (SIAM J. Matrix Anal. Appl. 17,
 * 1996). Unlike theirs, this order keeps a variable waiting for its prerequisites, and merges no variables.
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] EMPTY = {};

    /** A clique is a dense block of the factor. A larger one would take billions of operations. */
    private static final int LARGEST_CLIQUE = 2000;

    private final Groups dependants;
    private final int[] waiting;
    private final boolean[] gone;

    /** For a variable its neighbours outside its cliques; once it is eliminated, the members of its own clique. */
    private final int[][] adjacent;

    private final int[] adjacentCount;
    private final int[][] cliques;
    private final int[] cliqueCount;
    private final int[] degree;
    private final int[] marked;

    /** By clique: the number of its members outside the newest clique. */
    private final int[] outside;

    private final IntList members = new IntList();

    // A doubly linked list of the ready variables of each degree.
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private int lowest;

    private MinimumDegree(Groups neighbours, Groups dependants) {
        int size = neighbours.count();
        this.dependants = dependants;
        waiting = new int[size];
        gone = new boolean[size];
        adjacent = new int[size][];
        adjacentCount = new int[size];
        cliques = new int[size][];
        cliqueCount = new int[size];
        degree = new int[size];
        marked = new int[size];
        outside = new int[size];
        head = new int[size + 1];
        next = new int[size];
        previous = new int[size];
        Arrays.fill(cliques, EMPTY);
        Arrays.fill(head, NONE);
        Arrays.setAll(
                adjacent, v -> Arrays.copyOfRange(neighbours.items, neighbours.start[v], neighbours.start[v + 1]));
        Arrays.setAll(adjacentCount, neighbours::size);
        Arrays.setAll(degree, neighbours::size);
    }

    /** Whether a variable has so many neighbours that it belongs in the border, which is eliminated last. */
    static boolean isDense(Groups neighbours, int variable) {
        return neighbours.size(variable) > Math.min(10 * Math.sqrt(neighbours.count()), 16 + neighbours.count() / 4.0);
    }

    /**
     * Empty once the factor is known to have more than {@code mostEntries}, or too large a dense block.
     *
     * @param dependants for each variable, those of higher number that must wait for it
     * @param unknowns variables from this number on hold up their dependants even from the border
     */
    static Optional<int[]> order(
            Groups neighbours, Groups dependants, int unknowns, long mostEntries, Supervision supervision) {
        MinimumDegree ordering = new MinimumDegree(neighbours, dependants);
        for (int dependant : dependants.items) {
            ordering.waiting[dependant]++;
        }
        int size = neighbours.count();
        for (int variable = 0; variable < size; variable++) {
            if (isDense(neighbours, variable)) {
                ordering.gone[variable] = true;
                ordering.waiting[variable]++;
                for (int at = dependants.start[variable];
                        variable < unknowns && at < dependants.start[variable + 1]; ) {
                    ordering.waiting[dependants.items[at++]]--;
                }
            }
        }
        for (int variable = size - 1; variable >= 0; variable--) {
            ordering.enter(variable);
        }
        return ordering.eliminateAll(mostEntries, supervision);
    }

    private Optional<int[]> eliminateAll(long mostEntries, Supervision supervision) {
        IntList order = new IntList();
        long entries = 0;
        while (lowest < head.length) {
            int pivot = head[lowest];
            if (pivot == NONE) {
                lowest++;
                continue;
            }
            order.add(pivot);
            eliminate(pivot, order.size());
            entries += members.size();
            if (members.size() > LARGEST_CLIQUE || entries + (long) members.size() * members.size() / 2 > mostEntries) {
                return Optional.empty();
            }
            if (order.size() % 256 == 0) {
                supervision.poll();
            }
        }
        IntStream.range(0, waiting.length)
                .filter(variable -> waiting[variable] > 0)
                .forEach(order::add);
        return Optional.of(order.toArray());
    }

    private void eliminate(int pivot, int stamp) {
        leave(pivot);
        gone[pivot] = true;
        members.clear();
        absorb(pivot, stamp);
        for (int at = 0; at < cliqueCount[pivot]; at++) {
            absorb(cliques[pivot][at], stamp);
        }
        adjacent[pivot] = members.toArray();
        adjacentCount[pivot] = members.size();
        for (int member : adjacent[pivot]) {
            for (int at = 0; at < cliqueCount[member]; at++) {
                int clique = cliques[member][at];
                outside[clique] = (marked[clique] == stamp ? outside[clique] : adjacentCount[clique]) - 1;
                marked[clique] = stamp;
            }
        }
        for (int member : adjacent[pivot]) {
            leave(member);
            join(member, pivot, stamp);
            enter(member);
        }
        for (int at = dependants.start[pivot]; at < dependants.start[pivot + 1]; at++) {
            waiting[dependants.items[at]]--;
            enter(dependants.items[at]);
        }
    }

    private void absorb(int list, int stamp) {
        for (int at = 0; at < adjacentCount[list]; at++) {
            int variable = adjacent[list][at];
            if (!gone[variable] && marked[variable] != stamp) {
                marked[variable] = stamp;
                members.add(variable);
            }
        }
        adjacent[list] = EMPTY;
        adjacentCount[list] = 0;
    }

    /** Drops from a variable's lists what the new clique covers, and bounds its degree. */
    private void join(int variable, int newClique, int stamp) {
        int kept = 0;
        for (int at = 0; at < adjacentCount[variable]; at++) {
            int neighbour = adjacent[variable][at];
            if (!gone[neighbour] && marked[neighbour] != stamp) {
                adjacent[variable][kept++] = neighbour;
            }
        }
        adjacentCount[variable] = kept;
        long bound = (long) kept + members.size() - 1;
        kept = 0;
        for (int at = 0; at < cliqueCount[variable]; at++) {
            int clique = cliques[variable][at];
            if (outside[clique] > 0) {
                bound += outside[clique];
                cliques[variable][kept++] = clique;
            }
        }
        if (kept == cliques[variable].length) {
            cliques[variable] = Arrays.copyOf(cliques[variable], 2 * kept + 2);
        }
        cliques[variable][kept] = newClique;
        cliqueCount[variable] = kept + 1;
        degree[variable] = (int) Math.min(bound, degree.length);
    }

    private void enter(int variable) {
        if (waiting[variable] == 0) {
            int first = head[degree[variable]];
            next[variable] = first;
            previous[variable] = NONE;
            if (first != NONE) {
                previous[first] = variable;
            }
            head[degree[variable]] = variable;
            lowest = Math.min(lowest, degree[variable]);
        }
    }

    private void leave(int variable) {
        if (waiting[variable] > 0) {
            return;
        }
        if (next[variable] != NONE) {
            previous[next[variable]] = previous[variable];
        }
        if (previous[variable] == NONE) {
            head[degree[variable]] = next[variable];
        } else {
            next[previous[variable]] = next[variable];
        }
    }
}
