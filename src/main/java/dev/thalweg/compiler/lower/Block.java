package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.machine.Powers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the statements of one scope. Asked for an expression's value, it emits what is still missing, one operation a
 * statement, and moves what doesn't change in a loop to the front of that loop.
 *
 * <p>A nested statement is appended only when its body is complete, so the body may add to the blocks around it.
 */
public final class Block {
    private static final int LARGEST_SPECULATED = 100;

    private final @Nullable Block parent;
    private final @Nullable Counter counter;
    private final Set<Counter> innermost;
    private final List<Statement> statements = new ArrayList<>();
    private final Map<Node, Node> values = new HashMap<>();
    private final Map<Reduction, Fold> folds = new HashMap<>();

    /** The outermost block of a program. */
    public Block() {
        this(null, null);
    }

    private Block(@Nullable Block parent, @Nullable Counter counter) {
        this.parent = parent;
        this.counter = counter;
        this.innermost = counter != null ? counter.counters() : parent != null ? parent.innermost : Set.of();
    }

    public List<Statement> statements() {
        return statements;
    }

    public void emit(Statement statement) {
        statements.add(statement);
    }

    /** A leaf that holds the value of {@code node} from here on. */
    public Node value(Node node) {
        if (node.operands().isEmpty() && !(node instanceof Element)) {
            return node;
        }
        Node known = known(node);
        if (known != null) {
            return known;
        }
        boolean leaves =
                counter != null ? !node.counters().contains(counter) : !innermost.isEmpty() && isAlwaysValid(node);
        if (parent != null && leaves) {
            return parent.value(node);
        }
        return valueHere(node);
    }

    /** Arithmetic on the model's own scalars can't fail, so it leaves a loop even from inside a branch. */
    private static boolean isAlwaysValid(Node node) {
        return node instanceof Apply
                && node.counters().isEmpty()
                && node.size() <= LARGEST_SPECULATED
                && Nodes.under(node).stream()
                        .allMatch(part -> part instanceof Apply
                                || part instanceof Constant
                                || (part instanceof Element element
                                        && element.array().rank() == 0
                                        && element.array().layer().isEmpty()));
    }

    /** As {@link #value}, but the node itself isn't moved out of the loop, which may write what it reads. */
    public Node valueHere(Node node) {
        Node value = known(node);
        if (value == null) {
            value = compute(node);
            values.put(node, value);
        }
        return value;
    }

    public @Nullable Node known(Node node) {
        for (Block block = this; block != null; block = block.parent) {
            Node value = block.values.get(node);
            if (value != null) {
                return value;
            }
        }
        return null;
    }

    /** Notes that the caller has computed the value of {@code node} itself. */
    public void remember(Node node, Node value) {
        values.putIfAbsent(node, value);
    }

    private Node compute(Node node) {
        if (node instanceof Choice choice) {
            Local result = variable(Constant.ZERO);
            branch(
                    choice.condition(),
                    block -> block.assign(result, choice.whenTrue()),
                    block -> block.assign(result, choice.whenFalse()));
            return result;
        }
        if (node instanceof Reduction reduction) {
            return reduction.kind() == Reduction.Kind.SUM
                    ? sum(reduction)
                    : fold(reduction).value();
        }
        if (node.is(Operator.POWER)
                && node.operand(1) instanceof Constant exponent
                && exponent.isInteger()
                && Math.abs(exponent.value()) <= Powers.HIGHEST_MULTIPLIED_POWER) {
            return power(value(node.operand(0)), (int) exponent.value());
        }
        Node flat = node instanceof Element ? place(node) : overValues(node);
        Node known = known(flat);
        if (known != null) {
            return known;
        }
        Local local = new Local(innermost, false);
        emit(new Statement.Define(local, flat));
        values.put(flat, local);
        return local;
    }

    private Node overValues(Node node) {
        List<Node> operands = new ArrayList<>(node.operands().size());
        for (Node operand : node.operands()) {
            operands.add(value(operand));
        }
        return node.withOperands(operands);
    }

    private Node sum(Reduction sum) {
        Local total = variable(Constant.ZERO);
        loop(sum.ranges().get(0), Order.ASCENDING, body -> body.add(total, sum.term()));
        return total;
    }

