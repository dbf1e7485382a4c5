package dev.thalweg.solve.preset;

import dev.thalweg.solve.curvature.StructureConditioner;
import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.run.Walk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The preconditioners by name. */
public final class Preconditioners {
    /** Makes a preconditioner for one solve. */
    public interface Maker {
        /** Null stands for the identity. */
        @Nullable
        Conditioner make(Walk walk);
    }

    static final Maker NONE = walk -> null;

    public static final List<Part<Maker>> ALL = List.of(
            Part.of("none", "", "the identity", given -> NONE),
            Part.of(
                    "structure",
                    "",
                    "the Hessian of a compiled model; the identity for any other objective",
                    given -> Preconditioners::structure));

    private Preconditioners() {}

    private static @Nullable Conditioner structure(Walk walk) {
        return StructureConditioner.structureOf(walk)
                .flatMap(structure -> StructureConditioner.of(walk, structure))
                .orElse(null);
    }

    static Maker parse(String text) {
        return Part.make("preconditioner", ALL, Spec.parse(text));
    }
}
