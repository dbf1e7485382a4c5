package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the declarations that others need. */
final class NeededDeclarations {
    private NeededDeclarations() {}

    /** The declarations of {@code roots} and all that they use, in their order. */
    static List<Declaration> of(Collection<Array> roots, List<Declaration> declarations) {
        Set<Array> wanted = new HashSet<>(roots);
        BitSet needed = new BitSet();
        // A let may read a later one of its group, which one pass from the end has gone by.
        for (int before = -1; needed.cardinality() > before; ) {
            before = needed.cardinality();
            for (int at = needed.previousClearBit(declarations.size() - 1);
                    at >= 0;
                    at = needed.previousClearBit(at - 1)) {
                Declaration declaration = declarations.get(at);
                if (wanted.contains(declaration.array())
                        || (declaration instanceof Declaration.Table table
                                && table.columns().stream().anyMatch(column -> wanted.contains(column.array())))) {
                    needed.set(at);
                    declaration.expressions().forEach(expression -> wanted.addAll(arraysIn(expression)));
                }
            }
        }
        return needed.stream().mapToObj(declarations::get).toList();
    }

    static Set<Array> arraysIn(Node root) {
        Set<Array> arrays = new HashSet<>();
        for (Node node : Nodes.under(root)) {
            if (node instanceof Element element) {
                arrays.add(element.array());
            } else if (node instanceof Length length) {
                arrays.add(length.array());
            }
        }
        return arrays;
    }
}
