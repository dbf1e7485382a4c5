package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code lower <= body <= upper} for each instance of the body's nest. The sides are constant.
 *
 * @param label its name, or for one without a name its place, such as {@code line 7}
 * @param instances constants that a binding gives it
 */
public record Constraint(
        String label, boolean isNamed, Root body, Node lower, Node upper, Span span, Instances instances) {
    /**
     * The instances in loop order.
     *
     * @param count a single number
     * @param indices for each counter of the nest, its value in each instance
     */
    public record Instances(Array count, List<Array> indices) {}

    public static Constraint of(String label, boolean isNamed, Root body, Node lower, Node upper, Span span) {
        List<Array> indices = body.nest().counters().stream()
                .map(counter -> Array.sizedByValue(counter.name(), Array.Role.CONSTANT, 1, span))
                .toList();
        Array count = new Array("count", Array.Role.CONSTANT, List.of(), span);
        return new Constraint(label, isNamed, body, lower, upper, span, new Instances(count, indices));
    }

    public Constraint withBody(Root replacement) {
        return new Constraint(label, isNamed, replacement, lower, upper, span, instances);
    }

    /** Whether the nest's own numbers for its instances leave no gaps. */
    boolean isRectangular() {
        return body.nest().conditions().isEmpty()
                && body.nest().ranges().stream()
                        .allMatch(range -> range.first().counters().isEmpty()
                                && range.last().counters().isEmpty());
    }

    /** The same as one loop over the list of its instances, so that a filter costs nothing in an evaluation. */
    Constraint listed() {
        Counter instance = new Counter("instance", span);
        Map<Node, Node> indices = new HashMap<>();
        body.nest()
                .counters()
                .forEach(counter -> indices.put(
                        counter, instances.indices.get(indices.size()).at(instance)));
        LoopNest loop = LoopNest.OUTERMOST.within(new Range(instance, Constant.ONE, instances.count.current()));
        return withBody(new Root(loop, Rewriter.substitute(body.formula(), indices)));
    }
}
