package dev.thalweg.solve.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * The multifrontal method (Duff and Reid, ACM Trans. Math. Softw. 9, 1983). This is its symbolic part: the variables of
 * each front, and where the elements of the matrix and of each child go. A front lists its variables from the last
 * eliminated to the first, so what it passes on is a leading block.
 */
final class FrontalElimination implements Elimination {
    final SymmetricPattern pattern;
    final BitSet multipliers;
    final int[] parent;

    /** By front: how many of its variables it leaves to its parent. */
    final int[] passed;

    /** The variables of all fronts end to end, and where each front's begin. */
    final int[] variables;

    final int[] start;

    /** Beside each variable that is passed on: its place in the parent. */
    final int[] placeInParent;

    /** By front: the entries of the pattern that it takes in. */
    final Groups entries;

    /** Beside each of those: its places in the front. */
    final int[] row;

    final int[] column;

    private double work;
    private long stored;

    FrontalElimination(SymmetricPattern pattern, BitSet multipliers, EliminationTree elimination) {
        this.pattern = pattern;
        this.multipliers = multipliers;
        AssemblyTree tree = new AssemblyTree(elimination);
        parent = tree.parent;
        passed = new int[parent.length];
        start = new int[parent.length + 1];
        int[] rank = EliminationTree.inverse(tree.pivots.items);
        Groups children = new Groups(parent.length, sink -> {
            for (int front = 0; front < parent.length; front++) {
                if (parent[front] != AssemblyTree.ROOT) {
                    sink.add(parent[front], front);
                }
            }
        });
        variables = listVariables(tree.pivots, children, elimination.neighbours, rank);
        int[] owner = new int[rank.length];
        for (int front = 0; front < parent.length; front++) {
            Arrays.fill(owner, tree.pivots.start[front], tree.pivots.start[front + 1], front);
        }
        entries = new Groups(parent.length, sink -> {
            for (int entry = 0; entry < pattern.entries(); entry++) {
                sink.add(owner[Math.min(rank[pattern.row[entry]], rank[pattern.column[entry]])], entry);
            }
        });
        placeInParent = new int[variables.length];
        row = new int[pattern.entries()];
        column = new int[pattern.entries()];
        int[] place = new int[rank.length];
        for (int front = 0; front < parent.length; front++) {
            findPlaces(front, children, place);
        }
    }

    /** A front holds its pivots, their later neighbours, and what its children pass on. */
    private int[] listVariables(Groups pivots, Groups children, Groups neighbours, int[] rank) {
        IntList all = new IntList();
        IntList ranks = new IntList();
        int[] seenBy = new int[rank.length];
        for (int front = 0; front < parent.length; front++) {
            int mark = front + 1;
            int first = pivots.start[front];
            IntConsumer include = variable -> {
                if (rank[variable] >= first && seenBy[variable] != mark) {
                    seenBy[variable] = mark;
                    ranks.add(rank[variable]);
                }
            };
            ranks.clear();
            for (int at = first; at < pivots.start[front + 1]; at++) {
                int pivot = pivots.items[at];
                include.accept(pivot);
                for (int next = neighbours.start[pivot]; next < neighbours.start[pivot + 1]; next++) {
                    include.accept(neighbours.items[next]);
                }
            }
            for (int at = children.start[front]; at < children.start[front + 1]; at++) {
                int child = children.items[at];
                for (int next = start[child]; next < start[child] + passed[child]; next++) {
                    include.accept(all.get(next));
                }
            }
            int[] sorted = ranks.toArray();
            Arrays.sort(sorted);
            for (int at = sorted.length - 1; at >= 0; at--) {
                all.add(pivots.items[sorted[at]]);
            }
            start[front + 1] = all.size();
            passed[front] = sorted.length - pivots.size(front);
            count(sorted.length, passed[front]);
        }
        return all.toArray();
    }

    /** Updates run on contiguous memory, so several take the time of one operation through an index. */
    private void count(double size, double left) {
        double entriesOfL = (size * (size - 1) - left * (left - 1)) / 2;
        stored += (long) entriesOfL;
        work += (size * size * size - left * left * left) / 18 + 4 * entriesOfL + left * left / 2;
    }

    private void findPlaces(int front, Groups children, int[] place) {
        for (int at = start[front]; at < start[front + 1]; at++) {
            place[variables[at]] = at - start[front];
        }
        for (int at = children.start[front]; at < children.start[front + 1]; at++) {
            int child = children.items[at];
            for (int next = start[child]; next < start[child] + passed[child]; next++) {
                placeInParent[next] = place[variables[next]];
            }
        }
        for (int at = entries.start[front]; at < entries.start[front + 1]; at++) {
            int one = place[pattern.row[entries.items[at]]];
            int other = place[pattern.column[entries.items[at]]];
            row[at] = Math.max(one, other);
            column[at] = Math.min(one, other);
        }
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public Factors newFactors() {
        return new FrontalFactors(this, new FactorColumns(pattern.size(), parent.length, variables.length, stored));
    }
}
