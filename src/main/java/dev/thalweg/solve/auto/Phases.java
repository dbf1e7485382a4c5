package dev.thalweg.solve.auto;

import dev.thalweg.solve.auto.Termination.End;
import dev.thalweg.solve.auto.Termination.Patience;
import dev.thalweg.solve.curvature.Costs;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.direction.HessianProducts;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.GradientScaling;
import dev.thalweg.solve.precondition.HessianPreconditioner;
import dev.thalweg.solve.precondition.JacobianPreconditioner;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.verdict.LocalHessian;
import dev.thalweg.solve.verdict.Scales;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of step that the default method takes, in order. Cheap ones come first, until they have cost about as much
 * as the next kind would. It decides from counts of work, never from the clock.
 */
final class Phases {
    /** Up to this many unknowns, dense factorizations cost little. */
    private static final int FEW = 50;

    /** A fit gains so much from the Gauss-Newton matrix that it may have more. */
    static final int MOST_DENSE_UNKNOWNS = 100;

    /** Without a model, a Hessian costs an evaluation for each unknown. */
    private static final int FEW_WITHOUT_STRUCTURE = 20;

    /** After this many steps for each unknown, that cost is slight for more of them too. */
    private static final int STEPS_AN_UNKNOWN = 20;

    private static final int FEWEST_STEPS_ON_THE_DIAGONAL = 5;

    /**
     * A fit that takes more steps is following a curved valley, which eliminating its linear unknowns may straighten.
     */
    private static final int LONG_FIT = 50;

    private static final String LEVENBERG_MARQUARDT = "Levenberg-Marquardt steps";
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Run run;
    private final Iterate iterate;
    private final Parts parts;
    private final Scales scales;
    private final Termination termination;
    private final Optional<Structure> structure;

    /** Called when a fit proves long. It may move the iterate. */
    private final Runnable whenLong;

    /** The first matrix of the quasi-Newton steps, and those steps. */
    private @Nullable Preconditioner preconditioner;

    private @Nullable Steps quasiNewton;
    private @Nullable QuadraticModel newtonModel;
    private @Nullable HessianPreconditioner hessian;
    private @Nullable FirstOrderSteps firstOrder;
    private boolean projectsFirst;
    private boolean mayPause = true;
    private boolean paused;

    Phases(Run run, Parts parts, Scales scales, Termination termination, Runnable whenLong) {
        this.whenLong = whenLong;
        this.run = run;
        this.parts = parts;
        this.scales = scales;
        this.termination = termination;
        iterate = run.iterate();
        structure = iterate.target().structure().filter(unused -> parts.preconditioner() == null);
    }

    /** Runs the phases until one converges, and says whether one did. */
    boolean converge() {
        precondition(parts.preconditioner());
        paused = false;
        for (Supplier<End> phase : list()) {
            End end = phase.get();
            if (end != End.HAND_OVER) {
                return end == End.CONVERGED;
            }
        }
        return false;
    }

    /** If the last {@link #converge} stopped short of the Hessian, makes the next go on to it, and says so. */
    boolean resume() {
        mayPause &= !paused;
        return paused;
    }

    private List<Supplier<End>> list() {
        if (structure.isEmpty()) {
            return List.of(this::whileDifferencesAreDear, this::newton, this::quasiNewton, this::rescaledQuasiNewton);
        }
        return List.of(
                this::whileCodeIsDear,
                this::whileFitAnalysisIsDear,
                this::variableProjection,
                this::levenbergMarquardt,
                this::whileAnalysisIsDear,
                this::newton,
                this::whileFactorsAreDear,
                this::quasiNewton,
                this::rescaledQuasiNewton);
    }

    /** Whether trust-region steps on dense matrices are taken. */
    boolean hasFewUnknowns() {
        int size = iterate.size();
        if (parts.stepWasChosen() || size > MOST_DENSE_UNKNOWNS) {
            return false;
        }
        return structure.isPresent()
                ? size <= FEW || structure.get().gaussNewton().isPresent()
                : size <= FEW_WITHOUT_STRUCTURE || run.steps() >= (long) STEPS_AN_UNKNOWN * size;
    }

