package dev.thalweg.solve.direction;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.LineFunction;
import dev.thalweg.solve.run.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A limited-memory BFGS matrix H: some steps, their changes of gradient, and a first matrix. Each pass of the two-loop
 * recursion also takes the inner product that the next one needs.
 */
public final class Pairs {
    /** A step is kept as its direction's array and its length along it, so that keeping it copies nothing. */
    private static final class Pair {
        double[] d;
        final double[] y;
        double alpha;
        double yd;
        double weight;

        Pair(int size) {
            d = new double[size];
            y = new double[size];
        }
    }

    private final Iterate iterate;
    private final Passes passes;
    private final int capacity;

    /** Oldest first; those from {@code count} on are spare. */
    private final List<Pair> pairs = new ArrayList<>();

    private int count;
    private boolean begun;
    private double[] scratch = {};

    public Pairs(Iterate iterate, int capacity) {
        this.iterate = iterate;
        this.capacity = capacity;
        passes = iterate.passes();
    }

    public int count() {
        return count;
    }

    /** Forgets all but the oldest {@code kept} pairs. */
    public void keepOldest(int kept) {
        count = Math.min(count, kept);
    }

    /** Does {@link Direction#reset} for a direction whose {@code absorb} updates {@code first}. */
    void reset(@Nullable Preconditioner first) {
        count = 0;
        if (first == null) {
            iterate.line().setSteepestDescent();
            return;
        }
        if (!begun) {
            first.update();
            begun = true;
        }
        setDirection(1, first, false, 1);
    }

    /** Forgets all but the newest pair. */
    public void keepNewest() {
        if (count > 1) {
            pairs.add(0, pairs.remove(count - 1));
            count = 1;
        }
    }

    /**
     * Takes the iterate's last step, in place of the oldest if there is no room, and leaves the iterate's direction
     * undefined. Returns false, and changes nothing, if the step's curvature isn't positive.
     */
    public boolean add() {
        Step step = iterate.last();
        if (!(step.yd() > 0 && step.yy > 0 && Double.isFinite(step.yy))) {
            return false;
        }
        if (count == capacity) {
            pairs.add(pairs.remove(0));
            count--;
        } else if (count == pairs.size()) {
            pairs.add(new Pair(iterate.size()));
        }
        Pair pair = pairs.get(count++);
        pair.d = iterate.line().exchangeDirection(pair.d);
        passes.combine(1, iterate.gradient(), -1, iterate.oldGradient(), pair.y);
        pair.alpha = step.alpha;
        pair.yd = step.yd();
        return true;
    }

    /** y's/y'Py of the newest pair: the factor that gives P the curvature of that step. */
    public double scaleFor(Preconditioner first) {
        Pair newest = pairs.get(count - 1);
        first.apply(newest.y, scratch());
        return newest.alpha * newest.yd / passes.dot(newest.y, scratch);
    }

    /**
     * Sets the direction to -Hg, where H starts from {@code scale} times {@code first}, or times the identity.
     *
     * @param fresh whether the newest pair is the iterate's last step, which saves a pass
     * @param guess as for {@link LineFunction#setDirection}
     */
    void setDirection(double scale, @Nullable Preconditioner first, boolean fresh, double guess) {
        double[] direction = iterate.line().releaseDirection();
        if (count == 0) {
            applyFirst(scale, first, iterate.gradient(), direction);
            iterate.line().setDirection(-1, direction, 0, direction, guess);
            return;
        }
        double[] newest = pairs.get(count - 1).d;
        double product = fresh ? iterate.last().gd : passes.dot(newest, iterate.gradient());
        double weight = sweep(scale, first, iterate.gradient(), product, direction);
        iterate.line().setDirection(-1, direction, -weight, newest, guess);
    }

    /** Stores H times {@code vector} in another array, with zeros for the active unknowns. */
    public void apply(double scale, @Nullable Preconditioner first, double[] vector, double[] result) {
        if (count == 0) {
            applyFirst(scale, first, vector, result);
        } else {
            double[] newest = pairs.get(count - 1).d;
            passes.combine(1, result, sweep(scale, first, vector, passes.dot(newest, vector), result), newest, result);
        }
        iterate.restrict(result);
    }

    /** The recursion up to its last term, a multiple of the newest direction, whose weight it returns. */
    private double sweep(
            double scale, @Nullable Preconditioner first, double[] vector, double newestProduct, double[] result) {
        double product = newestProduct;
        double[] source = vector;
        for (int i = count - 1; i > 0; i--) {
            Pair pair = pairs.get(i);
            pair.weight = product / pair.yd;
            product = passes.combineAndDot(1, source, -pair.weight, pair.y, result, pairs.get(i - 1).d);
            source = result;
        }
        Pair oldest = pairs.get(0);
        oldest.weight = product / oldest.yd;
        if (first == null) {
            product = passes.combineAndDot(scale, source, -scale * oldest.weight, oldest.y, result, oldest.y);
        } else {
            passes.combine(scale, source, -scale * oldest.weight, oldest.y, scratch());
            applyRestricted(first, result);
            product = passes.dot(result, oldest.y);
        }
        for (int i = 0; ; i++) {
            Pair pair = pairs.get(i);
            double weight = pair.alpha * pair.weight - product / pair.yd;
            if (i == count - 1) {
                return weight;
            }
            product = passes.combineAndDot(1, result, weight, pair.d, result, pairs.get(i + 1).y);
        }
    }

    private void applyFirst(double scale, @Nullable Preconditioner first, double[] vector, double[] result) {
        passes.combine(scale, vector, 0, vector, first == null ? result : scratch());
        if (first != null) {
            applyRestricted(first, result);
        }
    }

    private void applyRestricted(Preconditioner first, double[] result) {
        iterate.restrict(scratch);
        first.apply(scratch, result);
        iterate.restrict(result);
    }

    private double[] scratch() {
        if (scratch.length != iterate.size()) {
            scratch = new double[iterate.size()];
        }
        return scratch;
    }
}
