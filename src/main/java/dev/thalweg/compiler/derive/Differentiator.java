package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Node;
import java.util.ArrayList;
import java.util.List;

/** Differentiates the arithmetic of one term. Loops, branches and lets around it are the reverse sweep's work. */
public interface Differentiator {
    /** One operation at a time, by its rule. */
    Differentiator CHAIN_RULE = term -> {
        List<Partial> partials = new ArrayList<>();
        for (int position = 0; position < term.operands().size(); position++) {
            if (term.operand(position).varies()) {
                partials.add(new Partial(term.operand(position), term.partial(position)));
            }
        }
        return partials;
    };

    /** A term's derivative by one input, with the other inputs held fixed. */
    record Partial(Node input, Node derivative) {}

    /**
     * The derivatives by a set of inputs through which all of the term's variation passes. Each input is reached from
     * the term through {@link Apply} nodes only. The derivatives of an input that is listed twice are added.
     */
    List<Partial> partials(Apply term);
}