    /** Whether steps on a dense matrix are taken from the start. */
    boolean hasCheapMatrix() {
        return hasFewUnknowns() && (structure.flatMap(Structure::gaussNewton).isPresent() || !isTapeDear());
    }

    /** With few unknowns, Newton steps follow even if these converge, since the check needs the Hessian anyway. */
    private End whileDifferencesAreDear() {
        int size = iterate.size();
        End end = quasiNewtonUntil(size <= MOST_DENSE_UNKNOWNS ? afterAFairTry() : 0);
        return hasFewUnknowns() && !parts.testWasChosen() ? End.HAND_OVER : end;
    }

    private End whileCodeIsDear() {
        return quasiNewtonUntil(structure.map(Costs::iterationsBeforeCompiling).orElse(0.0));
    }

    /** Few unknowns never need a dear tape, since a product for each gives their Hessian. */
    private End whileAnalysisIsDear() {
        double wait = iterationsBeforeAnalysis();
        if (hasFewUnknowns()) {
            boolean hasTakenFitSteps = structure.flatMap(Structure::gaussNewton).isPresent();
            return quasiNewtonUntil(hasTakenFitSteps ? 0 : Math.min(wait, fairTry()));
        }
        boolean pauses = mayPause && !parts.testWasChosen();
        End end = quasiNewtonUntil(
                hessian == null ? wait : 0, pauses ? Patience.DEAR_QUASI_NEWTON : Patience.QUASI_NEWTON);
        paused = pauses && end == End.HAND_OVER && hessian == null && run.steps() + 1 <= wait;
        return paused ? End.PAUSE : end;
    }

    private double iterationsBeforeAnalysis() {
        return structure
                .flatMap(known ->
                        known.hessian().map(tape -> Costs.iterationsBeforeAnalysis(known, tape, iterate.size())))
                .orElse(0.0);
    }

    private Optional<MatrixSource> dense(Function<Structure, Optional<Tape>> matrix) {
        return structure
                .filter(unused -> hasFewUnknowns())
                .flatMap(matrix)
                .flatMap(tape -> MatrixSource.of(tape, iterate.budget()));
    }

    private End whileFitAnalysisIsDear() {
        return quasiNewtonUntil(structure
                .filter(unused -> hasFewUnknowns())
                .flatMap(known ->
                        known.gaussNewton().map(tape -> Costs.iterationsBeforeFitAnalysis(known, tape, iterate.size())))
                .orElse(0.0));
    }

    /** The unknowns that variable projection would eliminate; none unless this is a small fit. */
    BitSet linearUnknowns() {
        return structure
                .filter(known -> hasFewUnknowns() && known.gaussNewton().isPresent())
                .map(Structure::linear)
                .orElseGet(BitSet::new);
    }

    /**
     * Says whether the next {@link #converge} begins with variable projection, and so ignores the linear unknowns'
     * values.
     */
    void projectFirst(boolean projects) {
        projectsFirst = projects;
    }

    private End variableProjection() {
        boolean projects = projectsFirst;
        projectsFirst = false;
        return projects || !scales.outOfRange().isEmpty() ? project() : End.HAND_OVER;
    }

    /** Empty unless this is a small fit with linear unknowns. */
    Optional<VariableProjection> projection() {
        BitSet linear = linearUnknowns();
        return linear.isEmpty()
                ? Optional.empty()
                : dense(Structure::gaussNewton)
                        .map(source -> new VariableProjection(iterate, structure.orElseThrow(), source, linear));
    }

    /** Hands over even after converging, unless a linear unknown is too large or small to square. */
    private End project() {
        VariableProjection projection = projection().orElse(null);
        if (projection == null || termination.meetsTolerance()) {
            return End.HAND_OVER;
        }
        double[] point = iterate.point().clone();
        projection.project(point);
        run.step(() -> iterate.moveIfLower(point));
        Steps steps = new TrustRegion(iterate, scales, new QuadraticModel(iterate, projection), projection);
        End end = termination.run("variable projection", steps, Patience.GAUSS_NEWTON, after(LONG_FIT));
        return scales.outOfRange().intersects(linearUnknowns()) ? end : End.HAND_OVER;
    }

