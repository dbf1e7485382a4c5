package dev.thalweg.plot;

/** A rectangle on the page. */
record Rectangle(double left, double top, double width, double height) {
    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    boolean holds(double x, double y) {
        return x >= left - 1 && x <= right() + 1 && y >= top - 1 && y <= bottom() + 1;
    }

    Outline outline() {
        return new Outline()
                .add(left, top)
                .add(right(), top)
                .add(right(), bottom())
                .add(left, bottom())
                .add(left, top);
    }
}
