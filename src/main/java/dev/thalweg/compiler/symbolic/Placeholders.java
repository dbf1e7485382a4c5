package dev.thalweg.compiler.symbolic;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Numbered scalars that stand for a term's leaves. The same number gives the same node, so that shapes compare. */
final class Placeholders {
    private final List<Node> inputs = new ArrayList<>();
    private final List<Node> constants = new ArrayList<>();

    Node input(int number) {
        return numbered(inputs, number, Array.Role.UNKNOWN);
    }

    Node constant(int number) {
        return numbered(constants, number, Array.Role.CONSTANT);
    }

    private static Node numbered(List<Node> made, int number, Array.Role role) {
        while (made.size() <= number) {
            made.add(new Array(role.name() + made.size(), role, List.of(), Span.NONE).at());
        }
        return made.get(number);
    }
}
