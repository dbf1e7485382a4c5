package dev.thalweg.plot;

/** Points and how to draw them. A point that its axes can't show, such as NaN, breaks a line. */
@SuppressWarnings("ArrayRecordComponent") // A series is only drawn, never compared, and may be very long.
public record Series(String label, Kind kind, Style style, double[] x, double[] y) {
    /** What is drawn. */
    public enum Kind {
        LINE,
        /** Each y holds until the next x. Marks stand at intervals, to tell the curve from others. */
        STEPS,
        POINTS,
        LINE_AND_POINTS,
        /** The inside of an outline, in a pale shade. */
        AREA
    }
}
