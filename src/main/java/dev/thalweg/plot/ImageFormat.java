package dev.thalweg.plot;

import java.io.IOException;
import java.io.OutputStream;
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

    /** Draws the charts on one page, two to a row. An odd one has the last row to itself. */
    public void draw(List<Chart> charts, OutputStream out) throws IOException {
        requireAvailable();
        boolean lone = charts.size() == 1;
        int width = lone ? LONE_WIDTH + (int) new Legend(charts.get(0)).widthBeside() : PANEL_WIDTH;
        int height = lone ? LONE_HEIGHT : PANEL_HEIGHT;
        int pairs = charts.size() / 2;
        Canvas canvas = canvas(lone ? width : 2 * width, pairs * height + charts.size() % 2 * LONE_HEIGHT);
        for (int index = 0; index < charts.size(); index++) {
            int row = index / 2;
            boolean wide = !lone && index == 2 * pairs;
            Box place = new Box(index % 2 * width, row * height, wide ? 2 * width : width, wide ? LONE_HEIGHT : height);
            new Panel(charts.get(index), place, lone, canvas).draw();
        }
        canvas.writeTo(out);
    }

    private Canvas canvas(int width, int height) {
        return this == SVG ? new SvgCanvas(width, height) : new PngCanvas(width, height);
    }
}
