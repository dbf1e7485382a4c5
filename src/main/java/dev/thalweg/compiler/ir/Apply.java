package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/** An operator or built-in function, applied to operands that are all evaluated. */
public final class Apply extends Node {
    private final Operator operator;

    public Apply(Operator operator, List<Node> operands, Span span) {
        super(operator, operands, span, false);
        this.operator = operator;
    }

    public Operator operator() {
        return operator;
    }

    /** The derivative by one operand, as an expression in this node and its operands. */
    public Node partial(int position) {
        return operator.partial(this, position);
    }

    /** Whether finite operands of ordinary size always give a finite value and finite slopes. */
    public boolean hasFiniteSlopes() {
        return operator == Operator.POWER
                ? operand(1) instanceof Constant exponent && exponent.isInteger() && exponent.value() > 0
                : operator.hasFiniteSlopes();
    }

    @Override
    public Apply withOperands(List<Node> replacements) {
        return new Apply(operator, replacements, span());
    }
}
