package dev.thalweg.plot;

import java.util.List;

/**
 * The look of a series.
 *
 * @param colour as 0xRRGGBB
 * @param dashes the lengths of dashes and gaps in turn; empty for a solid line
 */
public record Style(int colour, double width, List<Double> dashes, Mark mark, double markSize, boolean hollow) {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow that fades on white. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final List<List<Double>> DASHES =
            List.of(List.of(), List.of(7.0, 3.0), List.of(1.5, 2.5), List.of(8.0, 2.5, 1.5, 2.5), List.of(3.5, 3.5));

    /** The counts of marks and of dash patterns have no common factor, so the first 80 styles differ without colour. */
    public static Style distinct(int index) {
        Mark[] marks = Mark.values();
        return new Style(
                COLOURS[index % COLOURS.length],
                1.4,
                DASHES.get(index % DASHES.size()),
                marks[index % marks.length],
                3.6,
                index / marks.length % 2 == 1);
    }

    public static Style solid(int colour, double width) {
        return new Style(colour, width, List.of(), Mark.CIRCLE, 0, false);
    }

    public Style marked(Mark shape, double size, boolean isHollow) {
        return new Style(colour, width, dashes, shape, size, isHollow);
    }
}
