package dev.thalweg.compiler.symbolic;

import dev.thalweg.compiler.derive.Differentiator;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Has Symja differentiate whole terms, once for each shape. Effort is counted in operators times inputs, never by the
 * clock, so a model always compiles to the same code. A term beyond the bounds gets the chain rule.
 */
public final class SymjaDifferentiator implements Differentiator {
    /** A derivative can grow as the square of its term, so larger terms are cut at their operands. */
    private static final int LARGEST_TERM = 64;

    /** Past this effort literals become placeholders, so that terms which differ only in them share a shape. */
    private static final int EFFORT_WITH_LITERALS = 1_500;

    private static final int MOST_EFFORT = 15_000;

    private final AlgebraSystem symja;
    private final Placeholders placeholders = new Placeholders();
    private final Map<Node, Optional<List<Node>>> derivativesByShape = new HashMap<>();
    private int effort;

    /** @throws IllegalStateException if Symja is not on the class path */
    public SymjaDifferentiator() {
        this(SymjaLoader.shared());
    }

    SymjaDifferentiator(AlgebraSystem symja) {
        this.symja = symja;
    }

    @Override
    public synchronized List<Partial> partials(Apply term) {
        int weight = weigh(term, 0);
        if (weight > LARGEST_TERM) {
            return byChainRule(term);
        }
        TermShape shape = new TermShape(term, placeholders, effort < EFFORT_WITH_LITERALS);
        Optional<List<Node>> derivatives = derivativesByShape.get(shape.pattern());
        if (derivatives == null) {
            if (effort >= MOST_EFFORT) {
                return byChainRule(term);
            }
            effort += weight * shape.inputs().size();
            derivatives = symja.derivatives(shape.pattern(), shape.inputs());
            derivativesByShape.put(shape.pattern(), derivatives);
        }
        if (derivatives.isEmpty()) {
            return byChainRule(term);
        }
        List<Partial> partials = new ArrayList<>();
        for (int at = 0; at < shape.inputs().size(); at++) {
            Node derivative = shape.fill(derivatives.get().get(at));
            if (!derivative.is(0)) {
                partials.add(new Partial(shape.fill(shape.inputs().get(at)), derivative));
            }
        }
        return partials;
    }

    /** Adds the operands under a node to the count so far, and gives up once the term is too large. */
    private static int weigh(Node node, int counted) {
        if (!(node instanceof Apply) || !node.varies()) {
            return counted;
        }
        int total = counted + node.operands().size();
        for (Node operand : node.operands()) {
            if (total > LARGEST_TERM) {
                break;
            }
            total = weigh(operand, total);
        }
        return total;
    }

    private static List<Partial> byChainRule(Apply term) {
        return CHAIN_RULE.partials(term);
    }
}
