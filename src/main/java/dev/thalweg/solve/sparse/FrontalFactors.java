package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.List;

/** The numerical part of the multifrontal method. A pivot that isn't stable in its front is delayed to the parent. */
final class FrontalFactors implements Elimination.Factors {
    /** A front takes in at most as many delayed pivots as it has variables, and this many more. That bounds memory. */
    private static final int SPARE_DELAYS = 100;

    private final FrontalElimination plan;
    private final FactorColumns columns;
    private final PivotRule rule;

    /** The fronts that wait for children, outermost first, and then spare ones. */
    private final List<Front> stack = new ArrayList<>();

    private int depth;

    FrontalFactors(FrontalElimination plan, FactorColumns columns) {
        this.plan = plan;
        this.columns = columns;
        rule = new PivotRule(plan.multipliers);
    }

    @Override
    public Inertia factor(
            double[] cells, double[] scale, double[] diagonal, double threshold, Supervision supervision) {
        columns.clear();
        rule.begin(diagonal, threshold);
        depth = 0;
        for (int number = 0; number < plan.parent.length && !rule.hasFailed(); number++) {
            if (number % 64 == 0) {
                supervision.poll();
            }
            Front front = waiting(number, 1);
            assemble(front, number, cells, scale, diagonal);
            int parent = plan.parent[number];
            Front above = parent == AssemblyTree.ROOT ? null : waiting(parent, 2);
            int room = above == null ? 0 : 2 * sizeOf(parent) + SPARE_DELAYS - above.size;
            int left = front.eliminate(plan.passed[number], room, rule, supervision);
            columns.add(front, left);
            if (above != null) {
                above.takeIn(front, left, plan.placeInParent, plan.start[number], plan.passed[number]);
                stack.set(depth - 2, above);
                stack.set(depth - 1, front);
            }
            depth--;
        }
        return rule.inertia();
    }

    private int sizeOf(int number) {
        return plan.start[number + 1] - plan.start[number];
    }

    /** The front that waits so far below the top of the stack, or else a new one on top. */
    private Front waiting(int number, int below) {
        if (depth >= below && stack.get(depth - below).number == number) {
            return stack.get(depth - below);
        }
        if (depth == stack.size()) {
            stack.add(new Front());
        }
        Front front = stack.get(depth++);
        front.open(number, plan.variables, plan.start[number], sizeOf(number));
        return front;
    }

    private void assemble(Front front, int number, double[] cells, double[] scale, double[] diagonal) {
        double[][] rows = front.rows;
        int[] variables = front.variables;
        for (int place = plan.passed[number], end = sizeOf(number); place < end; place++) {
            rows[place][place] += diagonal[variables[place]];
        }
        Groups entries = plan.entries;
        for (int at = entries.start[number]; at < entries.start[number + 1]; at++) {
            int row = plan.row[at];
            int column = plan.column[at];
            rows[row][column] +=
                    cells[diagonal.length + entries.items[at]] * scale[variables[row]] * scale[variables[column]];
        }
    }

    @Override
    public void solve(double[] vector) {
        columns.solve(vector);
    }
}
