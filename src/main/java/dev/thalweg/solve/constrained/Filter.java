package dev.thalweg.solve.constrained;

import java.util.ArrayList;
import java.util.List;

/**
 * Pairs of an infeasibility θ and a barrier function φ, each of which a new point must improve on in one of the two
 * (Wächter and Biegler 2006, section 2.3). Values of φ are relative to the present point's.
 */
final class Filter {
    static final double MARGIN_OF_INFEASIBILITY = 1e-5;
    static final double MARGIN_OF_VALUE = 1e-8;

    private final List<double[]> pairs = new ArrayList<>();
    private final double greatestInfeasibility;

    Filter(double greatestInfeasibility) {
        this.greatestInfeasibility = greatestInfeasibility;
    }

    void clear() {
        pairs.clear();
    }

    /** Adds the present point, which has this infeasibility. */
    void add(double infeasibility) {
        pairs.add(new double[] {(1 - MARGIN_OF_INFEASIBILITY) * infeasibility, -MARGIN_OF_VALUE * infeasibility});
    }

    /** Notes that φ at the present point has changed by so much. */
    void move(double change) {
        pairs.forEach(pair -> pair[1] -= change);
    }

    boolean accepts(double infeasibility, double change) {
        for (double[] pair : pairs) {
            if (infeasibility > pair[0] && change > pair[1]) {
                return false;
            }
        }
        return infeasibility <= greatestInfeasibility;
    }
}
