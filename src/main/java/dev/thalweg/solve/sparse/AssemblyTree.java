package dev.thalweg.solve.sparse;

import java.util.Arrays;

/**
 * Gathers the steps of an elimination into fronts, each a dense matrix, and numbers those so that children come before
 * their parent. A front's largest subtree comes first, so at most log₂ n fronts wait for children at any time.
 */
final class AssemblyTree {
    static final int ROOT = EliminationTree.ROOT;

    /** A front of up to this many pivots costs more in overhead than in arithmetic on zeros. */
    private static final int FEW_PIVOTS = 6;

    /** A larger one may store this share of zeros. */
    private static final double SHARE_OF_ZEROS = 0.1;

    /** By front: the variables that it eliminates. */
    final Groups pivots;

    final int[] parent;

    AssemblyTree(EliminationTree tree) {
        int[] above = chainSiblings(tree);
        int[] top = amalgamate(tree.length, above);
        int[] number = postorder(top, above);
        int count = 0;
        for (int step = 0; step < top.length; step++) {
            count += top[step] == step ? 1 : 0;
        }
        parent = new int[count];
        for (int step = 0; step < top.length; step++) {
            if (top[step] == step) {
                parent[number[step]] = above[step] == ROOT ? ROOT : number[top[above[step]]];
            }
        }
        pivots = new Groups(count, sink -> {
            for (int step = 0; step < top.length; step++) {
                sink.add(number[top[step]], tree.order[step]);
            }
        });
    }

    /**
     * Siblings that each reach all of their parent's rows, as the rows of a dense regression do, become each other's
     * parents. They can then share a front.
     */
    private static int[] chainSiblings(EliminationTree tree) {
        int[] above = tree.parent.clone();
        int[] latest = new int[above.length];
        Arrays.fill(latest, ROOT);
        for (int step = 0; step < above.length; step++) {
            int parent = tree.parent[step];
            if (parent != ROOT && tree.length[step] == tree.length[parent] + 1) {
                if (latest[parent] != ROOT) {
                    above[latest[parent]] = step;
                }
                latest[parent] = step;
            }
        }
        return above;
    }

    /** Merges steps with their parents, and returns for each the last step of its front. */
    private static int[] amalgamate(int[] length, int[] above) {
        int[] top = new int[above.length];
        int[] width = new int[above.length];
        double[] zeros = new double[above.length];
        Arrays.fill(width, 1);
        for (int step = 0; step < above.length; step++) {
            top[step] = step;
            int parent = above[step];
            if (parent != ROOT) {
                int together = width[step] + width[parent];
                double added = (double) width[step] * (width[parent] + length[parent] - length[step]);
                double all = zeros[step] + zeros[parent] + added;
                if (together <= FEW_PIVOTS || all <= SHARE_OF_ZEROS * together * (together / 2.0 + length[parent])) {
                    top[step] = parent;
                    width[parent] = together;
                    zeros[parent] = all;
                }
            }
        }
        for (int step = above.length - 1; step >= 0; step--) {
            top[step] = top[top[step]];
        }
        return top;
    }

    /** The number of each front, at its last step. */
    private static int[] postorder(int[] top, int[] above) {
        int[] fronts = new int[top.length];
        int[] largest = new int[top.length];
        Arrays.fill(largest, ROOT);
        for (int step = 0; step < top.length; step++) {
            fronts[step] += top[step] == step ? 1 : 0;
            if (top[step] == step && above[step] != ROOT) {
                int parent = top[above[step]];
                fronts[parent] += fronts[step];
                if (largest[parent] == ROOT || fronts[step] > fronts[largest[parent]]) {
                    largest[parent] = step;
                }
            }
        }
        int[] number = new int[top.length];
        // By front: the end of the numbers that are left for its other subtrees.
        int[] end = new int[top.length];
        int taken = 0;
        for (int step = top.length - 1; step >= 0; step--) {
            if (top[step] != step) {
                continue;
            }
            int parent = above[step] == ROOT ? ROOT : top[above[step]];
            if (parent == ROOT) {
                taken += fronts[step];
                number[step] = taken - 1;
            } else if (largest[parent] == step) {
                number[step] = number[parent] - fronts[parent] + fronts[step];
            } else {
                number[step] = end[parent] - 1;
                end[parent] -= fronts[step];
            }
            end[step] = number[step];
        }
        return number;
    }
}
