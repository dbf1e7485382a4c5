package dev.thalweg.solve.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The model of rounding error, held against exact arithmetic. */
class RoundOffProperties {
    @Property(tries = 200, seed = "1")
    void aSumErrsByNoMoreThanItsBound(@ForAll Random random) {
        double[] terms = random.doubles(1 + random.nextInt(3000)).toArray();
        double sum = 0;
        BigDecimal exact = BigDecimal.ZERO;
        for (double term : terms) {
            sum += term;
            exact = exact.add(new BigDecimal(term));
        }
        assertThat(exact.subtract(new BigDecimal(sum)).abs().doubleValue())
                .isLessThanOrEqualTo(RoundOff.ofSum(sum, terms.length));
    }

    @Property(tries = 500, seed = "2")
    void aSquaredResidualThatCancelsErrsByNoMoreThanItsBound(@ForAll Random random) {
        double x = random.nextDouble(1, 100);
        double slope = random.nextDouble(0.1, 10);
        double observed = slope * x * (1 + Math.pow(10, -random.nextInt(17)));
        double value = (observed - slope * x) * (observed - slope * x);
        BigDecimal exact = new BigDecimal(observed)
                .subtract(new BigDecimal(slope).multiply(new BigDecimal(x)))
                .pow(2);
        double magnitude = RoundOff.magnitude(new double[] {x}, new double[] {2 * slope * slope});
        assertThat(exact.subtract(new BigDecimal(value)).abs().doubleValue())
                .isLessThanOrEqualTo(RoundOff.least(value, magnitude));
    }
}
