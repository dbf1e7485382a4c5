package dev.thalweg.solve.curvature;

import dev.thalweg.solve.sparse.Analysis;
import dev.thalweg.solve.sparse.IntList;
import dev.thalweg.solve.sparse.SymmetricPattern;
import org.jspecify.annotations.Nullable;

/** All that assembling and factoring a matrix needs and that doesn't depend on the point. Threads share it. */
public final class Plan {
    final int unknowns;
    final int constraints;
    final SymmetricPattern pattern;
    final Recipe recipe;

    /** Null if the factors would be too large, so that only the diagonal is used. */
    final @Nullable Analysis analysis;

    /** Triples: a kept value, a variable of its definition, and the cell of the slope. Users come before arguments. */
    final int[] slopes;

    Plan(Condenser condenser, SymmetricPattern pattern, @Nullable Analysis analysis) {
        this.pattern = pattern;
        this.analysis = analysis;
        unknowns = condenser.unknowns();
        constraints = condenser.constraints();
        recipe = condenser.recipe(pattern);
        int[] definitions = condenser.definitions();
        IntList list = new IntList();
        for (int at = definitions.length - 2; at >= 0; at -= 2) {
            list.add(definitions[at] + 1, definitions[at + 1], pattern.cell(definitions[at], definitions[at + 1]));
        }
        slopes = list.toArray();
    }

    /** The number of intermediate values that are variables of the matrix, each with a multiplier. */
    public int kept() {
        return (pattern.size() - unknowns - constraints) / 2;
    }

    /** Roughly the operations of one factorization. */
    public double factorWork() {
        return 2.0 * pattern.size() + (analysis == null ? 0 : analysis.work());
    }

    /** Whether the factors fit the memory. If not, only the diagonal is used. */
    public boolean isFactored() {
        return analysis != null;
    }

    /** The unknowns, the constraints' multipliers, and the kept values with theirs. */
    public int variables() {
        return pattern.size();
    }

    public double assemblyWork() {
        return recipe.work();
    }

    double work() {
        return recipe.work() + factorWork();
    }

    /** The entries of L below its diagonal. */
    long factorEntries() {
        return analysis == null ? 0 : analysis.entries();
    }

    public double solveWork() {
        return unknowns + 2.0 * factorEntries();
    }

    public String description() {
        if (kept() > 0) {
            return "the sparse Hessian with " + kept() + (kept() == 1 ? " shared value" : " shared values");
        } else if (factorEntries() == 0) {
            return "the diagonal Hessian";
        }
        return factorEntries() == unknowns * (unknowns - 1L) / 2 ? "the dense Hessian" : "the sparse Hessian";
    }
}
