package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.interpret.UnreadableCell;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.BindingMemo;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds the declarations of a formulation in order, and reports their mistakes together. */
public final class Binder {

    private final Formulation formulation;
    private final Inputs inputs;
    private final BindingMemory memory;
    private final Function<Binding, Interpreter> interpreterOf;
    private final Store store = new Store();
    private final Interpreter interpreter;

    private final Shapes shapes;

    private final TableBinder tables;
    private final List<Mistake> mistakes = new ArrayList<>();
    private boolean indicesProven = true;
    private @Nullable MistakeException firstFailure;

    private Binder(Formulation formulation, String text, Inputs inputs, Supervision supervision, BindingMemory memory) {
        this.formulation = formulation;
        this.inputs = inputs;
        this.memory = memory;
        this.interpreterOf = binding -> new Interpreter(formulation, binding, text, supervision);
        this.interpreter = interpreterOf.apply(store);
        this.shapes = new Shapes(interpreter, inputs.limits());

        this.tables = new TableBinder(store, shapes);
    }

    /**
     * Binds a model, or throws {@link MistakeException}.
     *
     * @param text the text that the formulation came from, which messages quote
     */
    public static BoundModel bind(Formulation formulation, String text, Inputs inputs, Supervision supervision) {
        return bind(formulation, text, inputs, supervision, new BindingMemory());
    }

    /** The same for one of many bindings of the formulation. */
    public static BoundModel bind(
            Formulation formulation, String text, Inputs inputs, Supervision supervision, BindingMemory memory) {
        Binder binder = new Binder(formulation, text, inputs, supervision, memory);
        return new BoundModel(formulation, text, DeepStack.call(formulation.depth(), binder::bindAll));
    }

    private Store bindAll() {
        mistakes.addAll(inputs.misnamed(formulation));

        for (Declaration declaration : formulation.declarations()) {
            if (!attempt(declaration.array().span(), () -> declare(declaration))) {
                store.remove(declaration.array());
            }
        }
        for (int position = 0; position < formulation.roots().size(); position++) {
            Root root = formulation.roots().get(position);
            BindingMemo<Boolean> check = memory.indexCheck(position);
            attempt(
                    root.formula().span(),
                    () -> indicesProven &=
                            check.get(store, binding -> checkIndices(root.total(), null, List.of(), binding)));
        }
        formulation.constraints().forEach(this::declare);
        return conclude();
    }

    /**
     * Binds a model that is a bound one with more arrays and constraints, and with formulas whose indices are valid if
     * that one's are. Its constants are not computed again.
     */
    public static BoundModel extend(BoundModel bound, Formulation larger, ModelLimits limits, Supervision supervision) {
        Binder binder = new Binder(
                larger, bound.text(), new Inputs(Map.of(), Tables.NONE, limits), supervision, new BindingMemory());
        return new BoundModel(
                larger, bound.text(), DeepStack.call(larger.depth(), () -> binder.bindAfter(bound.store())));
    }

    private Store bindAfter(Store earlier) {
        store.putAll(earlier);
        indicesProven = earlier.indicesProven();
        for (Declaration declaration : formulation.declarations()) {
            if (!store.has(declaration.array())) {
                store.put(declaration.array(), shapes.declared(declaration.array()));
                if (declaration instanceof Declaration.Parameter parameter) {
                    store.put(parameter.array(), valuesOf(parameter));
                }
            }
        }
        formulation.constraints().stream().skip(earlier.constraints().size()).forEach(this::declare);
        return conclude();
    }

    private void declare(Constraint constraint) {
        attempt(
                constraint.span(),
                () -> store.put(BoundConstraint.of(constraint, store.constraintCount(), interpreter, shapes)));
    }

    private Store conclude() {
        if (firstFailure instanceof UnreadableCell cell && mistakes.size() == 1) {
            throw cell;
        }
        if (!mistakes.isEmpty()) {
            Mistakes reported = new Mistakes();
            mistakes.forEach(reported::add);
            reported.throwIfAny();
        }
        double work =
                memory.work.get(store, binding -> WorkEstimate.of(formulation, binding, interpreterOf.apply(binding)));
        store.conclude(work, shapes.numbersHeld(), indicesProven);
        return store;
    }

    private boolean attempt(Span place, Runnable step) {
        try {
            step.run();
            return true;
        } catch (MistakeException found) {
            firstFailure = mistakes.isEmpty() ? found : firstFailure;
            mistakes.addAll(found.mistakes());
        } catch (Store.Unbound followsFromAnEarlierMistake) {
            if (mistakes.isEmpty()) {
                throw followsFromAnEarlierMistake;
            }
        } catch (OutOfMemoryError exhausted) {
            mistakes.add(new Mistake(place, Heap.shortage("the model", shapes.numbersHeld())));
        }
        return false;
    }

