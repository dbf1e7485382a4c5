package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Draw;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the nodes of a formulation, for one thread. Each node becomes a small function once, so a loop's steps look
 * nothing up. An invalid index or range end throws {@link dev.thalweg.compiler.source.MistakeException}.
 *
 * <p>Only {@link #objectiveAt} sees to a stack that is deep enough; callers of the rest use {@link Formulation#depth}.
 */
public final class Interpreter {
    private static final int STEPS_BETWEEN_POLLS = 256;

    private final Formulation formulation;
    private final Binding binding;
    private final String text;
    private final Supervision supervision;
    private final Counters counters = new Counters();
    private final Map<Array, Access.Storage> storage = new HashMap<>();
    // Keyed by identity, since equal nodes may stand at different places in the text.
    private final IdentityHashMap<Node, DoubleSupplier> terms = new IdentityHashMap<>(2);
    private final IdentityHashMap<Node, Loop> loops = new IdentityHashMap<>(2);
    private @Nullable Array computing;
    private long seed;
    private long era;
    private int steps;

    /** @param text the model's text, which messages quote; it may be empty */
    public Interpreter(Formulation formulation, Binding binding, String text, Supervision supervision) {
        this.formulation = formulation;
        this.binding = binding;
        this.text = text;
        this.supervision = supervision;
    }

    /** The objective as written. It evaluates the constraints too, and so meets any invalid index in them. */
    public double objectiveAt(double[] point) {
        return DeepStack.call(formulation.depth(), () -> {
            moveTo(point);
            formulation
                    .constraints()
                    .forEach(constraint -> value(constraint.body().total()));
            return value(formulation.objective());
        });
    }

    /** Chooses the draws of a start, before any is evaluated. */
    public void seed(long seed) {
        this.seed = seed;
    }

    /** Gives the unknowns these values, and computes every {@code let}. */
    void moveTo(double[] point) {
        era++;
        counters.clear();
        int start = 0;
        for (Declaration.Unknown unknown : formulation.unknowns()) {
            Access.Storage place = storageOf(unknown.array());
            place.values = point;
            place.start = start;
            start += binding.shape(unknown.array()).size();
        }
        formulation.groups().forEach(this::define);
    }

    /** Computes a group's arrays, which may use their earlier elements, and keeps them for later reads. */
    public List<double[]> define(LetGroup group) {
        List<double[]> arrays = new ArrayList<>();
        List<Runnable> steps = new ArrayList<>();
        for (Declaration.Let let : group.members()) {
            Access.Storage place = storage.computeIfAbsent(let.array(), unused -> new Access.Storage());
            place.values = new double[binding.shape(let.array()).size()];
            arrays.add(place.values);
        }
        for (Declaration.Let let : group.members()) {
            Access.Storage place = storageOf(let.array());
            // A message names the loop variables in the order in which they are first met.
            let.array().ranges().forEach(range -> counters.slot(range.counter()));
            DoubleSupplier term = term(let.formula());
            steps.add(() -> place.values[place.ready] = term.getAsDouble());
        }
        forEachElement(group.members().stream().map(Declaration.Let::array).toList(), steps);
        return arrays;
    }

    /** Writes a formula's value for each element of an array into {@code target}, from {@code start} on. */
    public void tabulate(Array array, Node formula, double[] target, int start) {
        Loop elements = loop(array, 0);
        DoubleSupplier term = term(formula);
        int[] next = {start};
        elements.forEach(() -> target[next[0]++] = term.getAsDouble());
    }

    /**
     * Runs each array's step with the counters at each of its elements, while only earlier ones may be read. Several
     * arrays take turns as those of a {@link LetGroup} do.
     */
    public void forEachElement(List<Array> arrays, List<Runnable> steps) {
        int shared = arrays.size() > 1 ? 1 : 0;
        Loop outer = new Loop(this, arrays.get(0).ranges().subList(0, shared), Constant.ONE);
        List<Runnable> turns = new ArrayList<>();
        for (Array array : arrays) {
            Access.Storage place = storageOf(array);
            Loop elements = loop(array, shared);
            Runnable step = steps.get(turns.size());
            place.ready = 0;
            turns.add(() -> {
                computing = array;
                elements.forEach(() -> {
                    step.run();
                    place.ready++;
                });
            });
        }
        try {
            outer.forEach(() -> turns.forEach(Runnable::run));
        } finally {
            computing = null;
            arrays.forEach(array -> storageOf(array).ready = Integer.MAX_VALUE);
        }
    }

    /** The name of the element that {@link #forEachElement} is at. */
    String elementAtHand() {
        Array array = Objects.requireNonNull(computing);
        return Wording.element(array, binding.shape(array), storageOf(array).ready);
    }

    /** Puts the array's counters at the element with this row-major offset. */
    void pointAt(Array array, int offset) {
        double[] indices = Wording.indices(binding.shape(array), offset);
        for (int position = 0; position < array.ranges().size(); position++) {
            counters.set(array.ranges().get(position).counter(), indices[position]);
        }
    }

    public double value(Node node) {
        return term(node).getAsDouble();
    }

    /** For an expression that may never be reached: an invalid index or range end gives NaN. */
    public double valueOrNaN(Node node) {
        try {
            return value(node);
        } catch (MistakeException invalid) {
            return Double.NaN;
        }
    }

    /** The row-major offset of an element in its array. It needs no point. */
    public int offset(Element element) {
        return ((Access) term(element)).offset();
    }

    public Counters counters() {
        return counters;
    }

    public Loop loop(Reduction reduction) {
        Loop loop = loops.get(reduction);
        if (loop == null) {
            loop = new Loop(this, reduction.ranges(), reduction.filter());
            loops.put(reduction, loop);
        }
        return loop;
    }

    /** Runs a step with the counters at each instance of a nest. */
    public void forEachInstance(LoopNest nest, Runnable step) {
        Runnable all = step;
        nest.counters().forEach(counters::slot);
        for (int at = nest.levels().size() - 1; at >= 0; at--) {
            Loop level = nest.levels().get(at) instanceof LoopNest.Loop loop
                    ? new Loop(this, List.of(loop.range()), Constant.ONE)
                    : new Loop(this, List.of(), ((LoopNest.Guard) nest.levels().get(at)).condition());
            Runnable inner = all;
            all = () -> level.forEach(inner);
        }
        all.run();
    }

    private Loop loop(Array array, int firstDimension) {
        // An empty last dimension would otherwise leave the outer ones to run for nothing.
        return binding.shape(array).size() == 0
                ? new Loop(this, List.of(), Constant.ZERO)
                : new Loop(
                        this,
                        array.ranges().subList(firstDimension, array.ranges().size()),
                        Constant.ONE);
    }

    /** Counts a step of work, and now and then asks whether to stop. */
    public void tick() {
        if (++steps % STEPS_BETWEEN_POLLS == 0) {
            supervision.poll();
        }
    }

    /** Such as {@code "`n/2` is 3.5 at i = 2"}. */
    public String state(Node node, double value) {
        return (node instanceof Constant ? "it" : quote(node)) + " is " + Wording.number(value) + place(node);
    }

    /** Such as {@code "`log(x - t[i])` got -3 at i = 3"}. */
    String operandsOf(Apply node) {
        double[] values = node.operands().stream().mapToDouble(this::value).toArray();
        return quote(node) + " got " + Wording.list(values) + place(node);
    }

    String quote(Node node) {
        return Wording.quote(text, node);
    }

    /** The loop variables' values, and the row of a table that {@code node} reads. */
    String place(Node node) {
        return counters.describe() + rowsRead(node);
    }

    String rowsRead(Node node) {
        return DataRows.readBy(node, formulation, this);
    }

    Formulation formulation() {
        return formulation;
    }

    Shape shape(Array array) {
        return binding.shape(array);
    }

    public List<String> labels(Range range) {
        return binding.labels(range);
    }

    long era() {
        return era;
    }

    double[] elements(Array array) {
        return storageOf(array).values;
    }

    DoubleSupplier[] terms(List<Node> nodes) {
        DoubleSupplier[] resolved = new DoubleSupplier[nodes.size()];
        for (int position = 0; position < resolved.length; position++) {
            resolved[position] = term(nodes.get(position));
        }
        return resolved;
    }

    /** A node as a function of the present counters, which saves looking it up in each step of a loop. */
    public DoubleSupplier term(Node node) {
        DoubleSupplier term = terms.get(node);
        if (term == null) {
            term = resolve(node);
            if (MemoKey.isWorthKeeping(node) && !(node instanceof Element)) {
                term = Closures.remembered(term, new MemoKey(node, counters), this);
            }
            terms.put(node, term);
        }
        return term;
    }

    private DoubleSupplier resolve(Node node) {
        if (node instanceof Constant constant) {
            return constant::value;
        } else if (node instanceof Counter counter) {
            return counters.slot(counter);
        } else if (node instanceof Length length) {
            int value =
                    binding.shape(length.array()).dimension(length.dimension()).length();
            return () -> value;
        } else if (node instanceof Element element) {
            Array array = element.array();
            return new Access(this, element, storageOf(array), binding.shape(array), binding.gaps(array));
        } else if (node instanceof Apply apply) {
            return Closures.apply(apply, this);
        } else if (node instanceof Choice choice) {
            return Closures.choice(choice, this);
        } else if (node instanceof Draw draw) {
            return Closures.draw(draw, seed, this);
        }
        return Closures.reduction((Reduction) node, this);
    }

    private Access.Storage storageOf(Array array) {
        Access.Storage place = storage.get(array);
        if (place == null) {
            place = new Access.Storage();
            if (array.role() == Array.Role.CONSTANT) {
                place.values = binding.values(array);
            }
            storage.put(array, place);
        }
        return place;
    }
}
