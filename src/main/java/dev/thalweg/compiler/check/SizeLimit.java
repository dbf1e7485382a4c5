package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Nesting;

/** Holds a model to its limits of depth and size. Each method throws {@link MistakeException} when one is passed. */
final class SizeLimit {
    /** A copied node takes memory at once, where a shared one only counts, so copies get a part of the limit. */
    private static final int SHARE_OF_COPIES = 20;

    /** Each call in the text may copy this many more, so that calls of small functions are never refused. */
    private static final int COPIES_A_CALL = 100;

    private final Nesting nesting;
    private final long mostNodes;
    private long mostCopies;
    private long nodes;
    private long copies;

    SizeLimit(ModelLimits limits) {
        this.nesting = new Nesting(limits.depth());
        this.mostNodes = limits.nodes();
        this.mostCopies = limits.nodes() / SHARE_OF_COPIES;
    }

    Nesting nesting() {
        return nesting;
    }

    /** Checks a part of an expression. */
    Node admit(Node node, Span place) {
        nesting.require(node.depth(), place);
        if (node.size() > mostNodes - nodes) {
            throw new MistakeException(
                    place,
                    "with its functions written out, the model has more than " + mostNodes
                            + " operations; name repeated values with 'let', or use a recurrence");
        }
        return node;
    }

    /** Counts a finished expression. */
    void spend(Node node) {
        nodes += node.size();
    }

    void beginCall() {
        mostCopies += COPIES_A_CALL;
    }

    /** Counts one node made in writing out the function call at {@code place}. */
    void copy(Span place) {
        if (++copies > mostCopies) {
            throw new MistakeException(
                    place,
                    "the model's functions grow too large when their calls are written out;"
                            + " name repeated values with 'let', or use a recurrence");
        }
    }
}
