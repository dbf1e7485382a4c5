package dev.thalweg.compiler.symbolic;

import dev.thalweg.compiler.ir.Node;
import java.util.List;
import java.util.Optional;

/** A computer algebra system. It keeps no state between calls, which may come from any thread. */
public interface AlgebraSystem {
    /**
     * The simplified derivatives of a term by each input, or nothing if one has no faithful form in the IR.
     *
     * @param term operators over literals and placeholders
     * @param inputs the placeholders that vary
     */
    Optional<List<Node>> derivatives(Node term, List<Node> inputs);
}