    private End levenbergMarquardt() {
        Optional<MatrixSource> source = dense(Structure::gaussNewton);
        if (source.isEmpty()) {
            return End.HAND_OVER;
        }
        QuadraticModel model = new QuadraticModel(iterate, source.get());
        Steps steps = new TrustRegion(iterate, scales, model, null);
        double lastStep = after(LONG_FIT);
        End end = termination.run(LEVENBERG_MARQUARDT, steps, Patience.GAUSS_NEWTON, lastStep);
        if (end == End.HAND_OVER && run.steps() >= lastStep) {
            whenLong.run();
            if (project() == End.CONVERGED) {
                return End.CONVERGED;
            }
            end = termination.run(LEVENBERG_MARQUARDT, steps, Patience.GAUSS_NEWTON, UNLIMITED);
        }
        if ((end == End.CONVERGED && parts.testWasChosen())
                || model.forecast(unknown -> false).model() == Steps.Model.DEFINITE) {
            return end;
        }
        // The Jacobian may still show a direction that JᵀJ lacks the digits for.
        return structure
                .flatMap(known -> JacobianPreconditioner.of(iterate, known))
                .map(qr -> termination.run(
                        "Gauss-Newton steps on the Jacobian's QR factor",
                        new QuasiNewtonSteps(iterate, parts, qr),
                        Patience.GAUSS_NEWTON,
                        UNLIMITED))
                .orElse(end);
    }

    private Optional<QuadraticModel> newtonModel() {
        if (newtonModel == null && hasFewUnknowns()) {
            Optional<MatrixSource> source = structure.isPresent() && !isTapeDear()
                    ? dense(Structure::hessian)
                    : Optional.of(new DifferenceHessian(iterate, scales, new HessianProducts(iterate, true)));
            newtonModel =
                    source.map(matrix -> new QuadraticModel(iterate, matrix)).orElse(null);
        }
        return Optional.ofNullable(newtonModel);
    }

    /** Never for a cluster's tape, which costs only the products that would replace it. */
    private boolean isTapeDear() {
        return structure
                        .flatMap(Structure::hessian)
                        .filter(tape -> tape.leastWait() == 0)
                        .isPresent()
                && iterationsBeforeAnalysis() > 0;
    }

    private End newton() {
        return newtonModel()
                .map(model -> termination.run(
                        "trust-region Newton steps",
                        new TrustRegion(iterate, scales, model, null),
                        Patience.NEWTON,
                        UNLIMITED))
                .orElse(End.HAND_OVER);
    }

    /** First-order steps, and then steps on the Hessian's diagonal. It leaves the whole Hessian as the first matrix. */
    private End whileFactorsAreDear() {
        analyseHessian();
        if (hessian == null) {
            return End.HAND_OVER;
        }
        hessian.useDiagonal(false);
        double factorsAffordable = hessian.iterationsToAfford();
        hessian.useDiagonal(true);
        End end = quasiNewtonUntil(hessian.iterationsToAfford());
        if (end == End.HAND_OVER && run.steps() + FEWEST_STEPS_ON_THE_DIAGONAL <= factorsAffordable) {
            precondition(hessian);
            end = quasiNewtonUntil(factorsAffordable);
        }
        if (end == End.HAND_OVER) {
            hessian.useDiagonal(false);
            precondition(hessian);
        }
        return end;
    }

    private void analyseHessian() {
        if (hessian == null && !hasFewUnknowns()) {
            hessian = structure
                    .flatMap(known -> HessianPreconditioner.of(iterate, known))
                    .orElse(null);
        }
    }

    /** Makes {@link #localHessian} factor the Hessian of many unknowns, whatever that costs. */
    void takeFactors() {
        analyseHessian();
        precondition(hessian);
    }

