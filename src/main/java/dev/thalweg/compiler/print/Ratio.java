package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A coefficient in the arithmetic that a reader does, where three times 0.1 is 0.3. It is in lowest terms. */
record Ratio(BigInteger top, BigInteger bottom) {
    static final Ratio ONE = new Ratio(BigInteger.ONE, BigInteger.ONE);

    /** A number of more digits than this was probably computed, and may be a fraction. */
    private static final int TYPED_DIGITS = 12;

    private static final int LARGEST_BOTTOM = 1000;

    Ratio {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        top = top.divide(common);
        bottom = bottom.divide(common);
    }

    /** The fraction or short decimal that rounds to a finite value. */
    static Ratio of(double value) {
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        if (decimal.precision() > TYPED_DIGITS && Math.abs(value) < LARGEST_BOTTOM) {
            for (int bottom = 3; bottom <= LARGEST_BOTTOM; bottom++) {
                if (Math.rint(value * bottom) / bottom == value) {
                    return new Ratio(BigInteger.valueOf(Math.round(value * bottom)), BigInteger.valueOf(bottom));
                }
            }
        }
        BigDecimal whole = decimal.scale() < 0 ? decimal.setScale(0) : decimal;
        return new Ratio(whole.unscaledValue(), BigInteger.TEN.pow(whole.scale()));
    }

    Ratio plus(Ratio other) {
        return new Ratio(top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
    }

    Ratio times(Ratio other) {
        return new Ratio(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Ratio negated() {
        return new Ratio(top.negate(), bottom);
    }

    Ratio size() {
        return new Ratio(top.abs(), bottom);
    }

    Ratio inverse() {
        return new Ratio(bottom, top);
    }

    int sign() {
        return top.signum();
    }

    double value() {
        return new BigDecimal(top)
                .divide(new BigDecimal(bottom), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Whether it reads better as a fraction, like 2/3, than as a decimal, like 0.25. */
    boolean isFraction() {
        return bottom.bitLength() < 20
                && top.bitLength() < 40
                && BigInteger.TEN.pow(20).mod(bottom).signum() != 0;
    }

    Node numerator() {
        return new Constant(isFraction() ? top.doubleValue() : value());
    }

    Node denominator() {
        return new Constant(isFraction() ? bottom.doubleValue() : 1);
    }
}
