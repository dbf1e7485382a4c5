package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A model after this package's passes, and what must be in memory before it runs.
 *
 * @param literals the tables of numbers that stand in the model's text
 * @param setup the program that computes {@code tables} for a binding
 */
public record Optimized(
        Formulation formulation, Map<Buffer, double[]> literals, List<Statement> setup, List<Buffer> tables) {
    /** A scalar call of a function such as {@code exp} takes about as long as this many arithmetic nodes. */
    private static final int FUNCTION_COST = 50;

    public static Optimized of(Formulation written) {
        Rerolling rolled = new Rerolling(LetInlining.apply(written));
        Precomputation precomputed = new Precomputation(SumHoisting.apply(rolled.formulation()));
        return new Optimized(precomputed.formulation(), rolled.tables(), precomputed.setup(), precomputed.tables());
    }

    /** What a node of the model costs on scalar code, on average, in arithmetic nodes. */
    public double costOfANode() {
        Set<Node> nodes = new HashSet<>(Nodes.under(formulation.objective()));
        formulation.lets().forEach(let -> nodes.addAll(Nodes.under(let.formula())));
        long functions = nodes.stream()
                .filter(node -> node instanceof Apply apply && apply.operator().isFunction())
                .count();
        return 1 + (double) FUNCTION_COST * functions / nodes.size();
    }
}