    private End quasiNewton() {
        return quasiNewtonUntil(standsBesideNewton() ? afterAFairTry() : UNLIMITED);
    }

    /** Steps can die away before a derivative in small units has had its turn. */
    private End rescaledQuasiNewton() {
        if (parts.testWasChosen()) {
            return End.HAND_OVER;
        }
        Steps steps = new QuasiNewtonSteps(iterate, parts, new GradientScaling(scales.steepest()));
        return termination.run(
                "limited-memory BFGS steps",
                steps,
                quasiNewtonPatience(),
                standsBesideNewton() ? afterAFairTry() : UNLIMITED);
    }

    private End quasiNewtonUntil(double lastStep) {
        return quasiNewtonUntil(lastStep, quasiNewtonPatience());
    }

    private End quasiNewtonUntil(double lastStep, Patience patience) {
        if (run.steps() + 1 > lastStep) {
            return End.HAND_OVER;
        }
        if (quasiNewton == null && preconditioner == null && structure.isPresent()) {
            firstOrder = firstOrder == null ? new FirstOrderSteps(iterate, parts, structure.get()) : firstOrder;
            quasiNewton = firstOrder;
        } else if (quasiNewton == null) {
            quasiNewton = new QuasiNewtonSteps(iterate, parts, preconditioner);
        }
        String description = hessian == null || !hessian.equals(preconditioner)
                ? "limited-memory BFGS steps"
                : (hessian.isComplete() ? "Newton and BFGS steps on " : "BFGS steps on ") + hessian.description();
        return termination.run(description, quasiNewton, patience, lastStep);
    }

    /** Whether Newton steps are available, so that quasi-Newton steps get only a limited number. */
    private boolean standsBesideNewton() {
        return hasFewUnknowns() && !parts.testWasChosen();
    }

    private Patience quasiNewtonPatience() {
        return standsBesideNewton() ? Patience.BESIDE_NEWTON : Patience.QUASI_NEWTON;
    }

    private double afterAFairTry() {
        return after(fairTry());
    }

    private int fairTry() {
        return STEPS_AN_UNKNOWN * Math.max(iterate.size(), FEW_WITHOUT_STRUCTURE);
    }

    private double after(int steps) {
        return (double) run.steps() + steps;
    }

    private void precondition(@Nullable Preconditioner first) {
        preconditioner = first;
        quasiNewton = null;
    }

    /**
     * The Hessian at the iterate, in the best form that the steps have paid for. A model's second derivatives need code
     * of their own, which may take longer to generate than the whole solve did. So differences of its gradient serve
     * instead, unless some unknown has never had a slope and so has shown no scale for them.
     */
    LocalHessian localHessian() {
        quasiNewton = null;
        boolean differences = structure.isPresent() && run.steps() > 0 && hasShownEveryScale();
        HessianProducts products = new HessianProducts(iterate, !differences);
        if (differences && newtonModel == null && iterate.size() <= FEW_WITHOUT_STRUCTURE) {
            DifferenceHessian source = new DifferenceHessian(iterate, scales, products);
            DenseHessian estimate = new QuadraticModel(iterate, source).hessian();
            // Where first-order steps have sufficed, a singular Hessian most likely has a symmetry, which differences
            // show.
            if (source.wasWellConditioned() || !hasCheapMatrix()) {
                return estimate;
            }
        }
        return newtonModel()
                .<LocalHessian>map(QuadraticModel::hessian)
                .orElseGet(() -> new SparseHessian(
                        products,
                        scales,
                        preconditioner == null && firstOrder != null ? firstOrder.scaling() : preconditioner));
    }

    /** Whether every derivative has been nonzero. Among many unknowns, active ones are exempt. */
    private boolean hasShownEveryScale() {
        double[] steepest = scales.steepest();
        return !iterate.hasUnknown(
                i -> !(steepest[i] > 0 || (iterate.isActive(i) && iterate.size() > MOST_DENSE_UNKNOWNS)));
    }
}
