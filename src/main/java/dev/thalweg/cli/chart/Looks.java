package dev.thalweg.cli.chart;

import dev.thalweg.plot.Mark;
import dev.thalweg.plot.Style;

/** The styles that the pictures of a solve share. */
final class Looks {
    static final Style MAIN = Style.solid(0x0072B2, 1.5);
    static final Style ACCENT = Style.solid(0xD55E00, 1.7);
    static final Style BOUNDARY = Style.solid(0x009E73, 1.5);
    static final Style START = Style.solid(0x000000, 1).marked(Mark.SQUARE, 3.6, true);
    static final Style END = ACCENT.marked(Mark.STAR, 5, false);

    static final Style REFERENCE = Style.solid(0x666666, 1);
    static final Style SET_APART = Style.solid(0x888888, 1).marked(Mark.CIRCLE, 2.8, true);

    static final int FEW_POINTS = 300;

    private Looks() {}

    /** Dots shrink as they grow many. */
    static Style points(int count) {
        return MAIN.marked(count > 2_000 ? Mark.SQUARE : Mark.CIRCLE, count > FEW_POINTS ? 0.9 : 2.2, false);
    }
}
