package dev.thalweg.solve.run;

import dev.thalweg.machine.Stopped;
import dev.thalweg.solve.Status;
import org.jspecify.annotations.Nullable;

/**
 * The point of least value seen. It is nearly always the current point or a step along the current line, and
 * then takes no memory and no copying. It also watches for values that show the objective to be unbounded.
 */
final class BestPoint {
    /** A fall of this many times the start's own scale has no bottom worth looking for. */
    private static final double BOTTOMLESS = 1e100;

    private enum Place {
        CURRENT,
        ON_LINE,
        NEXT,
        STORED
    }

    private final Budget budget;

    private final @Nullable Box box;
    private double[] stored = {};
    private Place place = Place.CURRENT;
    private double step;

    private double value = Double.NaN;
    private double gradientNorm = Double.NaN;
    private boolean lacksGradient;
    private double floor = Double.NEGATIVE_INFINITY;
    private boolean sawMinusInfinity;

    BestPoint(Budget budget, @Nullable Box box) {
        this.budget = budget;

        this.box = box;
    }

    void begin(double value, double gradientNorm, double scale) {
        this.value = value;
        this.gradientNorm = gradientNorm;
        place = Place.CURRENT;

        floor = Math.max(-BOTTOMLESS * scale, -Double.MAX_VALUE / 4);
    }

    double value() {
        return value;
    }

    double gradientNorm() {
        return gradientNorm;
    }

    boolean sawMinusInfinity() {
        return sawMinusInfinity;
    }

    void offerOnLine(double step, double value, double gradientNorm) {
        boolean completes = lacksGradient && isAt(step) && Double.isFinite(value);
        if (yieldsTo(value, gradientNorm) || completes) {
            this.step = step;
            set(Place.ON_LINE, value, gradientNorm, false);
        }
    }

    void offerValueOnLine(double step, double value) {
        if (yieldsTo(value, Double.NaN)) {
            this.step = step;
            set(Place.ON_LINE, value, Double.NaN, true);
        }
    }

    void offer(double[] point, double value, double[] gradient) {
        if (yieldsTo(value, Double.NaN)) {
            System.arraycopy(point, 0, store(point.length), 0, point.length);
            set(Place.STORED, value, projectedNorm(point, gradient), false);
        }
    }

    boolean isOnLine() {
        return place == Place.ON_LINE;
    }

    boolean isAt(double step) {
        return isOnLine() && this.step == step;
    }

    double step() {
        return step;
    }

    /** The iterate is about to move to the best point. */
    void becomeCurrent() {
        place = Place.NEXT;
    }

    /** The array in which the caller must now form the best point. */
    double[] store(int size) {
        place = Place.STORED;
        if (stored.length != size) {
            stored = new double[size];
        }
        return stored;
    }

    /** The iterate leaves {@code point}. Returns an array to overwrite: that one, unless it is still the best. */
    double[] leave(double[] point) {
        if (place == Place.CURRENT) {
            double[] spare = store(point.length);
            stored = point;
            return spare;
        }
        place = place == Place.NEXT ? Place.CURRENT : place;
        return point;
    }

    /** The best point, once it isn't on the line. Evaluates its gradient if that is missing and takes one call. */
    double[] complete(Target target, double[] current, double[] scratch) {
        if (lacksGradient && target.gradientSource() != Target.GradientSource.DIFFERENCES) {
            setLacksGradient(false);
            try {
                budget.countReserved();
                value = target.evaluate(stored, scratch);
                gradientNorm = projectedNorm(stored, scratch);
            } catch (Stopped tooLong) {
                gradientNorm = Double.NaN;
            }
        }
        return place == Place.STORED ? stored : current;
    }

    /** Of equal values, that with the smaller gradient is better. */
    private boolean yieldsTo(double value, double gradientNorm) {
        sawMinusInfinity |= value == Double.NEGATIVE_INFINITY;
        return Double.isFinite(value)
                && (value < this.value || (value == this.value && gradientNorm < this.gradientNorm));
    }

    private void set(Place place, double value, double gradientNorm, boolean lacksGradient) {
        this.place = place;
        this.value = value;
        this.gradientNorm = gradientNorm;
        setLacksGradient(lacksGradient);
        if (value < floor) {
            throw new Halt(Status.UNBOUNDED);
        }
    }

    private void setLacksGradient(boolean lacks) {
        if (lacks != lacksGradient) {
            lacksGradient = lacks;
            budget.reserveOne(lacks);
        }
    }

    private double projectedNorm(double[] point, double[] gradient) {
        double norm = 0;
        for (int i = 0; i < point.length; i++) {
            if (box == null || !box.cancels(i, point, gradient[i])) {
                norm = Math.max(norm, Math.abs(gradient[i]));
            }
        }
        return norm;
    }
}
