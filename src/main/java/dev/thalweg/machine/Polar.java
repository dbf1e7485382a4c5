package dev.thalweg.machine;

import static java.lang.Math.fma;

/** A point's length and angle, within 3 ulp, by formulas that vector code can follow to the last bit. */
public final class Polar {
    /** Between these, a sum of squares has lost no digit to underflow, and a sum of sizes can't overflow. */
    public static final double SMALLEST = 0x1p-960;

    public static final double LARGEST = 0x1p960;

    /** tan(π/8). */
    public static final double HALF_OCTANT = 0.41421356237309503;

    public static final double QUARTER_PI = Elementary.HALF_PI / 2;
    public static final double QUARTER_PI_REST = Elementary.HALF_PI_REST / 2;

    /** A Chebyshev fit of (atan(t) - t)/t³ in t², the highest degree first. */
    private static final double[] ARCTANGENT = {
        -0x1.3a27dd63af0a7p-6,
        0x1.415ebcba15fd3p-5,
        -0x1.a09838b71a7cfp-5,
        0x1.dfe60585956a5p-5,
        -0x1.10fa73c8057afp-4,
        0x1.3b1262bf324fdp-4,
        -0x1.745d0b25982f3p-4,
        0x1.c71c71852a359p-4,
        -0x1.2492492436016p-3,
        0x1.9999999999349p-3,
        -0x1.5555555555555p-2
    };

    private Polar() {}

    public static double[] arctangentCoefficients() {
        return ARCTANGENT.clone();
    }

    public static double hypot(double x, double y) {
        double square = x * x + y * y;
        return square >= SMALLEST && square <= LARGEST ? Math.sqrt(square) : Math.hypot(x, y);
    }

    /** The angle is the nearest multiple of π/4, plus or minus the arctangent of some t with |t| ≤ tan(π/8). */
    public static double atan2(double y, double x) {
        double low = Math.min(Math.abs(x), Math.abs(y));
        double high = Math.max(Math.abs(x), Math.abs(y));
        if (!(high >= SMALLEST && high <= LARGEST) || !Elementary.IS_FUSED) {
            return Math.atan2(y, x);
        }
        double octants = low > HALF_OCTANT * high ? 1 : 0;
        double t = (low - octants * high) / (high + octants * low);
        double z = t * t;
        double sum = 0;
        for (double coefficient : ARCTANGENT) {
            sum = fma(sum, z, coefficient);
        }
        double rest = fma(t * z, sum, t);
        if (Math.abs(y) > Math.abs(x)) {
            octants = 2 - octants;
            rest = -rest;
        }
        if (x < 0) {
            octants = 4 - octants;
            rest = -rest;
        }
        return Math.copySign(fma(octants, QUARTER_PI, fma(octants, QUARTER_PI_REST, rest)), y);
    }
}
