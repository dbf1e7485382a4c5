package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.compiler.lower.Statement.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Sorts the nodes of a converted loop body by how they are computed: once before the loop, by vector instructions, by a
 * kernel, or an element at a time.
 */
final class VectorBody {
    /** Passing an element through a buffer and a scalar loop costs about this many operations saved elsewhere. */
    private static final int SCALAR_FALLBACK_COST = 8;

    private static final int KERNEL_GAIN = 30;

    private final Counter counter;
    private final IfConversion converted;
    private final Block before;
    private final Block after = new Block();
    private final Stages stages;
    private final Map<Node, Node> translated = new HashMap<>();
    private final Map<Element, Boolean> reads = new LinkedHashMap<>();
    private final Map<Element, Boolean> writes = new LinkedHashMap<>();
    private final List<Consumer<Block>> scattered = new ArrayList<>();
    private int gain;

    /** Translates the body, adding what doesn't change in the loop to {@code before}. */
    VectorBody(IfConversion converted, Stages stages, Block before) {
        this.counter = stages.counter();
        this.converted = converted;
        this.before = before;
        this.stages = stages;
        List<Write> direct = new ArrayList<>();
        for (Write write : converted.writes()) {
            translate(write, direct);
        }
        stages.finishWith(direct, scattered);
    }

    boolean pays() {
        return gain > 0;
    }

    Stages stages() {
        return stages;
    }

    /** What follows the vector loops. */
    Block after() {
        return after;
    }

    /** The sliding elements that are read, and those that are written, each with whether it is certain to be valid. */
    List<Map<Element, Boolean>> slidingAccesses() {
        return List.of(reads, writes);
    }

    private void translate(Write write, List<Write> direct) {
        Node value = vector(write.value());
        gain++;
        if (!(write.target() instanceof Element target)) {
            direct.add(new Write(write.target(), value, true));
        } else if (isSliding(target) && (write.adds() || storesEveryPlace(target))) {
            direct.add(new Write(sliding(target, writes), value, write.adds()));
        } else if (write.adds() && !target.counters().contains(counter)) {
            Local total = before.variable(Constant.ZERO);
            direct.add(new Write(total, value, true));
            writeOne(after, write, total);
        } else {
            gain -= SCALAR_FALLBACK_COST;
            Node ready = stages.store(value);
            scattered.add(body -> writeOne(body, write, ready));
        }
    }

    private boolean storesEveryPlace(Element target) {
        List<Element> siblings = converted.writes().stream()
                .map(Write::target)
                .filter(place -> place instanceof Element other && other.array().equals(target.array()))
                .map(Element.class::cast)
                .toList();
        return siblings.stream().allMatch(this::isSliding)
                && Window.group(siblings, counter, Integer.MAX_VALUE).stream().allMatch(Window::isDense);
    }

    /** A value other than zero shows that the branch was taken, and so that the target is valid. */
    private void writeOne(Block block, Write write, Node value) {
        Element target = (Element) write.target();
        if (write.adds()) {
            block.when(converted.isCertain(target) ? Constant.ONE : value, taken -> taken.add(target, value));
        } else {
            block.assign(target, value);
        }
    }

    private Node vector(Node node) {
        Node result = translated.get(node);
        if (result == null) {
            result = translate(node);
            translated.put(node, result);
        }
        return result;
    }

    private Node translate(Node node) {
        if (!node.counters().contains(counter)) {
            return before.value(harmless(node));
        }
        if (node instanceof Element element) {
            gain += isSliding(element) ? 1 : -SCALAR_FALLBACK_COST;
            return isSliding(element) ? sliding(element, reads) : stages.elementwise(harmless(element));
        }
        if (node instanceof Apply apply && !VectorForms.of(apply).equals(apply)) {
            return vector(VectorForms.of(apply));
        }
        List<Node> operands = node.operands().stream().map(this::vector).toList();
        if (!(node instanceof Apply apply) || VectorForms.isInstruction(apply.operator())) {
            gain++;
            return node.withOperands(operands);
        }
        if (VectorForms.hasKernel(apply)) {
            gain += KERNEL_GAIN;
            return stages.kernel(apply.operator(), operands);
        }
        gain -= SCALAR_FALLBACK_COST;
        return stages.call(apply.withOperands(operands));
    }

    private boolean isSliding(Element element) {
        return Window.slides(element, counter);
    }

    private Element sliding(Element element, Map<Element, Boolean> accesses) {
        Element placed = (Element) before.place(element.withOperands(
                element.operands().stream().map(this::harmless).toList()));
        accesses.merge(placed, converted.isCertain(element), Boolean::logicalOr);
        return placed;
    }

    /**
     * Vector code computes both branches, so a read that only one of them makes gives zero where it is out of range.
     */
    private Node harmless(Node expression) {
        return new Rewriter(node -> node instanceof Element element && !converted.isCertain(element)
                        ? Algebra.choose(
                                Positions.isWithin(Positions.of(element), Positions.size(element.array())),
                                element,
                                Constant.ZERO)
                        : node)
                .rewrite(expression);
    }
}
