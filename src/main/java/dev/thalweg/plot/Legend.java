package dev.thalweg.plot;

import java.util.List;

/** The key to a chart's labelled series: columns beside the frame, or one row above it. */
final class Legend {
    private static final double TEXT_SIZE = 12;
    private static final double SAMPLE_LENGTH = 44;
    private static final double ROW_HEIGHT = 18;
    private static final int MOST_ROWS = 20;

    /** For a label from a table, which may be any text. */
    private static final double LONGEST_LABEL = 160;

    private final List<Series> entries;

    Legend(Chart chart) {
        entries = chart.series().stream()
                .filter(series -> !series.label().isEmpty())
                .toList();
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    double widthBeside() {
        return columns() * columnWidth();
    }

    private int columns() {
        return (entries.size() + MOST_ROWS - 1) / MOST_ROWS;
    }

    private double columnWidth() {
        return longestSample()
                + entries.stream()
                        .mapToDouble(series -> width(series) - sampleLength(series))
                        .max()
                        .orElse(0);
    }

    private double longestSample() {
        return entries.stream().mapToDouble(Legend::sampleLength).max().orElse(0);
    }

    private static double sampleLength(Series series) {
        return series.kind() == Series.Kind.POINTS ? 10 : series.kind() == Series.Kind.STEPS ? SAMPLE_LENGTH : 24;
    }

    private static double width(Series series) {
        return sampleLength(series) + Canvas.widthOf(label(series), TEXT_SIZE) + 16;
    }

    private static String label(Series series) {
        return series.kind() == Series.Kind.STEPS
                ? series.label()
                : Panel.fitted(series.label(), TEXT_SIZE, LONGEST_LABEL);
    }

    void drawBeside(Rectangle frame, Canvas canvas) {
        for (int index = 0; index < entries.size(); index++) {
            int rows = (entries.size() + columns() - 1) / columns();
            int column = index / rows;
            double x = frame.right() + 16 + column * columnWidth();
            double indent = longestSample() - sampleLength(entries.get(index));
            draw(entries.get(index), x + indent, frame.top() + 8 + index % rows * ROW_HEIGHT, canvas);
        }
    }

    void drawAbove(Rectangle frame, Canvas canvas) {
        double x = frame.left();
        for (Series series : entries) {
            draw(series, x, frame.top() - 12, canvas);
            x += width(series);
        }
    }

    private static void draw(Series series, double x, double y, Canvas canvas) {
        double length = sampleLength(series);
        if (series.kind() == Series.Kind.AREA) {
            canvas.shade(
                    new Rectangle(x, y - 5, length, 10).outline(),
                    series.style().colour());
        } else if (series.kind() != Series.Kind.POINTS) {
            canvas.stroke(new Outline().add(x, y).add(x + length, y), series.style());
        }
        if (series.kind() != Series.Kind.LINE && series.kind() != Series.Kind.AREA) {
            Panel.mark(series.style(), x + length / 2, y, canvas);
        }
        canvas.text(label(series), x + length + 6, y + 4, TEXT_SIZE, Canvas.Anchor.START);
    }
}