    private void declare(Declaration declaration) {
        Array array = declaration.array();
        LetGroup group = formulation.groupsByArray().get(array);
        if (group != null) {
            store.put(array, shapes.declared(array));
            if (group.positionOf(array) == group.members().size() - 1) {
                complete(group);
            }
        } else if (declaration instanceof Declaration.Parameter parameter) {
            store.put(array, valuesOf(parameter));
        } else if (declaration instanceof Declaration.Table table) {
            load(table);
        } else if (declaration instanceof Declaration.Unknown unknown) {
            declareUnknown(unknown);
        }
    }

    /** Once all members have their shapes, computes a constant group, or checks the indices of another. */
    private void complete(LetGroup group) {
        List<Array> arrays =
                group.members().stream().map(Declaration.Let::array).toList();
        if (arrays.get(0).role() == Array.Role.CONSTANT) {
            List<double[]> values = interpreter.define(group);
            arrays.forEach(array -> store.put(array, values.get(group.positionOf(array))));
            return;
        }
        for (Declaration.Let let : group.members()) {
            attempt(let.array().span(), () -> indicesProven &= checkIndices(let.formula(), let.array(), arrays));
        }
    }

    private double[] valuesOf(Declaration.Parameter parameter) {
        Array array = parameter.array();
        Numbers given = parameter.overridable() ? inputs.overrides().get(array.name()) : null;
        if (given != null) {
            store.put(array, shapes.holding(array, given.lengths(), "the value given for it", array.span()));
            return given.values();
        }
        if (parameter.value() instanceof Initializer.Formula formula) {
            store.put(array, shapes.declared(array));
            return interpreter
                    .define(new LetGroup(List.of(new Declaration.Let(array, formula.value())), false))
                    .get(0);
        }
        if (parameter.value() instanceof Initializer.Listed listed) {
            return valuesOf(array, listed);
        }
        String example = array.name() + "=" + "[".repeat(array.rank()) + (array.rank() == 0 ? "1" : "1,2")
                + "]".repeat(array.rank());
        throw new MistakeException(
                array.span(),
                "param '" + array.name() + "' has no value; supply one, as in --param " + example + " or Model.with");
    }

    private double[] valuesOf(Array array, Initializer.Listed listed) {
        store.put(array, shapes.holding(array, listed.lengths(), "this list", listed.span()));
        return listed.values().stream().mapToDouble(interpreter::value).toArray();
    }

    private void load(Declaration.Table table) {
        tables.load(table, inputs.tables().open(table));
        table.derived().forEach(derived -> attempt(derived.array().span(), () -> tables.derive(derived)));
    }

    private void declareUnknown(Declaration.Unknown unknown) {
        Array array = unknown.array();
        if (unknown.start() instanceof Initializer.Listed listed) {
            valuesOf(array, listed);
        } else {
            store.put(array, shapes.declared(array));
        }
        if (unknown.start() instanceof Initializer.Formula formula) {
            attempt(array.span(), () -> checkIndices(formula.value(), array, List.of(array)));
        }
        attempt(array.span(), () -> checkBounds(unknown));
    }

    private void checkBounds(Declaration.Unknown unknown) {
        Runnable check = () -> {
            double lower = interpreter.value(unknown.lower());
            double upper = interpreter.value(unknown.upper());
            if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
                String flaw =
                        lower > upper ? "are reversed" : lower == upper ? "allow no finite value" : "must be numbers";
                throw new MistakeException(
                        unknown.lower().span().through(unknown.upper().span()),
                        "the bounds of '" + unknown.array().name() + "' " + flaw
                                + interpreter.counters().describe() + ": the lower is " + Wording.number(lower)
                                + " and the upper is " + Wording.number(upper));
            }
        };
        if (!unknown.lower().counters().isEmpty() || !unknown.upper().counters().isEmpty()) {
            interpreter.forEachElement(List.of(unknown.array()), List.of(check));
        } else if (store.shape(unknown.array()).size() > 0) {
            check.run();
        }
    }

    private boolean checkIndices(Node root, Array owner, List<Array> group) {
        return root.operands().isEmpty()
                || memory.indexCheck(owner).get(store, binding -> checkIndices(root, owner, group, binding));
    }

    private boolean checkIndices(Node root, @Nullable Array owner, List<Array> group, Binding binding) {
        return IndexCheck.run(root, owner, group, binding, interpreterOf.apply(binding));
    }
}
