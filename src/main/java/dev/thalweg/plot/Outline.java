package dev.thalweg.plot;

import java.util.ArrayList;
import java.util.List;

/** Straight strokes on the page, whose origin is at the top left. */
final class Outline {
    /** Closer than this to the last corner, another can't be seen. Dropping it keeps files of long series small. */
    private static final double RESOLUTION = 0.4;

    record Corner(double x, double y, boolean joined) {}

    private final List<Corner> corners = new ArrayList<>();
    private boolean penDown;

    Outline add(double x, double y) {
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            return lift();
        }
        if (penDown) {
            Corner last = corners.get(corners.size() - 1);
            if (Math.abs(x - last.x()) < RESOLUTION && Math.abs(y - last.y()) < RESOLUTION) {
                return this;
            }
        }
        corners.add(new Corner(x, y, penDown));
        penDown = true;
        return this;
    }

    Outline lift() {
        penDown = false;
        return this;
    }

    List<Corner> corners() {
        return corners;
    }
}
