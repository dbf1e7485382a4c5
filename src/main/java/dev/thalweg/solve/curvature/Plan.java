package dev.thalweg.solve.curvature;

import org.jspecify.annotations.Nullable;

/** All that assembling and factoring a matrix needs and that doesn't depend on the point. Threads share it. */
public final class Plan {
    final int unknowns;
    final Layout layout;
    final Recipe recipe;

    /** Null if the factors would be too large, so that only the diagonal is used. */
    final @Nullable Elimination elimination;

    /** Triples: a kept value, a variable of its definition, and the cell of the slope. Users come before arguments. */
    final int[] slopes;

    /** The most variables that the definition of a kept value has. */
    final int longestGradient;

    Plan(int unknowns, Condenser condenser, Layout layout, @Nullable Elimination elimination) {
        this.unknowns = unknowns;
        this.layout = layout;
        this.recipe = condenser.recipe(layout);
        this.elimination = elimination;
        int[] definitions = condenser.definitions();
        IntList list = new IntList();
        for (int at = definitions.length - 2; at >= 0; at -= 2) {
            list.add(definitions[at] + 1, definitions[at + 1], layout.cell(definitions[at], definitions[at + 1]));
        }
        slopes = list.toArray();
        int longest = 0;
        for (int at = 0, length = 0; at < definitions.length; at += 2) {
            length = at > 0 && definitions[at] == definitions[at - 2] ? length + 1 : 1;
            longest = Math.max(longest, length);
        }
        longestGradient = longest;
    }

    /** The number of intermediate values that are variables of the matrix, each with a multiplier. */
    public int kept() {
        return (layout.variables() - unknowns) / 2;
    }

    /** Roughly the operations of one factorization. */
    public double factorWork() {
        return 2.0 * layout.variables() + (elimination == null ? 0 : elimination.work());
    }

    /** Whether the factors fit the memory. If not, only the diagonal is used. */
    public boolean isFactored() {
        return elimination != null;
    }

    /** The unknowns, the kept values and their multipliers. */
    public int variables() {
        return layout.variables();
    }

    public double assemblyWork() {
        return recipe.work();
    }

    double work() {
        return recipe.work() + factorWork();
    }

    public double solveWork() {
        return unknowns + (elimination == null ? 0 : 2.0 * layout.row.length);
    }

    public String description() {
        long entries = layout.row.length;
        if (kept() > 0) {
            return "the sparse Hessian with " + kept() + (kept() == 1 ? " shared value" : " shared values");
        } else if (entries == 0) {
            return "the diagonal Hessian";
        }
        return entries == unknowns * (unknowns - 1L) / 2 ? "the dense Hessian" : "the sparse Hessian";
    }
}
