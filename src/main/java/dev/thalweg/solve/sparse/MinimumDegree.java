package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.Optional;

/**
 * A fill-reducing order: always eliminate a variable with the fewest neighbours. An eliminated variable stands for the
 * clique of its neighbours, variables with the same neighbours are merged, and degrees are the upper bounds of Amestoy,
 * Davis and Duff (SIAM J. Matrix Anal. Appl. 17, 1996).
 */
final class MinimumDegree {
    private static final int NONE = -1;
    private static final int[] EMPTY = {};

    /** A clique is a dense block of the factor. A larger one would take several billion operations. */
    private static final int LARGEST_CLIQUE = 2500;

    /** For a variable its neighbours outside its cliques; once it is eliminated, the members of its own clique. */
    private final int[][] adjacent;

    private final int[] adjacentCount;
    private final int[][] cliques;
    private final int[] cliqueCount;

    /** How many variables each stands for; 0 once it is eliminated or merged, and in the border. */
    private final int[] weight;

    /** A ring through the variables that each stands for. */
    private final int[] merged;

    /** By clique: the weight of its members, and of those outside the newest clique. */
    private final int[] cliqueWeight;

    private final int[] outside;
    private final int[] marked;
    private int stamp;
    private final DegreeLists lists;
    private final IntList members = new IntList();
    private final IntList order = new IntList();

    private MinimumDegree(Groups neighbours) {
        int size = neighbours.count();
        adjacent = new int[size][];
        adjacentCount = new int[size];
        cliques = new int[size][];
        cliqueCount = new int[size];
        weight = new int[size];
        merged = new int[size];
        cliqueWeight = new int[size];
        outside = new int[size];
        marked = new int[size];
        lists = new DegreeLists(size);
        for (int variable = size - 1; variable >= 0; variable--) {
            if (!isDense(neighbours, variable)) {
                adjacent[variable] = Arrays.copyOfRange(
                        neighbours.items, neighbours.start[variable], neighbours.start[variable + 1]);
                adjacentCount[variable] = neighbours.size(variable);
                cliques[variable] = EMPTY;
                weight[variable] = 1;
                merged[variable] = variable;
                lists.add(variable, neighbours.size(variable));
            }
        }
    }

    /** Whether a variable has so many neighbours that it belongs in the border, which is eliminated last. */
    static boolean isDense(Groups neighbours, int variable) {
        return neighbours.size(variable) > Math.min(10 * Math.sqrt(neighbours.count()), 16 + neighbours.count() / 4.0);
    }

    /** Empty once the factor is known to have more than {@code mostEntries}, or too large a dense block. */
    static Optional<int[]> order(Groups neighbours, long mostEntries, Supervision supervision) {
        MinimumDegree ordering = new MinimumDegree(neighbours);
        if (!ordering.eliminateAll(mostEntries, supervision)) {
            return Optional.empty();
        }
        for (int variable = 0; variable < neighbours.count(); variable++) {
            if (isDense(neighbours, variable)) {
                ordering.order.add(variable);
            }
        }
        return Optional.of(ordering.order.toArray());
    }

    private boolean eliminateAll(long mostEntries, Supervision supervision) {
        long entries = 0;
        int count = 0;
        for (int pivot = lists.lowest(); pivot != NONE; pivot = lists.lowest()) {
            int before = order.size();
            eliminate(pivot);
            long clique = cliqueWeight[pivot];
            entries += clique * (order.size() - before);
            if (clique > LARGEST_CLIQUE || entries + clique * clique / 2 > mostEntries) {
                return false;
            }
            if (++count % 256 == 0) {
                supervision.poll();
            }
        }
        return true;
    }

    private void eliminate(int pivot) {
        lists.remove(pivot);
        appendToOrder(pivot);
        stamp++;
        members.clear();
        absorb(pivot);
        for (int at = 0; at < cliqueCount[pivot]; at++) {
            absorb(cliques[pivot][at]);
        }
        int[] clique = members.toArray();
        adjacent[pivot] = clique;
        adjacentCount[pivot] = clique.length;
        for (int member : clique) {
            measureOutside(member);
        }
        long[] hashed = new long[clique.length];
        for (int at = 0; at < clique.length; at++) {
            lists.remove(clique[at]);
            hashed[at] = (long) join(clique[at], pivot) << Integer.SIZE | clique[at];
        }
        mergeEquals(hashed);
        for (int member : clique) {
            cliqueWeight[pivot] += weight[member];
        }
        for (int member : clique) {
            if (weight[member] > 0) {
                lists.add(member, outside[member] + cliqueWeight[pivot] - weight[member]);
            }
        }
    }

