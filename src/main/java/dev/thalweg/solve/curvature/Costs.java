package dev.thalweg.solve.curvature;

/**
 * Estimates of work, in units of one scalar multiply-add through an index, or roughly nanoseconds. They come from
 * counts, never the clock.
 */
public final class Costs {
    /** Generated code takes several nodes at a time. */
    private static final double NODE = 0.15;

    /** The vector passes of a limited-memory step, for each unknown. */
    private static final double PASSES = 4;

    /**
     * Finding the pattern, the order and the recipe, for each number on a tape.
     */
    private static final double ANALYSIS = 300;

    /**
     * The same for a number that the chain rule multiplies out. It counts the memory that this takes, too.
     */
    private static final double CHAINED_ANALYSIS = 2500;

    private static final double DENSE_ANALYSIS = 100;

    /** Analysis of up to this much is too quick to be worth putting off. */
    private static final double SLIGHT_ANALYSIS = 1e8;

    /** Any more may cost this share of the steps before it, which bounds the loss if those were about to finish. */
    private static final double SHARE_OF_ANALYSIS = 0.4;

    /** A model that first-order steps can't solve must get its Hessian well within the usual limit on iterations. */
    private static final int LONGEST_WAIT_FOR_ANALYSIS = 20_000;

    /**
     * The passes of a longer memory may cost this share of an evaluation, and its vectors may fill a cache of this
     * size.
     */
    private static final double SHARE_OF_MEMORY = 0.25;

    private static final double CACHED_NUMBERS = 1 << 17;

    /** A factorization of up to this much work is not put off. */
    private static final double SLIGHT_FACTORING = 3e5;

    /** The second derivatives of a model with more nodes take over a second to generate. */
    private static final long SLIGHT_CODE = 20_000;

    /** Generating costs far more than this many iterations, but a model that needs more of them may never finish. */
    private static final int LONGEST_WAIT_FOR_CODE = 500;

    private Costs() {}

    /** How many first-order iterations should precede any second-order code. */
    public static double iterationsBeforeCompiling(Structure structure) {
        return structure.codeSize() > SLIGHT_CODE ? LONGEST_WAIT_FOR_CODE : 0;
    }

    public static double evaluation(Structure structure) {
        return NODE * structure.work();
    }

    public static double iteration(Structure structure, int unknowns) {
        return evaluation(structure) + PASSES * unknowns;
    }

    public static double iterationsBeforeRenewal(Structure structure, double work, int unknowns) {
        return Math.max(0, work - SLIGHT_FACTORING) / iteration(structure, unknowns);
    }

    /**
     * How many first-order iterations should precede the analysis of a tape. It allocates nothing of the tape's size.
     */
    public static double iterationsBeforeAnalysis(Structure structure, Tape tape, int unknowns) {
        // Slopes are multiplied in pairs, and only for a short tape is that sure to take little memory.
        double chained = tape.chainedLength() + Math.max(0, tape.slopeLength() - SLIGHT_ANALYSIS / ANALYSIS);
        double analysis = ANALYSIS * tape.length() + (CHAINED_ANALYSIS - ANALYSIS) * chained;
        double wait = (analysis - SLIGHT_ANALYSIS) / SHARE_OF_ANALYSIS / iteration(structure, unknowns);
        return Math.max(tape.leastWait(), Math.min(wait, LONGEST_WAIT_FOR_ANALYSIS));
    }

    /**
     * The same for the Gauss-Newton tape of a small fit. Its dense plan lists no products, and fits are often so
     * ill-conditioned that first-order steps get nowhere, so it waits only for steps of equal cost.
     */
    public static double iterationsBeforeFitAnalysis(Structure structure, Tape tape, int unknowns) {
        return DENSE_ANALYSIS * (tape.length() - SLIGHT_ANALYSIS / ANALYSIS) / iteration(structure, unknowns);
    }

    /** How many pairs limited-memory BFGS can keep at little cost beside the evaluations. */
    public static int affordablePairs(Structure structure, int unknowns) {
        return (int) (Math.min(SHARE_OF_MEMORY * evaluation(structure), CACHED_NUMBERS) / (2.0 * unknowns));
    }
}
