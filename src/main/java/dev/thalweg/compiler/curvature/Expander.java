package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.fit.Effort;
import dev.thalweg.compiler.fit.Squares;
import dev.thalweg.compiler.fit.Terms;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Root;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Expands the objective, the constraints, and each intermediate value that they need, in the inputs of its own terms.
 */
final class Expander {
    private final Effort effort = new Effort();
    private final Expansion expansion;
    private final Terms terms;
    private final boolean exact;
    private final Map<Array, Declaration.Let> unexpanded = new HashMap<>();
    private final Queue<Runnable> pending = new ArrayDeque<>();

    private Expander(Formulation minimized, boolean exact) {
        this.exact = exact;
        this.expansion = new Expansion(minimized);
        this.terms = new Terms(minimized, effort, Term::needsBranches);
        minimized.lets().forEach(let -> unexpanded.put(let.array(), let));
    }

    /** @throws Effort.Exhausted if it would be too large */
    static Expansion hessian(Formulation minimized) {
        Expander expander = new Expander(minimized, true);
        minimized.constraints().forEach(constraint -> expander.expandConstraint(constraint.body()));
        expander.expand(Vertex.OBJECTIVE, LoopNest.OUTERMOST, minimized.objective());
        return expander.finish();
    }

    /**
     * Like the Hessian, with every residual taken as linear. Empty if the objective is no sum of squares.
     *
     * @param byRows whether each residual is an intermediate value, so that the tape holds the whole Jacobian
     */
    static Optional<Expansion> gaussNewton(Formulation minimized, boolean byRows) {
        Expander expander = new Expander(minimized, false);
        return Squares.of(minimized).map(squares -> {
            squares.residuals().forEach(byRows ? expander::row : expander::square);
            return expander.finish();
        });
    }

    /** Its number sets it apart from any equal constraint or intermediate value. */
    private void expandConstraint(Root body) {
        Vertex vertex = new Vertex(new Constant(expansion.constraints.size()), body.nest());
        expansion.constraints.add(vertex);
        expand(vertex, body.nest(), body.formula());
    }

    private Expansion finish() {
        while (!pending.isEmpty()) {
            pending.remove().run();
        }
        return expansion;
    }

    private void expand(Vertex owner, LoopNest scope, Node definition) {
        boolean isObjective = owner.equals(Vertex.OBJECTIVE);
        for (Terms.Weighted part : terms.of(scope, definition, isObjective)) {
            Term term = new Term(part.expression());
            List<Node> inputs = term.inputs();
            for (int at = 0; at < inputs.size(); at++) {
                Node input = inputs.get(at);
                // The objective's slopes serve only as the adjoints of intermediate values.
                if (!isObjective || !Vertex.isUnknown(input)) {
                    add(part, owner, input, null, term.slope(input));
                }
                for (int other = at; other < inputs.size() && exact; other++) {
                    Node curvature = term.curvature(input, inputs.get(other));
                    add(part, owner, input, inputs.get(other), other == at ? curvature.times(0.5) : curvature);
                }
            }
            effort.spend(term.effort());
        }
    }

    private void square(Terms.Weighted residual) {
        Term term = new Term(residual.expression());
        List<Node> inputs = term.inputs();
        for (int at = 0; at < inputs.size(); at++) {
            Node slope = term.slope(inputs.get(at));
            add(residual, Vertex.OBJECTIVE, inputs.get(at), inputs.get(at), slope.times(slope));
            for (Node other : inputs.subList(at + 1, inputs.size())) {
                add(
                        residual,
                        Vertex.OBJECTIVE,
                        inputs.get(at),
                        other,
                        Operator.CHAIN.of(slope.times(2), term.slope(other)));
            }
        }
        effort.spend(term.effort());
    }

    private void row(Terms.Weighted residual) {
        // The residual may be an intermediate value already, and must not become its own input.
        Vertex row = new Vertex(Operator.SURROGATE.of(residual.expression(), residual.expression()), residual.scope());
        if (expansion.intermediates.add(row)) {
            expand(row, residual.scope(), residual.expression());
        }
        expansion.add(residual.scope(), new Entry(residual.scope(), Vertex.OBJECTIVE, row, row), residual.weight());
    }

    private void add(Terms.Weighted part, Vertex owner, Node first, @Nullable Node second, Node coefficient) {
        if (coefficient.is(0)) {
            return;
        }
        effort.spend(1);
        Vertex one = vertex(part.scope(), first);
        Vertex other = second == null ? null : vertex(part.scope(), second);
        Set<Counter> used = new HashSet<>(owner.counters());
        used.addAll(one.counters());
        used.addAll(other == null ? List.of() : other.counters());
        // What all iterations of a loop add to one element, as in a fit, is summed in the loop and recorded once.
        Entry entry = new Entry(part.scope().outside(used), owner, one, other);
        expansion.add(part.scope(), entry, Operator.CHAIN.of(part.weight(), coefficient));
    }

    private Vertex vertex(LoopNest scope, Node input) {
        if (input instanceof Element element) {
            Declaration.Let let = unexpanded.remove(element.array());
            if (let != null) {
                Array array = let.array();
                expansion.lets.add(array);
                pending.add(() -> expand(new Vertex(array.current(), null), let.nest(), let.formula()));
            }
            return new Vertex(element, null);
        }
        LoopNest home = scope.homeOf(input);
        Vertex vertex = new Vertex(input, home);
        if (expansion.intermediates.add(vertex)) {
            Node definition = input instanceof Reduction fold && fold.kind() != Reduction.Kind.SUM
                    ? Folds.throughSums(fold, value -> expansion.computeFirst(home, value))
                    : input;
            pending.add(() -> expand(vertex, home, definition));
        }
        return vertex;
    }
}
