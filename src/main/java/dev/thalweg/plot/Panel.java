package dev.thalweg.plot;

import dev.thalweg.plot.Canvas.Anchor;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Lays one chart out in its place on a page, and draws it. */
final class Panel {
    private static final double TITLE_SIZE = 14;
    private static final double LABEL_SIZE = 13;
    private static final double TICK_SIZE = 11;
    private static final Style GRID = Style.solid(0xE8E8E8, 0.7);
    private static final Style FRAME = Style.solid(0x333333, 0.9);
    private static final int MARKS_A_CURVE = 6;

    /** How many frames away a point may be drawn. Renderers choke on coordinates that are far larger. */
    private static final double FARTHEST = 100;

    private static final double BELOW_HEIGHT = 130;
    private static final double BELOW_GAP = 12;
    private static final int TICKS_BELOW = 4;

    private final Chart chart;
    private final Rectangle place;
    private final boolean legendBeside;
    private final Canvas canvas;
    private final Legend legend;
    private final Rectangle frame;

    Panel(Chart chart, Rectangle place, boolean legendBeside, Canvas canvas) {
        this.chart = chart;
        this.place = place;
        this.legendBeside = legendBeside;
        this.canvas = canvas;
        this.legend = new Legend(chart);
        Chart below = chart.below();
        double left = 40
                + Stream.concat(
                                chart.y().ticks().stream(),
                                below == null ? Stream.empty() : below.y().ticks(TICKS_BELOW).stream())
                        .mapToDouble(tick -> Canvas.widthOf(tick.text(), TICK_SIZE))
                        .reduce(30, Math::max);
        double top = legendBeside || legend.isEmpty() ? 36 : 54;
        double right = 26 + (legendBeside ? legend.widthBeside() : 0);
        this.frame = new Rectangle(
                place.left() + left,
                place.top() + top,
                place.width() - left - right,
                place.height() - top - 52 - heightBelow(chart));
    }

    private Panel(Chart below, Panel above) {
        chart = below;
        place = above.place;
        legendBeside = true;
        canvas = above.canvas;
        legend = new Legend(below);
        frame = new Rectangle(above.frame.left(), above.frame.bottom() + BELOW_GAP, above.frame.width(), BELOW_HEIGHT);
    }

    static double heightBelow(Chart chart) {
        return chart.below() == null ? 0 : BELOW_GAP + BELOW_HEIGHT;
    }

    void draw() {
        drawFrame();
        canvas.text(
                fitted(chart.title(), TITLE_SIZE, frame.width()),
                frame.left(),
                place.top() + 24,
                TITLE_SIZE,
                Anchor.START);
        if (legendBeside) {
            legend.drawBeside(frame, canvas);
        } else {
            legend.drawAbove(frame, canvas);
        }
        Chart below = chart.below();
        if (below != null) {
            new Panel(below, this).drawFrame();
        }
    }

    private void drawFrame() {
        drawAxes();
        Rectangle withEdges = new Rectangle(frame.left() - 4, frame.top() - 4, frame.width() + 8, frame.height() + 8);
        for (int index = 0; index < chart.series().size(); index++) {
            Series series = chart.series().get(index);
            if (series.kind() == Series.Kind.AREA) {
                canvas.clipped(
                        frame, () -> canvas.shade(line(series), series.style().colour()));
            } else if (series.kind() != Series.Kind.POINTS) {
                canvas.clipped(withEdges, () -> canvas.stroke(line(series), series.style()));
            }
            if (series.kind() == Series.Kind.STEPS) {
                markSteps(series, index);
            } else if (series.kind() == Series.Kind.POINTS || series.kind() == Series.Kind.LINE_AND_POINTS) {
                markPoints(series);
            }
        }
    }

