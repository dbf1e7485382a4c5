package dev.thalweg.plot;

/** The shapes that mark points: regular polygons and stars. */
public enum Mark {
    CIRCLE(16, 0, 1, 1),
    SQUARE(4, 45, 1.2, 1.2),
    TRIANGLE_UP(3, 0, 1.35, 1.35),
    DIAMOND(4, 0, 1.3, 1.3),
    TRIANGLE_DOWN(3, 180, 1.35, 1.35),
    STAR(10, 0, 1.5, 0.65),
    TRIANGLE_RIGHT(3, 90, 1.35, 1.35),
    CROSS(8, 45, 1.55, 0.5);

    private final int corners;
    private final double turn;
    private final double evenRadius;
    private final double oddRadius;

    Mark(int corners, double degrees, double evenRadius, double oddRadius) {
        this.corners = corners;
        this.turn = Math.toRadians(degrees);
        this.evenRadius = evenRadius;
        this.oddRadius = oddRadius;
    }

    Outline at(double x, double y, double size) {
        Outline outline = new Outline();
        for (int corner = 0; corner < corners; corner++) {
            double angle = turn + 2 * Math.PI * corner / corners;
            double radius = size * (corner % 2 == 0 ? evenRadius : oddRadius);
            outline.add(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
        }
        return outline;
    }
}