    private Node power(Node base, int exponent) {
        if (exponent < 0) {
            return value(power(base, -exponent).reciprocal());
        }
        if (exponent <= 1) {
            return exponent == 0 ? Constant.ONE : base;
        }
        int half = exponent / 2;
        return value(power(base, exponent - half).times(power(base, half)));
    }

    /** The lowered form of a product, an extreme or a {@code logsumexp}. */
    public Fold fold(Reduction reduction) {
        for (Block block = this; block != null; block = block.parent) {
            Fold known = block.folds.get(reduction);
            if (known != null) {
                return known;
            }
        }
        Fold fold = new Fold(this, reduction);
        folds.put(reduction, fold);
        return fold;
    }

    /** A local as it is, or an element whose indices keep their affine form, which the later passes read. */
    public Node place(Node target) {
        List<Node> indices = new ArrayList<>();
        for (Node index : target.operands()) {
            LinearForm form = LinearForm.of(index);
            indices.add(form.withRest(value(form.rest())));
        }
        return target.withOperands(indices);
    }

    public Local variable(Node initial) {
        Node value = value(initial);
        Local variable = new Local(innermost, true);
        emit(new Statement.Define(variable, value));
        return variable;
    }

    /** The present value of a variable that will change again. */
    public Local snapshot(Local variable) {
        return variable(variable);
    }

    public void assign(Node target, Node value) {
        emit(new Statement.Write(place(target), value(value), false));
    }

    public void add(Node target, Node value) {
        if (!value.is(0)) {
            emit(new Statement.Write(place(target), value(value), true));
        }
    }

    public void reserve(Array scratch, Node size) {
        emit(new Statement.Reserve(scratch, value(size)));
    }

    public void clear(Buffer buffer) {
        emit(new Statement.Clear(buffer, List.of()));
    }

    public void branch(Node condition, Consumer<Block> whenTrue, Consumer<Block> whenFalse) {
        if (condition instanceof Constant) {
            (condition.is(0) ? whenFalse : whenTrue).accept(this);
            return;
        }
        boolean compares = condition.isComparison();
        Node test = compares ? overValues(condition) : value(condition);
        emit(new Statement.If(test, nested(null, whenTrue), nested(null, whenFalse)));
    }

    public void when(Node condition, Consumer<Block> body) {
        branch(condition, body, block -> {});
    }

    /** A loop inside a test that its range isn't empty, which makes it safe to move reads to its front. */
    public void loop(Range range, Order order, Consumer<Block> body) {
        when(range.isNonEmpty(), guarded -> guarded.iterate(range, order, body));
    }

    /** Nested loops, the first range outermost. */
    public void loops(List<Range> ranges, Order order, Consumer<Block> body) {
        if (ranges.isEmpty()) {
            body.accept(this);
        } else {
            loop(ranges.get(0), order, inner -> inner.loops(ranges.subList(1, ranges.size()), order, body));
        }
    }

    /** Ascending loops and conditions, the first outermost. */
    public void nest(List<LoopNest.Level> levels, Consumer<Block> body) {
        Consumer<Block> inside = inner -> inner.nest(levels.subList(1, levels.size()), body);
        if (levels.isEmpty()) {
            body.accept(this);
        } else if (levels.get(0) instanceof LoopNest.Loop loop) {
            loop(loop.range(), Order.ASCENDING, inside);
        } else {
            when(((LoopNest.Guard) levels.get(0)).condition(), inside);
        }
    }

    /** A loop over a range that is known not to be empty. */
    public void iterate(Range range, Order order, Consumer<Block> body) {
        Range ends = new Range(range.counter(), value(range.first()), value(range.last()));
        emit(new Statement.Loop(ends, order, nested(range.counter(), body)));
    }

    /** Lowers a recurrence: {@code step} maps a block and the state before an iteration to the state after it. */
    Local scan(Range range, Order order, Node initial, BiFunction<Block, Node, Node> step) {
        Local state = variable(initial);
        loop(range, order, body -> body.assign(state, step.apply(body, body.snapshot(state))));
        return state;
    }

    private List<Statement> nested(@Nullable Counter loopCounter, Consumer<Block> body) {
        Block block = new Block(this, loopCounter);
        body.accept(block);
        return block.statements;
    }
}