    private void drawAxes() {
        double freeFrom = Double.NEGATIVE_INFINITY;
        for (Axis.Tick tick : chart.x().ticks()) {
            double x = pageX(tick.value());
            canvas.stroke(new Outline().add(x, frame.top()).add(x, frame.bottom()), GRID);
            canvas.stroke(new Outline().add(x, frame.bottom()).add(x, frame.bottom() + 4), FRAME);
            double half = Canvas.widthOf(tick.text(), TICK_SIZE) / 2;
            if (x - half >= freeFrom && chart.below() == null) {
                canvas.text(tick.text(), x, frame.bottom() + 17, TICK_SIZE, Anchor.MIDDLE);
                freeFrom = x + half + 4;
            }
        }
        for (Axis.Tick tick :
                frame.height() > BELOW_HEIGHT ? chart.y().ticks() : chart.y().ticks(TICKS_BELOW)) {
            double y = pageY(tick.value());
            canvas.stroke(new Outline().add(frame.left(), y).add(frame.right(), y), GRID);
            canvas.stroke(new Outline().add(frame.left() - 4, y).add(frame.left(), y), FRAME);
            canvas.text(tick.text(), frame.left() - 7, y + 4, TICK_SIZE, Anchor.END);
        }
        canvas.stroke(frame.outline(), FRAME);
        double middle = frame.left() + frame.width() / 2;
        if (chart.below() == null) {
            canvas.text(
                    fitted(chart.x().label(), LABEL_SIZE, frame.width()),
                    middle,
                    frame.bottom() + 38,
                    LABEL_SIZE,
                    Anchor.MIDDLE);
        }
        double centre = frame.top() + frame.height() / 2;
        canvas.text(
                fitted(chart.y().label(), LABEL_SIZE, frame.height()),
                place.left() + 22,
                centre,
                LABEL_SIZE,
                Anchor.UPRIGHT);
    }

    static String fitted(String text, double size, double length) {
        int room = (int) (length / (0.5 * size));
        return text.codePointCount(0, text.length()) <= room
                ? text
                : text.substring(0, text.offsetByCodePoints(0, room - 1)) + "…";
    }

    private Outline line(Series series) {
        Outline outline = new Outline();
        for (int at = 0; at < series.x().length; at++) {
            double x = pageX(series.x()[at]);
            if (series.kind() == Series.Kind.STEPS && at > 0) {
                outline.add(x, pageY(series.y()[at - 1]));
            }
            outline.add(x, pageY(series.y()[at]));
        }
        return outline;
    }

    /** Each curve's marks are shifted by the golden ratio from the last one's, so that few coincide. */
    private void markSteps(Series series, int index) {
        double shift = (0.3 + index * 0.618) % 1;
        int at = 0;
        for (int mark = 0; mark < MARKS_A_CURVE; mark++) {
            double x = chart.x().at((mark + shift) / MARKS_A_CURVE);
            while (at + 1 < series.x().length && series.x()[at + 1] <= x) {
                at++;
            }
            mark(series.style(), pageX(x), pageY(series.y()[at]), canvas);
        }
    }

    /** Points that would cover one another are drawn once, so that a million rows make a small file. */
    private void markPoints(Series series) {
        Set<Long> covered = new HashSet<>();
        double cell = Math.max(series.style().markSize(), series.x().length > 20_000 ? 3 : 1);
        for (int at = 0; at < series.x().length; at++) {
            double x = pageX(series.x()[at]);
            double y = pageY(series.y()[at]);
            if (frame.holds(x, y) && covered.add(Math.round(x / cell) * 100_003 + Math.round(y / cell))) {
                mark(series.style(), x, y, canvas);
            }
        }
    }

    static void mark(Style style, double x, double y, Canvas canvas) {
        canvas.polygon(
                style.mark().at(x, y, style.markSize()), style.colour(), style.hollow() ? 0xFFFFFF : style.colour());
    }

    private double pageX(double value) {
        return frame.left() + frame.width() * near(chart.x().share(value));
    }

    private double pageY(double value) {
        return frame.bottom() - frame.height() * near(chart.y().share(value));
    }

    private static double near(double share) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, share));
    }
}
