package dev.thalweg.solve.preset;

import dev.thalweg.solve.precondition.HessianPreconditioner;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The preconditioners by name. */
public final class Preconditioners {
    /** Makes a preconditioner for one solve. */
    public interface Maker {
        /** Null stands for the identity. */
        @Nullable
        Preconditioner make(Iterate iterate);
    }

    static final Maker NONE = iterate -> null;

    public static final List<Part<Maker>> ALL = List.of(
            Part.of("none", "", "the identity", given -> NONE),
            Part.of(
                    "structure",
                    "",
                    "the Hessian of a compiled model; the identity for any other objective",
                    given -> Preconditioners::structure));

    private Preconditioners() {}

    private static @Nullable Preconditioner structure(Iterate iterate) {
        return iterate.target()
                .structure()
                .flatMap(structure -> HessianPreconditioner.of(iterate, structure))
                .orElse(null);
    }

    static Maker parse(String text) {
        return Part.make("preconditioner", ALL, Spec.parse(text));
    }
}
