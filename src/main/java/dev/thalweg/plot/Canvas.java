package dev.thalweg.plot;

import java.io.IOException;
import java.io.OutputStream;

/** A white page in some format. */
interface Canvas {
    double SHADE_OPACITY = 0.2;

    /** Which part of a text stands at its place. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** The middle of a text that reads upwards. */
        UPRIGHT
    }

    void stroke(Outline outline, Style style);

    void polygon(Outline outline, int edgeColour, int fillColour);

    /** Fills an outline so that what lies under it shows through. */
    void shade(Outline outline, int colour);

    /** Draws a text with its baseline through the place. */
    void text(String text, double x, double y, double size, Anchor anchor);

    /** Shows only the part of a drawing that lies within the box. */
    void clipped(Rectangle box, Runnable drawing);

    void writeTo(OutputStream out) throws IOException;

    /** A generous guess, since an SVG's viewer chooses the font. Scripts from U+2E80 on have square letters. */
    static double widthOf(String text, double size) {
        return size
                * text.codePoints()
                        .mapToDouble(letter -> letter >= 0x2E80 ? 1 : 0.62)
                        .sum();
    }
}
