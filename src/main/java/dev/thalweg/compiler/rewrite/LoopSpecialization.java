package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.machine.PartialSums;
import dev.thalweg.machine.Supervision;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A model whose loop nests are arranged for the sizes of one binding, and what was assumed of those sizes. */
public final class LoopSpecialization {
    private final Formulation written;
    private final Formulation formulation;
    private final boolean isLarge;

    /** In the order in which they were asked. */
    private final Map<Node, Double> assumptions;

    private final List<Declaration> added;

    private LoopSpecialization(Formulation original, Formulation written, Binding binding) {
        this.written = written;
        isLarge = isLarge(binding);
        if (isLarge) {
            TripCounts counts = new TripCounts(written, binding);
            formulation = arranged(original, counts);
            assumptions = counts.answers();
        } else {
            formulation = original;
            assumptions = Map.of();
        }
        Set<Array> declared =
                original.declarations().stream().map(Declaration::array).collect(Collectors.toSet());
        added = formulation.declarations().stream()
                .filter(declaration -> !declared.contains(declaration.array()))
                .toList();
    }

    /**
     * Empty for a model without nests.
     *
     * @param written the model that {@code binding} is of
     */
    static Optional<LoopSpecialization> of(Formulation formulation, Formulation written, Binding binding) {
        boolean hasNests =
                formulation.lets().stream().anyMatch(let -> let.array().rank() > 1)
                        || formulation.formulas().stream()
                                .flatMap(formula -> Nodes.under(formula).stream())
                                .anyMatch(LoopSpecialization::showsNest);
        return hasNests ? Optional.of(new LoopSpecialization(formulation, written, binding)) : Optional.empty();
    }

    /** A matrix counts, since a single loop may walk down its columns. */
    private static boolean showsNest(Node node) {
        return node instanceof Reduction fold
                ? fold.ranges().size() > 1 || !node.counters().isEmpty()
                : node instanceof Element element && element.array().rank() > 1;
    }

    private static boolean isLarge(Binding binding) {
        return binding.work() >= PartialSums.SMALLEST_WORK;
    }

    /** Products go first, since writing their sums out would hide them, and copies last, when the loops are settled. */
    private static Formulation arranged(Formulation original, TripCounts counts) {
        Formulation formulation = new MatrixProducts(counts).apply(original);
        formulation = new Unrolling(counts, Unrolling.FEW).apply(formulation);
        formulation = LetInlining.apply(LetSplitting.apply(formulation, counts));
        formulation = new Interchange(counts).apply(Transposition.apply(formulation, counts));
        formulation = new Unrolling(counts, TripCounts.SHORT).apply(formulation);
        return new ColumnCopies(counts).apply(formulation);
    }

    Formulation formulation() {
        return formulation;
    }

    boolean serves(Binding binding) {
        if (isLarge != isLarge(binding) || assumptions.isEmpty()) {
            return isLarge == isLarge(binding);
        }
        Interpreter interpreter = new Interpreter(written, binding, "", Supervision.NONE);
        return assumptions.entrySet().stream()
                .allMatch(assumed -> assumed.getValue().equals(interpreter.valueOrNaN(assumed.getKey())));
    }

    Binding extend(Binding binding, Supervision supervision) {
        return added.isEmpty() ? binding : new ExtendedBinding(binding, formulation, added, supervision);
    }
}
