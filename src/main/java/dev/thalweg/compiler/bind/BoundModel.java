package dev.thalweg.compiler.bind;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.Table;
import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Draw;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A formulation with its sizes and constants. It is immutable, so threads may share it. The start and the bounds are
 * computed into a new array at each call.
 */
public final class BoundModel implements Binding {
    /** A {@code var}, whose elements stand in a point from {@code offset} on. */
    public record Block(Declaration.Unknown declaration, Shape shape, int offset) {
        public String name() {
            return declaration.array().name();
        }

        public int end() {
            return offset + shape.size();
        }
    }

    private final Formulation formulation;
    private final String text;
    private final Store store;

    private final List<Block> blocks;
    private final int dimension;

    BoundModel(Formulation formulation, String text, Store store) {
        this.formulation = formulation;
        this.text = text;
        this.store = store;

        List<Block> laidOut = new ArrayList<>();
        int offset = 0;
        for (Declaration.Unknown unknown : formulation.unknowns()) {
            Block block = new Block(unknown, store.shape(unknown.array()), offset);
            laidOut.add(block);
            offset = block.end();
        }
        this.blocks = List.copyOf(laidOut);
        this.dimension = offset;
    }

    public Formulation formulation() {
        return formulation;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public List<BoundConstraint> constraints() {
        return Collections.unmodifiableList(store.constraints());
    }

    /** The number of instances of all constraints. */
    public int constraintCount() {
        return store.constraintCount();
    }

    String text() {
        return text;
    }

    Store store() {
        return store;
    }

    /** The number of unknowns. */
    public int dimension() {
        return dimension;
    }

    /** About how many numbers an evaluation with its gradient keeps in memory. */
    public double numbersHeld() {
        return store.numbersHeld();
    }

    /** The unknown at this position in a point, such as {@code x[3]}. */
    public String nameOf(int position) {
        int low = 0;
        int high = blocks.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (blocks.get(middle).end() > position) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Block block = blocks.get(low);
        return Wording.element(block.declaration().array(), block.shape(), position - block.offset());
    }

    /** The start as written, even where it lies outside the bounds. */
    public double[] start() {
        return start(0, Supervision.NONE);
    }

    /**
     * The same with other draws.
     *
     * @param seed chooses the draws */
    public double[] start(long seed, Supervision supervision) {
        Interpreter interpreter = interpreter(supervision);
        interpreter.seed(seed);
        return tabulate(Declaration.Unknown::start, interpreter);
    }

    /** The unknowns whose start holds a draw, as positions in a point. */
    public BitSet drawn() {
        Predicate<Node> draws = start -> DeepStack.call(
                formulation.depth(), () -> Nodes.under(start).stream().anyMatch(Draw.class::isInstance));
        BitSet drawn = new BitSet();
        for (Block block : blocks) {
            if (block.declaration().start() instanceof Initializer.Listed listed) {
                for (int at = 0; at < listed.values().size(); at++) {
                    drawn.set(block.offset() + at, draws.test(listed.values().get(at)));
                }
            } else if (block.declaration().start() instanceof Initializer.Formula formula) {
                drawn.set(block.offset(), block.end(), draws.test(formula.value()));
            }
        }
        return drawn;
    }

    /** The rows that a {@code data} statement has in this binding. */
    public Table table(Declaration.Table declaration) {
        return Objects.requireNonNull(store.tables().get(declaration.array()));
    }

    /** A sentence for each thing that was passed over or assumed in reading the tables. */
    public List<String> notes() {
        return store.tables().values().stream()
                .flatMap(table -> table.notes().stream())
                .distinct()
                .toList();
    }

    public double[] lower() {
        return tabulate(unknown -> new Initializer.Formula(unknown.lower()), interpreter(Supervision.NONE));
    }

    public double[] upper() {
        return tabulate(unknown -> new Initializer.Formula(unknown.upper()), interpreter(Supervision.NONE));
    }

    /** Whether a bound is written that is not a literal infinity. Its value may be infinite all the same. */
    public boolean declaresBounds() {
        for (Block block : blocks) {
            if (!block.declaration().lower().is(Double.NEGATIVE_INFINITY)
                    || !block.declaration().upper().is(Double.POSITIVE_INFINITY)) {
                return true;
            }
        }
        return false;
    }

    /** The objective as written, from the interpreter. */
    public double value(double[] point) {
        return interpreter(Supervision.NONE).objectiveAt(point);
    }

    /** An evaluation at {@code point} that can be asked questions. */
    public Replay replay(double[] point, Supervision supervision) {
        return new Replay(interpreter(supervision), point);
    }

    private Interpreter interpreter(Supervision supervision) {
        return new Interpreter(formulation, store, text, supervision);
    }

    private double[] tabulate(Function<Declaration.Unknown, Initializer> source, Interpreter interpreter) {
        double[] values = new double[dimension];
        return DeepStack.call(formulation.depth(), () -> {
            for (Block block : blocks) {
                fill(block, source.apply(block.declaration()), values, interpreter);
            }
            return values;
        });
    }

    private static void fill(Block block, Initializer source, double[] values, Interpreter interpreter) {
        if (source instanceof Initializer.Listed listed) {
            int position = block.offset();
            for (Node value : listed.values()) {
                values[position++] = interpreter.value(value);
            }
        } else if (source instanceof Initializer.Formula formula
                && block.shape().size() > 0) {
            if (formula.value().counters().isEmpty()) {
                Arrays.fill(values, block.offset(), block.end(), interpreter.value(formula.value()));
            } else {
                interpreter.tabulate(block.declaration().array(), formula.value(), values, block.offset());
            }
        }
    }

    @Override
    public Shape shape(Array array) {
        return store.shape(array);
    }

    @Override
    public double[] values(Array constant) {
        return store.values(constant);
    }

    @Override
    public Map<Integer, Gaps> gaps(Array array) {
        return store.gaps(array);
    }

    @Override
    public double work() {
        return store.work();
    }

    @Override
    public boolean indicesProven() {
        return store.indicesProven();
    }
}
