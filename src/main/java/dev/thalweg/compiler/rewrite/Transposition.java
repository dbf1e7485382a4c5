package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Stores a let of many short rows, such as a layer's outputs, as a few long ones, and computes it along those. */
final class Transposition {
    private final TripCounts counts;

    /** For each let that was transposed, its new array, and the dimension that comes last there. */
    private final Map<Array, Map.Entry<Array, Integer>> moved = new HashMap<>();

    private final Rewriter reads = new Rewriter(this::redirected);

    private Transposition(TripCounts counts) {
        this.counts = counts;
    }

    static Formulation apply(Formulation formulation, TripCounts counts) {
        Transposition pass = new Transposition(counts);
        Formulation rewritten = formulation.withFormulas((site, written) -> {
            Node formula = pass.reads.rewrite(written);
            Array let = site.let();
            if (let != null && let.rank() > 1 && !site.group().recurs()) {
                pass.consider(let, site.evaluation() == Declaration.Evaluation.BY_ELEMENT ? formula : Constant.ZERO);
            }
            return formula;
        });
        return rewritten.withDeclarations(
                rewritten.declarations().stream().map(pass::redeclared).toList());
    }

    private void consider(Array let, Node formula) {
        List<Range> ranges = new ArrayList<>(let.ranges());
        int last = ranges.size() - 1;
        Optional<Range> row = counts.literal(ranges.get(last), TripCounts.SHORT);
        for (int dimension = last - 1; dimension >= 0 && row.isPresent(); dimension--) {
            if (Interchange.pays(formula, ranges.get(dimension), row.get(), counts)) {
                ranges.set(last, row.get());
                Array transposed = new Array(let.name(), let.role(), withLast(ranges, dimension), let.span());
                moved.put(let, Map.entry(transposed, dimension));
                return;
            }
        }
    }

    private Node redirected(Node node) {
        Map.Entry<Array, Integer> move = node instanceof Element element ? moved.get(element.array()) : null;
        return move == null
                ? node
                : new Element(move.getKey(), withLast(node.operands(), move.getValue()), node.span());
    }

    private Declaration redeclared(Declaration declaration) {
        Map.Entry<Array, Integer> move = moved.get(declaration.array());
        return move != null && declaration instanceof Declaration.Let let
                ? new Declaration.Let(move.getKey(), let.formula(), let.evaluation())
                : declaration;
    }

    /** The list with one of its items moved to the end. */
    static <T> List<T> withLast(List<T> items, int position) {
        List<T> moved = new ArrayList<>(items);
        moved.add(moved.remove(position));
        return moved;
    }
}
