package dev.thalweg.plot;

import dev.thalweg.plot.Canvas.Anchor;
import java.util.HashSet;
import java.util.Set;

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

    private final Chart chart;
    private final Box place;
    private final boolean legendBeside;
    private final Canvas canvas;
    private final Legend legend;
    private final Box frame;

    Panel(Chart chart, Box place, boolean legendBeside, Canvas canvas) {
        this.chart = chart;
        this.place = place;
        this.legendBeside = legendBeside;
        this.canvas = canvas;
        this.legend = new Legend(chart);
        double left = 40
                + chart.y().ticks().stream()
                        .mapToDouble(tick -> Canvas.widthOf(tick.text(), TICK_SIZE))
                        .reduce(30, Math::max);
        double top = legendBeside || legend.isEmpty() ? 36 : 54;
        double right = 26 + (legendBeside ? legend.widthBeside() : 0);
        this.frame = new Box(
                place.left() + left, place.top() + top, place.width() - left - right, place.height() - top - 52);
    }

    void draw() {
        drawAxes();
        Box withEdges = new Box(frame.left() - 4, frame.top() - 4, frame.width() + 8, frame.height() + 8);
        for (int index = 0; index < chart.series().size(); index++) {
            Series series = chart.series().get(index);
            if (series.kind() != Series.Kind.POINTS) {
                canvas.clipped(withEdges, () -> canvas.stroke(line(series), series.style()));
            }
            if (series.kind() == Series.Kind.STEPS) {
                markSteps(series, index);
            } else if (series.kind() != Series.Kind.LINE) {
                markPoints(series);
            }
        }
        canvas.text(fitted(chart.title(), TITLE_SIZE), frame.left(), place.top() + 24, TITLE_SIZE, Anchor.START);
        if (legendBeside) {
            legend.drawBeside(frame, canvas);
        } else {
            legend.drawAbove(frame, canvas);
        }
    }

    private void drawAxes() {
        double freeFrom = Double.NEGATIVE_INFINITY;
        for (Axis.Tick tick : chart.x().ticks()) {
            double x = pageX(tick.value());
            canvas.stroke(new Outline().add(x, frame.top()).add(x, frame.bottom()), GRID);
            canvas.stroke(new Outline().add(x, frame.bottom()).add(x, frame.bottom() + 4), FRAME);
            double half = Canvas.widthOf(tick.text(), TICK_SIZE) / 2;
            if (x - half >= freeFrom) {
                canvas.text(tick.text(), x, frame.bottom() + 17, TICK_SIZE, Anchor.MIDDLE);
                freeFrom = x + half + 4;
            }
        }
        for (Axis.Tick tick : chart.y().ticks()) {
            double y = pageY(tick.value());
            canvas.stroke(new Outline().add(frame.left(), y).add(frame.right(), y), GRID);
            canvas.stroke(new Outline().add(frame.left() - 4, y).add(frame.left(), y), FRAME);
            canvas.text(tick.text(), frame.left() - 7, y + 4, TICK_SIZE, Anchor.END);
        }
        canvas.stroke(frame.outline(), FRAME);
        double middle = frame.left() + frame.width() / 2;
        canvas.text(fitted(chart.x().label(), LABEL_SIZE), middle, frame.bottom() + 38, LABEL_SIZE, Anchor.MIDDLE);
        double centre = frame.top() + frame.height() / 2;
        canvas.text(fitted(chart.y().label(), LABEL_SIZE), place.left() + 22, centre, LABEL_SIZE, Anchor.UPRIGHT);
    }

    private String fitted(String text, double size) {
        int room = (int) (frame.width() / (0.5 * size));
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
