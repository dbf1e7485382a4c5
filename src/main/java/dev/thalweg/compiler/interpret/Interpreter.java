package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Depth;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * Evaluates the nodes of a formulation, for one thread. Each node becomes a small function once, so a loop's steps look
 * nothing up. An invalid index or range end throws {@link dev.thalweg.compiler.source.MistakeException}.
 *
 * <p>Only {@link #objectiveAt} sees to a stack that is deep enough; callers of the rest use {@link Depth}.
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
    private final IdentityHashMap<Node, DoubleSupplier> terms = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Loop> loops = new IdentityHashMap<>();
    private long era;
    private int steps;

    /** @param text the model's text, which messages quote; it may be empty */
    public Interpreter(Formulation formulation, Binding binding, String text, Supervision supervision) {
        this.formulation = formulation;
        this.binding = binding;
        this.text = text;
        this.supervision = supervision;
    }

    /** The objective as written. */
    public double objectiveAt(double[] point) {
        return DeepStack.call(Depth.of(formulation), () -> {
            moveTo(point);
            return value(formulation.objective());
        });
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
        for (Declaration.Let let : formulation.lets()) {
            define(let.array(), let.formula());
        }
    }

    /** Computes an array from a formula that may use its earlier elements, and keeps the result for later reads. */
    public double[] define(Array array, Node formula) {
        double[] values = new double[binding.shape(array).size()];
        Access.Storage place = storage.computeIfAbsent(array, unused -> new Access.Storage());
        place.values = values;
        Loop elements = loop(array);
        DoubleSupplier term = term(formula);
        forEachElement(array, elements, () -> values[place.ready] = term.getAsDouble());
        return values;
    }

    /** Writes a formula's value for each element of an array into {@code target}, from {@code start} on. */
    public void tabulate(Array array, Node formula, double[] target, int start) {
        Loop elements = loop(array);
        DoubleSupplier term = term(formula);
        int[] next = {start};
        elements.forEach(() -> target[next[0]++] = term.getAsDouble());
    }

    /** Runs {@code step} with the array's counters at each element in turn, while only earlier ones may be read. */
    public void forEachElement(Array array, Runnable step) {
        forEachElement(array, loop(array), step);
    }

    private void forEachElement(Array array, Loop elements, Runnable step) {
        Access.Storage place = storageOf(array);
        place.ready = 0;
        try {
            elements.forEach(() -> {
                step.run();
                place.ready++;
            });
        } finally {
            place.ready = Integer.MAX_VALUE;
        }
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

    private Loop loop(Array array) {
        // An empty last dimension would otherwise leave the outer ones to run for nothing.
        return binding.shape(array).size() == 0
                ? new Loop(this, List.of(), Constant.ZERO)
                : new Loop(this, array.ranges(), Constant.ONE);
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

    DoubleSupplier term(Node node) {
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
            return new Access(this, element, storageOf(array), binding.shape(array), binding.flawedColumns(array));
        } else if (node instanceof Apply apply) {
            return Closures.apply(apply, this);
        } else if (node instanceof Choice choice) {
            return Closures.choice(choice, this);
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

