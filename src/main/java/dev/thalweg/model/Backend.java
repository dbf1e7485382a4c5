package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Where a problem is evaluated: on this machine, or with one table's rows on a cluster. Threads may share it. */
interface Backend {
    /** The names, shapes, constants, start, bounds and constraints. */
    BoundModel bound();

    /** Whether {@link #bound} also has the objective, all lets and all rows, so that other models can be made of it. */
    boolean isWhole();

    /** Of the objective alone. */
    Evaluator evaluator(Mode mode);

    /** Of the objective alone, as it is minimized. */
    Structure structure();

    /** Its objective is 0 unless the back end {@link #isWhole}. */
    ConstraintCode constraintCode();

    /** The second derivatives of the objective and the constraints together, if they can be had. */
    Optional<Tape> constraintTape();

    /** The elements of a let at a point. */
    double[] elements(Array let, double[] point);

    /** Likely mistakes that show at a start. */
    List<Mistake> warnings(Supplier<double[]> start, Supervision supervision);

    /** Where a NaN or an infinity in the objective or its gradient first arose. */
    Optional<Mistake> notFinite(double[] point, Objective objective, Supervision supervision);
}
