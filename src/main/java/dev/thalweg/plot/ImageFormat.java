package dev.thalweg.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The kinds of file that charts are drawn to. */
public enum ImageFormat {
    SVG,
    PNG;

    private static final int PANEL_WIDTH = 500;
    private static final int PANEL_HEIGHT = 370;
    private static final int LONE_WIDTH = 620;
    private static final int LONE_HEIGHT = 440;

    /** Throws, with the reason, if this machine can't draw the format. */
    public void requireAvailable() throws IOException {
        try {
            canvas(1, 1).text("x", 0, 0, 1, Canvas.Anchor.MIDDLE);
        } catch (LinkageError | InternalError | RuntimeException missing) {
            throw new IOException(
                    "PNG needs fonts and Java's graphics libraries, and this machine lacks them. Install fontconfig"
                            + " and a font such as DejaVu, or write an .svg file, which needs neither",
                    missing);
        }
    }

    /** Draws the charts on one page, two to a row. One with a panel below it, or an odd one, has a row to itself. */
    public void draw(List<Chart> charts, OutputStream out) throws IOException {
        requireAvailable();
        boolean lone = charts.size() == 1;
        int width = lone ? LONE_WIDTH + (int) new Legend(charts.get(0)).widthBeside() : 2 * PANEL_WIDTH;
        List<Rectangle> places = new ArrayList<>();
        double top = 0;
        while (places.size() < charts.size()) {
            Chart next = charts.get(places.size());
            if (next.below() != null || places.size() == charts.size() - 1) {
                places.add(new Rectangle(0, top, width, LONE_HEIGHT + Panel.heightBelow(next)));
            } else {
                places.add(new Rectangle(0, top, PANEL_WIDTH, PANEL_HEIGHT));
                places.add(new Rectangle(PANEL_WIDTH, top, PANEL_WIDTH, PANEL_HEIGHT));
            }
            top = places.get(places.size() - 1).bottom();
        }
        Canvas canvas = canvas(width, (int) top);
        for (int index = 0; index < charts.size(); index++) {
            new Panel(
                            charts.get(index),
                            places.get(index),
                            lone || charts.get(index).below() != null,
                            canvas)
                    .draw();
        }
        canvas.writeTo(out);
    }

    private Canvas canvas(int width, int height) {
        return this == SVG ? new SvgCanvas(width, height) : new PngCanvas(width, height);
    }
}
