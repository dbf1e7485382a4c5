package dev.thalweg.plot;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;

/** Level curves of a function of two numbers, traced through a grid by marching squares. */
public final class Contours {
    private static final int LEVELS = 14;

    private final Axis x;
    private final Axis y;
    private final int cells;
    private final double[][] heights;
    private final DoubleStream.Builder across = DoubleStream.builder();
    private final DoubleStream.Builder up = DoubleStream.builder();

    private Contours(DoubleBinaryOperator function, Axis x, Axis y, int cells) {
        this.x = x;
        this.y = y;
        this.cells = cells;
        this.heights = new double[cells + 1][cells + 1];
        for (int i = 0; i <= cells; i++) {
            for (int j = 0; j <= cells; j++) {
                heights[i][j] = function.applyAsDouble(x.at((double) i / cells), y.at((double) j / cells));
            }
        }
    }

    /** The curves over the axes' ranges, from {@code (cells + 1)²} values. They leave out where those aren't finite. */
    public static Series of(DoubleBinaryOperator function, Axis x, Axis y, int cells) {
        Contours contours = new Contours(function, x, y, cells);
        return contours.trace(contours.levels(), "", Style.solid(0x9AA5B1, 0.7));
    }

    /** The one curve on which the function is 0. */
    public static Series zeros(DoubleBinaryOperator function, Axis x, Axis y, int cells, String label, Style style) {
        return new Contours(function, x, y, cells).trace(new double[] {0}, label, style);
    }

    private Series trace(double[] levels, String label, Style style) {
        for (double level : levels) {
            for (int i = 0; i < cells; i++) {
                for (int j = 0; j < cells; j++) {
                    cross(level, i, j);
                }
            }
        }
        return new Series(
                label,
                Series.Kind.LINE,
                style,
                across.build().toArray(),
                up.build().toArray());
    }

    /** Quantiles spread the curves over the picture whatever the function's scale; squaring favours the valley. */
    private double[] levels() {
        double[] sorted = Arrays.stream(heights)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double[] levels = new double[sorted.length == 0 ? 0 : LEVELS];
        Arrays.setAll(levels, level -> sorted[(int) (sorted.length * Math.pow((level + 2.0) / (LEVELS + 1.5), 2))]);
        return Arrays.stream(levels).distinct().toArray();
    }

    /** Joins, in pairs, the places where the level crosses the sides of one cell. */
    private void cross(double level, int i, int j) {
        int[] right = {0, 1, 1, 0, 0};
        int[] above = {0, 0, 1, 1, 0};
        if (!Double.isFinite(heights[i][j] + heights[i + 1][j] + heights[i + 1][j + 1] + heights[i][j + 1])) {
            return;
        }
        // In a saddle all four sides are crossed, and the centre decides which corners are cut off.
        double centre = (heights[i][j] + heights[i + 1][j] + heights[i + 1][j + 1] + heights[i][j + 1]) / 4;
        int firstSide = (centre > level) == (heights[i][j] > level) ? 0 : 1;
        int crossings = 0;
        for (int turn = 0; turn < 4; turn++) {
            int side = (firstSide + turn) % 4;
            double from = heights[i + right[side]][j + above[side]];
            double to = heights[i + right[side + 1]][j + above[side + 1]];
            if ((from > level) != (to > level)) {
                double share = (level - from) / (to - from);
                across.add(x.at((i + right[side] + share * (right[side + 1] - right[side])) / cells));
                up.add(y.at((j + above[side] + share * (above[side + 1] - above[side])) / cells));
                if (++crossings % 2 == 0) {
                    across.add(Double.NaN);
                    up.add(Double.NaN);
                }
            }
        }
    }
}
