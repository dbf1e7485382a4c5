package dev.thalweg.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A page as pixels, drawn by Java2D. */
final class PngCanvas implements Canvas {
    /** Enough for 300 dots an inch across a printed page. */
    private static final int PIXELS_A_UNIT = 3;

    private final BufferedImage image;
    private final Graphics2D graphics;

    PngCanvas(int width, int height) {
        image = new BufferedImage(width * PIXELS_A_UNIT, height * PIXELS_A_UNIT, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.scale(PIXELS_A_UNIT, PIXELS_A_UNIT);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
    }

    @Override
    public void stroke(Outline outline, Style style) {
        float[] dashes = new float[style.dashes().size()];
        for (int at = 0; at < dashes.length; at++) {
            dashes[at] = style.dashes().get(at).floatValue();
        }
        graphics.setColor(new Color(style.colour()));
        graphics.setStroke(new BasicStroke(
                (float) style.width(),
                BasicStroke.CAP_BUTT,
                BasicStroke.JOIN_ROUND,
                1,
                dashes.length == 0 ? null : dashes,
                0));
        graphics.draw(path(outline));
    }

    @Override
    public void polygon(Outline outline, int edgeColour, int fillColour) {
        Path2D path = path(outline);
        path.closePath();
        graphics.setColor(new Color(fillColour));
        graphics.fill(path);
        graphics.setColor(new Color(edgeColour));
        graphics.setStroke(new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(path);
    }

    @Override
    public void shade(Outline outline, int colour) {
        graphics.setColor(new Color((int) (255 * SHADE_OPACITY) << 24 | colour, true));
        graphics.fill(path(outline));
    }

    @Override
    public void text(String text, double x, double y, double size, Anchor anchor) {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) size);
        double width =
                font.getStringBounds(text, graphics.getFontRenderContext()).getWidth();
        AffineTransform page = graphics.getTransform();
        graphics.translate(x, y);
        if (anchor == Anchor.UPRIGHT) {
            graphics.rotate(-Math.PI / 2);
        }
        graphics.setFont(font);
        graphics.setColor(Color.BLACK);
        graphics.drawString(text, (float) (anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2), 0);
        graphics.setTransform(page);
    }

    @Override
    public void clipped(Rectangle box, Runnable drawing) {
        graphics.setClip(path(box.outline()).getBounds2D());
        drawing.run();
        graphics.setClip(null);
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        try (ImageOutputStream pixels = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", pixels);
        }
    }

    private static Path2D path(Outline outline) {
        Path2D path = new Path2D.Double();
        for (Outline.Corner corner : outline.corners()) {
            if (corner.joined()) {
                path.lineTo(corner.x(), corner.y());
            } else {
                path.moveTo(corner.x(), corner.y());
            }
        }
        return path;
    }
}
