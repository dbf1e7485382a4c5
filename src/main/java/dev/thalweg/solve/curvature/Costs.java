package dev.thalweg.solve.curvature;

/** Estimates of work, in units of one scalar multiply-add through an index. They come from counts, never the clock. */
public final class Costs {
    /** Generated code takes several nodes at a time. */
    private static final double NODE = 0.15;

    /** The vector passes of a limited-memory step, for each unknown. */
    private static final double PASSES = 4;

    /** Finding the pattern, the order and the recipe, for each number on a tape. */
    private static final double ANALYSIS = 100;

    /** Analysis of up to this much is too quick to be worth putting off. */
    private static final double SLIGHT_ANALYSIS = 3e7;

    /** Likewise a factorization, whose cost recurs. */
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

    /** How many first-order iterations cost as much as analysing a tape. Waiting so long at worst doubles the work. */
    public static double iterationsBeforeAnalysis(Structure structure, Tape tape, int unknowns) {
        return Math.max(
                tape.leastWait(), (ANALYSIS * tape.length() - SLIGHT_ANALYSIS) / iteration(structure, unknowns));
    }
}
