package dev.thalweg.solve.verdict;

import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Verdict;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Watches for unknowns on their way to infinity. Along a straight path it compares values. Along a curved valley it
 * fixes an unknown further on and solves for the others, which also shortens the way to a distant minimum.
 */
public final class Divergence {
    /** Following a valley costs solves, so it waits for growth in so many windows in a row. */
    private static final int CRAWLING = 9;

    /** And for a window that gains less than this part of the value. */
    private static final double CRAWL = 0.01;

    private static final int MOST_STRIDES = 100;
    private static final int STEPS_A_STRIDE = 20;
    private static final int STEPS_TO_CONFIRM = 200;

    /** The greatest factor by which a stride moves the fastest unknown. */
    private static final double LONGEST_STRIDE = 16;

    /** A value that merely passes through 0 looks settled for fewer strides than this. */
    private static final int SETTLED_STRIDES = 3;

    /** Growth by this factor may have led onto a plateau, as when a sigmoid becomes a step. */
    private static final double GROWN = 4;

    /** Doubling or halving an unknown that the data determine raises the value by more than this part. */
    private static final double STEEP = 1e-3;

    private final Run run;
    private final Iterate iterate;
    private final NestedSolver solver;
    private final Growth growth;
    private final Asymptote asymptote;
    private final Crawl crawl;
    private double windowValue;

    private boolean crawls;
    private @Nullable Drift drift;

    public Divergence(Run run, Scales scales, NestedSolver solver) {
        this.run = run;
        this.solver = solver;
        iterate = run.iterate();
        growth = new Growth(run, scales);
        asymptote = new Asymptote(run);
        crawl = new Crawl(run, growth);
        windowValue = iterate.value();
    }

    public Optional<Drift> drift() {
        return Optional.ofNullable(drift);
    }

    /** Whether unknowns were found to drift with no sign that the value settles. */
    public boolean isEndless() {
        return drift != null && !drift.hasSettled();
    }

    /** For a run that ran away, or whose drift {@link #isEndless}. */
    public Verdict verdict() {
        return drift == null || run.ranAway()
                ? Verdict.unbounded()
                : new VerdictMessages(iterate.target()).diverging(drift.unknowns());
    }

    /** Drops what was found, since the iterate has gone elsewhere. */
    public void reset() {
        drift = null;
        crawls = false;
        crawl.forget();
        growth.forget();
    }

    boolean hasGrown(int unknown) {
        return growth.total(unknown) > Math.log(GROWN);
    }

    boolean hasGoneFar() {
        return !growth.goneFar().isEmpty() && !isLinearFit();
    }

    BitSet suspects(BitSet undetermined) {
        return growth.suspects(undetermined);
    }

    /** Called before each step. At the end of a window it may evaluate points ahead. */
    public void observe() {
        if (!growth.isWindowOver() || drift != null) {
            return;
        }
        double gain = windowValue - iterate.value();
        windowValue = iterate.value();
        int windows = growth.nextWindow();
        if (windows >= Growth.PERSISTENT || (windows > 0 && gain <= asymptote.slightGain())) {
            lookAhead();
        }
        crawls = windows >= CRAWLING && gain <= CRAWL * Math.abs(iterate.value());
        if (drift == null && !solver.isCheap()) {
            drift = crawl.after(gain, crawls && !isLinearFit()).orElse(null);
            crawls = false;
        }
    }

    void lookAhead() {
        drift = asymptote.find(growth).orElse(null);
    }

    /**
     * If the steps crawl outward along a valley, moves the iterate on for as long as that gains. Says whether it did.
     */
    public boolean followValley() {
        int fastest = crawls ? growth.fastest() : -1;
        crawls = false;
        long moves = iterate.moves();
        if (fastest >= 0) {
            follow(fastest);
        }
        return iterate.moves() > moves;
    }

    /** Each stride that gains is followed by a longer one, and one that doesn't by a shorter one. */
    private void follow(int leader) {
        double origin = iterate.point()[leader];
        double stride = 1;
        int settled = 0;
        for (int count = 0; drift == null && stride > 0.1 && count < MOST_STRIDES; count++) {
            double before = iterate.value();
            double[] from = iterate.point().clone();
            stride = Math.min(stride, Math.log(LONGEST_STRIDE) / growth.recent(leader));
            Optional<Iterate> ahead = solveFixing(only(leader), extrapolate(stride), STEPS_A_STRIDE)
                    .filter(found -> found.value() < before);
            if (ahead.isEmpty() || !iterate.moveIfLower(ahead.get().point())) {
                stride /= 4;
                continue;
            }
            growth.noteJump(from);
            stride = 2;
            double gain = before - iterate.value();
            boolean slight =
                    gain <= Asymptote.SETTLED * Math.abs(before) || asymptote.tendsToZero(before, iterate.value());
            settled = slight && growth.recent(leader) >= Math.log(2) ? settled + 1 : 0;
            // A sum of squares can't fall for ever, so its valley is followed until it settles or turns.
            boolean far = iterate.point()[leader] / origin > Growth.FAR * Growth.FAR && (settled > 0 || !isFit());
            if (settled == SETTLED_STRIDES || far) {
                drift = new Drift(growth.growingWith(leader), settled > 0 ? 2 * gain : Double.POSITIVE_INFINITY);
            }
        }
    }

