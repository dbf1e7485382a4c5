package dev.thalweg.compiler.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data that one sum of a fit compares with its prediction, laid out for a plot.
 *
 * @param across the predictor; null if there are several, and x is then the fitted value
 */
public record FittedData(@Nullable Quantity across, Quantity observed, List<Group> groups) {
    /**
     * What an axis shows.
     *
     * @param spansDecades whether a logarithmic axis shows it better */
    public record Quantity(String name, boolean holdsDates, boolean spansDecades) {}

    /** The rows that share their labels, or all rows. */
    public record Group(String label, List<Row> rows, List<CurvePoint> curve) {}

    public record Row(double x, double observed, double fitted, double weight) {}

    /**
     * The prediction at one x.
     *
     * @param halfWidth that of the confidence band, or NaN */
    public record CurvePoint(double x, double fitted, double halfWidth) {}
}
