package dev.thalweg.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One panel. Later series are drawn over earlier ones, and those with a label make its legend.
 *
 * @param below a low panel under it that shares its x axis, as residuals do
 */
public record Chart(
        String title,
        Axis x,
        Axis y,
        List<Series> series,
        @Nullable Chart below) {
    public Chart(String title, Axis x, Axis y, List<Series> series) {
        this(title, x, y, series, null);
    }
}
