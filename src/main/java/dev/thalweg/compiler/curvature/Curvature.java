package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.fit.Effort;
import dev.thalweg.compiler.fit.Squares;
import dev.thalweg.compiler.fit.Terms;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Inlining;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.rewrite.SumHoisting;
import dev.thalweg.machine.DeepStack;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The second-order programs of one model, for its objective as a solver minimizes it. Each is made when it is first
 * asked for, and then serves every binding and every thread.
 */
public final class Curvature {
    /** What a program records. */
    public enum Kind {
        HESSIAN,
        GAUSS_NEWTON,
        /** The Gauss-Newton matrix again, from a tape that holds each residual's own gradient. */
        JACOBIAN
    }

    /** Two derivatives of an expression, with short lets inlined, are about this many times as deep. */
    private static final int DEEPENING = 3;

    private static final int LARGEST_INLINED = 200;

    private final Formulation formulation;
    private final int depth;
    private long size = -1;
    private long writtenResiduals = -1;
    private @Nullable Set<Element> linear;
    private final Map<Kind, Optional<Program>> programs = new EnumMap<>(Kind.class);

    public Curvature(Formulation formulation) {
        this.formulation = formulation;
        depth = DEEPENING * formulation.depth() + 2 * formulation.lets().size();
    }

    /** The number of distinct nodes in each let and root, summed. */
    public synchronized long size() {
        if (size < 0) {
            size = DeepStack.call(
                    depth,
                    () -> formulation.formulas().stream()
                            .mapToLong(formula -> Nodes.under(formula).size())
                            .sum());
        }
        return size;
    }

    /** Empty if its code would be too large, or if it needs a sum of weighted squares and the objective is none. */
    public synchronized Optional<Program> program(Kind kind) {
        return programs.computeIfAbsent(
                kind,
                same -> analyse(model -> kind == Kind.HESSIAN
                                ? Optional.of(Expander.hessian(model))
                                : Expander.gaussNewton(model, kind == Kind.JACOBIAN))
                        .map(expansion -> new Program(expansion, depth)));
    }

    /** The unknowns that enter a sum of squares linearly. An element without indices stands for its whole array. */
    public synchronized Set<Element> linearUnknowns() {
        if (linear == null) {
            linear = analyse(model -> Squares.of(model).map(squares -> Linearity.of(model, squares)))
                    .orElse(Set.of());
        }
        return linear;
    }

    /** How many squared residuals are written out; {@link Long#MAX_VALUE} if some stand in a loop. */
    public synchronized long writtenResiduals() {
        if (writtenResiduals < 0) {
            List<Terms.Weighted> all =
                    analyse(Squares::of).map(Squares::residuals).orElse(List.of());
            writtenResiduals =
                    all.stream().allMatch(term -> term.scope().counters().isEmpty()) ? all.size() : Long.MAX_VALUE;
        }
        return writtenResiduals;
    }

    /** Whether the unknowns may choose between formulas. */
    public boolean isPiecewise() {
        return DeepStack.call(
                depth,
                () -> formulation.formulas().stream()
                        .flatMap(root -> Nodes.under(root, Node::varies).stream())
                        .anyMatch(Curvature::chooses));
    }

    private static boolean chooses(Node node) {
        if (node instanceof Reduction fold) {
            return node.varies() && (fold.kind() == Reduction.Kind.MIN || fold.kind() == Reduction.Kind.MAX);
        }
        return node instanceof Choice choice
                ? choice.condition().varies()
                : node instanceof Apply apply
                        && node.varies()
                        && apply.operator().isPiecewise();
    }

    private <T> Optional<T> analyse(Function<Formulation, Optional<T>> pass) {
        try {
            return DeepStack.call(depth, () -> pass.apply(minimized()));
        } catch (Effort.Exhausted tooLarge) {
            return Optional.empty();
        }
    }

    /** The model to minimize, without short lets, whose derivatives would be stored for every element. */
    private Formulation minimized() {
        Formulation inlined = Inlining.of(
                SumHoisting.apply(formulation),
                let -> let.formula().size() <= LARGEST_INLINED
                        && Nodes.under(let.formula()).stream().noneMatch(Reduction.class::isInstance));
        return new Formulation(inlined.declarations(), inlined.minimized(), inlined.constraints(), false);
    }
}