    /** The point so many times further on as the last window came, with each unknown on its geometric course. */
    private double[] extrapolate(double stride) {
        double[] point = iterate.point().clone();
        for (int unknown = 0; unknown < point.length; unknown++) {
            double factor = point[unknown] / growth.earlier()[unknown];
            point[unknown] *= factor > 0 && Double.isFinite(factor) ? Math.pow(factor, stride) : 1;
        }
        return point;
    }

    /**
     * Once the steps have ended, looks along the valleys of the undetermined unknowns that have grown. It notes any
     * drift, and returns any point that it meets which is lower by more than the tolerance.
     */
    Optional<double[]> examineValley(BitSet undetermined, double tolerance) {
        BitSet suspects = growth.suspects(undetermined);
        suspects.and(undetermined);
        BitSet far = growth.goneFar();
        far.or(suspects);
        int leader = (suspects.isEmpty() ? undetermined : suspects)
                .stream().boxed().max(Comparator.comparingDouble(growth::total)).orElse(-1);
        if (leader < 0 || isLinearFit()) {
            return Optional.empty();
        }
        Profile profile = new Profile(tolerance);
        if (growth.total(leader) > (suspects.isEmpty() ? Math.log(GROWN) : 0)) {
            double back = profile.changeFixing(only(leader), growth.first, STEPS_A_STRIDE);
            if (!suspects.isEmpty() && driftsAlone(profile, leader, back) && profile.lower == null) {
                drift = new Drift(suspects, 0);
            }
        }
        if (drift == null && driftTogether(profile, far) && profile.lower == null) {
            drift = new Drift(far, 0);
        }
        return Optional.ofNullable(profile.lower);
    }

    /**
     * An unknown is cleared if its valley is level on the way back, as along a symmetry, or rises steeply both ways.
     */
    private boolean driftsAlone(Profile profile, int leader, double changeAtFirst) {
        double size = Math.abs(iterate.value());
        double behind = profile.changeScaling(only(leader), 0.5);
        // Far out, rounding makes any valley level for a while, so it must be level all the way back.
        boolean levelFar = growth.total(leader) <= Math.log(Growth.FAR)
                || changeAtFirst <= Math.max(profile.tolerance, Asymptote.SETTLED * size);
        if (behind <= profile.tolerance && levelFar) {
            return false;
        }
        double steep = Math.max(profile.tolerance, STEEP * size);
        double ahead = profile.changeScaling(only(leader), 2);
        // A valley that rises more ahead than behind leads nowhere, even if that is only because the solves along it
        // fell short.
        return !(ahead > steep && behind > steep)
                && !(ahead > behind && behind > Math.max(profile.tolerance, Asymptote.SETTLED * size))
                // A solve that was cut short shows a rise where there may be none, so the last word goes to a long one.
                && !(levelFar && profile.changeScaling(only(leader), 0.5, STEPS_TO_CONFIRM) <= profile.tolerance);
    }

    /** A symmetry among the unknowns hides their drift from a look at any one of them. */
    private boolean driftTogether(Profile profile, BitSet suspects) {
        return suspects.cardinality() > 1
                && profile.changeScaling(suspects, 2) <= profile.tolerance
                && profile.changeScaling(suspects, 0.5) > profile.tolerance;
    }

    private boolean isFit() {
        return iterate.target().structure().filter(Structure::isFit).isPresent();
    }

    /** However ill-conditioned, a linear fit has a minimum. */
    private boolean isLinearFit() {
        return iterate.target()
                .structure()
                .filter(known -> known.linear().cardinality() == iterate.size())
                .isPresent();
    }

    private static BitSet only(int unknown) {
        BitSet one = new BitSet();
        one.set(unknown);
        return one;
    }

    private Optional<Iterate> solveFixing(BitSet fixed, double[] start, int steps) {
        boolean allowed = fixed.stream().allMatch(i -> iterate.lower(i) <= start[i] && start[i] <= iterate.upper(i));
        return allowed ? solver.solve(start, Box.fixing(iterate.box(), fixed, start), steps) : Optional.empty();
    }

    /**
     * The least value with some unknowns fixed, less the iterate's. It is NaN if unknown, as after a lower point is
     * met.
     */
    private final class Profile {
        final double tolerance;
        double @Nullable [] lower;

        Profile(double tolerance) {
            this.tolerance = tolerance;
        }

        double changeFixing(BitSet fixed, double[] start, int steps) {
            Optional<Iterate> end = lower == null ? solveFixing(fixed, start, steps) : Optional.empty();
            double change = end.map(Iterate::value).orElse(Double.NaN) - iterate.value();
            end.filter(unused -> change < -tolerance).ifPresent(found -> lower = found.point());
            return change;
        }

        double changeScaling(BitSet fixed, double factor) {
            return changeScaling(fixed, factor, STEPS_A_STRIDE);
        }

        double changeScaling(BitSet fixed, double factor, int steps) {
            double[] start = iterate.point().clone();
            fixed.stream().forEach(unknown -> start[unknown] *= factor);
            return changeFixing(fixed, start, steps);
        }
    }
}