    private void appendToOrder(int variable) {
        int next = variable;
        do {
            order.add(next);
            next = merged[next];
        } while (next != variable);
        weight[variable] = 0;
    }

    private void absorb(int list) {
        for (int at = 0; at < adjacentCount[list]; at++) {
            int variable = adjacent[list][at];
            if (weight[variable] > 0 && marked[variable] != stamp) {
                marked[variable] = stamp;
                members.add(variable);
            }
        }
        adjacent[list] = EMPTY;
        adjacentCount[list] = 0;
        cliqueWeight[list] = 0;
    }

    private void measureOutside(int member) {
        for (int at = 0; at < cliqueCount[member]; at++) {
            int clique = cliques[member][at];
            outside[clique] = (marked[clique] == stamp ? outside[clique] : cliqueWeight[clique]) - weight[member];
            marked[clique] = stamp;
        }
    }

    /**
     * Drops from a variable's lists what the new clique covers, and returns a hash of the rest. Its {@link #outside}
     * becomes a bound on its neighbours beyond that clique. If it has none, it is eliminated at once.
     */
    private int join(int variable, int newClique) {
        long bound = 0;
        int hash = 0;
        int kept = 0;
        for (int at = 0; at < adjacentCount[variable]; at++) {
            int neighbour = adjacent[variable][at];
            if (weight[neighbour] > 0 && marked[neighbour] != stamp) {
                bound += weight[neighbour];
                hash += neighbour;
                adjacent[variable][kept++] = neighbour;
            }
        }
        adjacentCount[variable] = kept;
        kept = 0;
        for (int at = 0; at < cliqueCount[variable]; at++) {
            int clique = cliques[variable][at];
            if (outside[clique] > 0) {
                bound += outside[clique];
                hash += clique;
                cliques[variable][kept++] = clique;
            }
        }
        if (kept == cliques[variable].length) {
            cliques[variable] = Arrays.copyOf(cliques[variable], 2 * kept + 2);
        }
        cliques[variable][kept] = newClique;
        cliqueCount[variable] = kept + 1;
        outside[variable] = (int) Math.min(bound, weight.length);
        if (bound == 0) {
            appendToOrder(variable);
        }
        return hash;
    }

    /** @param hashed each member of the new clique, with its hash in the upper half */
    private void mergeEquals(long[] hashed) {
        Arrays.sort(hashed);
        for (int first = 0; first < hashed.length; first++) {
            int one = (int) hashed[first];
            for (int at = first + 1;
                    weight[one] > 0 && at < hashed.length && (hashed[at] ^ hashed[first]) >> Integer.SIZE == 0;
                    at++) {
                int other = (int) hashed[at];
                if (weight[other] > 0
                        && holdSame(adjacent, adjacentCount, one, other)
                        && holdSame(cliques, cliqueCount, one, other)) {
                    weight[one] += weight[other];
                    weight[other] = 0;
                    int next = merged[one];
                    merged[one] = merged[other];
                    merged[other] = next;
                }
            }
        }
    }

    private boolean holdSame(int[][] items, int[] count, int one, int other) {
        boolean same = count[one] == count[other];
        stamp++;
        for (int at = 0; same && at < count[one]; at++) {
            marked[items[one][at]] = stamp;
        }
        for (int at = 0; same && at < count[other]; at++) {
            same = marked[items[other][at]] == stamp;
        }
        return same;
    }

    /** A doubly linked list of the variables of each degree. */
    private static final class DegreeLists {
        private final int[] head;
        private final int[] next;
        private final int[] previous;
        private final int[] degree;
        private int lowest;

        DegreeLists(int size) {
            head = new int[size + 1];
            next = new int[size];
            previous = new int[size];
            degree = new int[size];
            Arrays.fill(head, NONE);
        }

        void add(int variable, int bound) {
            degree[variable] = Math.min(bound, degree.length);
            int first = head[degree[variable]];
            next[variable] = first;
            previous[variable] = NONE;
            if (first != NONE) {
                previous[first] = variable;
            }
            head[degree[variable]] = variable;
            lowest = Math.min(lowest, degree[variable]);
        }

        void remove(int variable) {
            if (next[variable] != NONE) {
                previous[next[variable]] = previous[variable];
            }
            if (previous[variable] == NONE) {
                head[degree[variable]] = next[variable];
            } else {
                next[previous[variable]] = next[variable];
            }
        }

        /** A variable of the lowest degree, if any is left. */
        int lowest() {
            while (lowest < degree.length && head[lowest] == NONE) {
                lowest++;
            }
            return head[lowest];
        }
    }
}
