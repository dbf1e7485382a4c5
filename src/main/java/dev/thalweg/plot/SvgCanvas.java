package dev.thalweg.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;

/** A page as SVG, whose text can be searched and edited. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();
    private int clips;

    SvgCanvas(int width, int height) {
        svg.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        open("svg", "xmlns", "http://www.w3.org/2000/svg", "width", width, "height", height);
        attributes("viewBox", "0 0 " + width + " " + height, "font-family", "Helvetica, Arial, sans-serif");
        attributes("stroke-linejoin", "round").append(">\n");
        open("rect", "width", width, "height", height, "fill", "#ffffff").append("/>\n");
    }

    @Override
    public void stroke(Outline outline, Style style) {
        if (outline.corners().isEmpty()) {
            return;
        }
        open("path", "fill", "none", "stroke", colour(style.colour()), "stroke-width", style.width());
        if (!style.dashes().isEmpty()) {
            attributes(
                    "stroke-dasharray",
                    style.dashes().stream().map(SvgCanvas::number).collect(Collectors.joining(" ")));
        }
        attributes("d", path(outline)).append("/>\n");
    }

    @Override
    public void polygon(Outline outline, int edgeColour, int fillColour) {
        open("path", "fill", colour(fillColour), "stroke", colour(edgeColour), "d", path(outline) + "Z")
                .append("/>\n");
    }

    @Override
    public void shade(Outline outline, int colour) {
        if (!outline.corners().isEmpty()) {
            open("path", "fill", colour(colour), "fill-opacity", SHADE_OPACITY, "d", path(outline) + "Z")
                    .append("/>\n");
        }
    }

    @Override
    public void text(String text, double x, double y, double size, Anchor anchor) {
        open("text", "x", x, "y", y, "font-size", size);
        if (anchor != Anchor.START) {
            attributes("text-anchor", anchor == Anchor.END ? "end" : "middle");
        }
        if (anchor == Anchor.UPRIGHT) {
            attributes("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
        }
        svg.append('>');
        text.codePoints().forEach(this::escape);
        svg.append("</text>\n");
    }

    private void escape(int letter) {
        boolean barredFromXml =
                letter < ' ' || (letter >= 0xD800 && letter <= 0xDFFF) || letter == 0xFFFE || letter == 0xFFFF;
        switch (letter) {
            case '&' -> svg.append("&amp;");
            case '<' -> svg.append("&lt;");
            case '>' -> svg.append("&gt;");
            default -> svg.appendCodePoint(barredFromXml ? 0xFFFD : letter);
        }
    }

    @Override
    public void clipped(Rectangle box, Runnable drawing) {
        String id = "clip" + clips++;
        open("clipPath", "id", id).append('>');
        open("path", "d", path(box.outline())).append("/></clipPath>\n");
        open("g", "clip-path", "url(#" + id + ")").append(">\n");
        drawing.run();
        svg.append("</g>\n");
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        out.write((svg + "</svg>\n").getBytes(StandardCharsets.UTF_8));
    }

    private StringBuilder open(String element, Object... namesAndValues) {
        svg.append('<').append(element);
        return attributes(namesAndValues);
    }

    /** No attribute holds a user's text, so none needs escaping. */
    private StringBuilder attributes(Object... namesAndValues) {
        for (int at = 0; at < namesAndValues.length; at += 2) {
            Object value = namesAndValues[at + 1];
            svg.append(' ').append(namesAndValues[at]).append("=\"");
            svg.append(value instanceof Double length ? number(length) : value).append('"');
        }
        return svg;
    }

    private static String path(Outline outline) {
        StringBuilder path = new StringBuilder();
        for (Outline.Corner corner : outline.corners()) {
            path.append(corner.joined() ? 'L' : 'M').append(number(corner.x()));
            path.append(' ').append(number(corner.y()));
        }
        return path.toString();
    }

    private static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 10), 1)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String colour(int rgb) {
        return "#" + Integer.toHexString(0x1000000 | rgb).substring(1);
    }
}
