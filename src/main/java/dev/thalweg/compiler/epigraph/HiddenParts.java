package dev.thalweg.compiler.epigraph;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the unknowns and constraints that a smooth equivalent adds, and puts the model together. */
final class HiddenParts {

    private static final String AUXILIARY = "a kink";

    /** An unknown x as x⁺ - x⁻, where its own array holds x⁺, and |x| as x⁺ + x⁻. */
    private record Parts(Array negative, Array signed, Array magnitude) {}

    private final List<Declaration> declarations = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<SmoothForm.Auxiliary> auxiliaries = new ArrayList<>();
    private final List<SmoothForm.Split> splits = new ArrayList<>();
    private final Map<Array, Parts> parts = new LinkedHashMap<>();

    boolean isEmpty() {
        return auxiliaries.isEmpty() && splits.isEmpty();
    }

    /** The present element of a new unknown, which stands for {@code value} in each instance of the nest. */
    Node unknown(LoopNest nest, Node value, Node lower, Node upper) {
        // An extent may itself be a loop, so it is computed once, as a constant.
        Map<Node, Node> extents = new HashMap<>();
        for (LoopNest outer = nest; !outer.levels().isEmpty(); outer = outer.parent()) {
            if (!(outer.extent() instanceof Constant)) {
                extents.computeIfAbsent(outer.extent(), this::constant);
            }
        }
        Node last = Rewriter.substitute(nest.size(), extents).plus(-1);
        Array array =
                declare(AUXILIARY, List.of(new Range(new Counter("_", Span.NONE), Constant.ZERO, last)), value.span());
        Node position = Rewriter.substitute(nest.position(), extents);
        auxiliaries.add(new SmoothForm.Auxiliary(array, nest, nest.position(), value, lower, upper));
        return array.at(position);
    }

    private Node constant(Node value) {
        Array array = new Array("extent", Array.Role.CONSTANT, List.of(), Span.NONE);
        declarations.add(new Declaration.Parameter(array, new Initializer.Formula(value), false));
        return array.current();
    }

    private Array declare(String name, List<Range> ranges, Span span) {
        Array array = new Array(name, Array.Role.UNKNOWN, ranges, span);
        declarations.add(Declaration.Unknown.free(array, new Initializer.Formula(Constant.ZERO)));
        return array;
    }

    void constrain(LoopNest nest, Node body, Node lower, Node upper) {
        constraints.add(Constraint.of(AUXILIARY, false, new Root(nest, body), lower, upper, body.span()));
    }

    /** The absolute value of an unknown's element, as the sum of its parts. */
    Node magnitude(Element element, LoopNest nest) {
        Parts own = parts.computeIfAbsent(
                element.array(),
                array -> new Parts(
                        declare(array.name(), array.ranges(), array.span()),
                        new Array(array.name(), Array.Role.LET, array.ranges(), array.span()),
                        new Array(array.name(), Array.Role.LET, array.ranges(), array.span())));
        splits.add(new SmoothForm.Split(element, own.negative(), nest));
        return element.in(own.magnitude());
    }

    /** @param relaxed the model with its kinks replaced */
    SmoothForm completing(Formulation relaxed) {
        List<Constraint> all = new ArrayList<>(relaxed.constraints());
        all.addAll(constraints);
        Rewriter signed = new Rewriter(node -> node instanceof Element element && parts.containsKey(element.array())
                ? element.in(parts.get(element.array()).signed())
                : node);
        Formulation model = new Formulation(relaxed.declarations(), relaxed.objective(), all, relaxed.maximizes())
                .withFormulas((site, formula) -> signed.rewrite(formula));
        List<Declaration> ordered = new ArrayList<>(model.declarations());
        ordered.removeIf(Declaration.Let.class::isInstance);
        ordered.addAll(declarations);
        parts.forEach((array, own) -> {
            ordered.add(new Declaration.Let(
                    own.signed(), array.current().minus(own.negative().current())));
            ordered.add(new Declaration.Let(
                    own.magnitude(), array.current().plus(own.negative().current())));
        });
        ordered.addAll(model.lets());
        return new SmoothForm(model.withDeclarations(ordered), List.copyOf(auxiliaries), List.copyOf(splits));
    }
}
