package dev.thalweg.solve.linesearch;

/**
 * What a search knows: the line still falls at {@code low}, and once the bracket is closed, an acceptable step lies
 * between there and {@code high}.
 */
final class Bracket {
    /** Ends further apart than this factor are split in the logarithm. */
    private static final double WIDE = 100;

    final Trial low = new Trial();
    final Trial high = new Trial();

    /** The end that the latest trial took the place of. */
    final Trial replaced = new Trial();

    private boolean closed;
    private boolean lowIsLatest;
    private int expansions;
    private double retreat;

    void open(Line line) {
        low.set(0, line.value(), line.slope(), line.slope());
        expansions = 0;
        retreat = 0.5;
        reopen();
    }

    /** Forgets the high end. */
    void reopen() {
        high.setNotFinite(Double.POSITIVE_INFINITY);
        closed = false;
        lowIsLatest = true;
    }

    void add(Trial trial, boolean overshoots) {
        Trial end = overshoots ? high : low;
        replaced.set(end);
        end.set(trial);
        lowIsLatest = !overshoots;
        closed |= overshoots;
        expansions += closed ? 0 : 1;
    }

    boolean isClosed() {
        return closed;
    }

    Trial latest() {
        return lowIsLatest ? low : high;
    }

    double width() {
        return high.step - low.step;
    }

    boolean holds(double step) {
        return low.step < step && step < high.step;
    }

    /** The longest next step of an open bracket. The factor grows, so that a few dozen trials span any scale. */
    double reach(double factor) {
        return low.step * Math.scalb(factor, Math.max(0, expansions - 4));
    }

    /** A step the given part of the way through a closed bracket. */
    double split(double part) {
        return low.step > 0 && high.step > WIDE * low.step
                ? Math.sqrt(low.step) * Math.sqrt(high.step)
                : low.step + part * width();
    }

    /** A step short of a high end that tells nothing, shorter at each call until some step is good. */
    double retreat() {
        if (low.step > 0) {
            return split(0.5);
        }
        retreat = Math.max(retreat * retreat, 1e-20);
        return retreat * high.step;
    }
}
