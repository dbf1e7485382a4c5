package dev.thalweg.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data that one sum of a fit compares with its prediction, laid out for a plot. Of more than 200,000 rows it has
 * evenly spaced ones. How the predictor and the groups are chosen may change between releases.
 *
 * @param across the predictor; null if there are several, and x is then the fitted value
 */
public record FittedData(@Nullable Quantity across, Quantity observed, List<Group> groups) {
    /**
     * What an axis shows.
     *
     * @param holdsDates whether its values are days since 1970
     * @param spansDecades whether a logarithmic axis shows it better
     */
    public record Quantity(String name, boolean holdsDates, boolean spansDecades) {}

    /** The rows that share their labels, or all rows. The curve is empty without a predictor. */
    public record Group(String label, List<Row> rows, List<CurvePoint> curve) {}

    /** An observation, with the weight of its squared residual. */
    public record Row(double x, double observed, double fitted, double weight) {}

    /**
     * The prediction at one x.
     *
     * @param halfWidth that of the 95% confidence band, or NaN
     */
    public record CurvePoint(double x, double fitted, double halfWidth) {}
}
