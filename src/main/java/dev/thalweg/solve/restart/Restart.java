package dev.thalweg.solve.restart;

import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;

/** A restart rule. Whatever it says, a direction that isn't finite or isn't downhill is replaced. */
public interface Restart {
    Restart NONE = new Restart() {};

    /** Asked before the next direction is formed, {@code steps} steps after the last restart. */
    default boolean isDue(Step step, long steps, int size) {
        return false;
    }

    /** Asked once the next direction is set. */
    default boolean rejects(Iterate iterate) {
        return false;
    }

    /** Powell's (1977): successive gradients are far from orthogonal. */
    static Restart powell(double threshold) {
        return new Restart() {
            @Override
            public boolean isDue(Step step, long steps, int size) {
                return Math.abs(step.gg0()) >= threshold * step.gg;
            }
        };
    }

    /** After {@code multiple} times as many steps as there are unknowns. */
    static Restart everyN(double multiple) {
        return new Restart() {
            @Override
            public boolean isDue(Step step, long steps, int size) {
                return steps >= multiple * size;
            }
        };
    }

    static Restart every(int period) {
        return new Restart() {
            @Override
            public boolean isDue(Step step, long steps, int size) {
                return steps >= period;
            }
        };
    }

    /** The cosine of the direction's angle with -g is too small. */
    static Restart angle(double cosine) {
        return new Restart() {
            @Override
            public boolean rejects(Iterate iterate) {
                return -iterate.line().slope() < cosine * iterate.line().length() * Math.sqrt(iterate.last().gg);
            }
        };
    }

    /** Lukšan and Vlček's uniform conjugacy: the cosine of the direction's angle with y is too large. */
    static Restart conjugacy(double cosine) {
        return new Restart() {
            @Override
            public boolean rejects(Iterate iterate) {
                double yd = iterate.line().slope()
                        - iterate.passes()
                                .dot(iterate.oldGradient(), iterate.line().direction());
                return Math.abs(yd) > cosine * iterate.line().length() * Math.sqrt(iterate.last().yy);
            }
        };
    }

    /** Restarts when either rule says so. */
    default Restart or(Restart other) {
        Restart first = this;
        return new Restart() {
            @Override
            public boolean isDue(Step step, long steps, int size) {
                return first.isDue(step, steps, size) || other.isDue(step, steps, size);
            }

            @Override
            public boolean rejects(Iterate iterate) {
                return first.rejects(iterate) || other.rejects(iterate);
            }
        };
    }
}
