package dev.thalweg.solve.auto;

import dev.thalweg.solve.direction.HessianProducts;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A diagonal preconditioner D² under which the rows of DHD have about equal lengths, H being the Hessian. The square of
 * an element of DHDz, for random signs z, estimates that of its row's length (Bradley and Murray 2011), so it takes
 * only differences of gradients.
 */
final class Equilibration implements Preconditioner {
    /** These show whether the rows differ enough for more to be worth their cost. */
    private static final int FIRST_PROBES = 3;

    private static final int FURTHER_ROUNDS = 2;
    private static final int PROBES_A_ROUND = 8;

    /** The least ratio of the lengths' arithmetic mean to their geometric mean. For equal rows, chance makes it 1.1. */
    private static final double LEAST_SPREAD = 3;

    /** A row this much shorter than the usual is that of an unknown on a plateau, which must not leap. */
    private static final double SHORTEST_ROW = 1e-8;

    /** D. */
    private final double[] scales;

    private Equilibration(double[] scales) {
        this.scales = scales;
    }

    /** At the iterate's point. Empty if the present scaling, null for none, is good enough. */
    static Optional<Equilibration> improving(@Nullable Equilibration present, Iterate iterate) {
        double[] scales = new double[iterate.size()];
        Arrays.setAll(scales, unknown -> present == null ? 1 : present.scales[unknown]);
        Equilibration next = new Equilibration(scales);
        HessianProducts products = new HessianProducts(iterate, false);
        Random signs = new Random(1);
        if (!(next.equalize(iterate, products, signs, FIRST_PROBES) >= LEAST_SPREAD)) {
            return Optional.empty();
        }
        for (int round = 0; round < FURTHER_ROUNDS; round++) {
            next.equalize(iterate, products, signs, PROBES_A_ROUND);
        }
        return Optional.of(next);
    }

    /** One round of Ruiz's iteration. Returns the spread of the lengths before it; NaN if they couldn't be measured. */
    private double equalize(Iterate iterate, HessianProducts products, Random signs, int probes) {
        double[] lengths = new double[scales.length];
        double[] probe = new double[scales.length];
        double[] product = new double[scales.length];
        for (int count = 0; count < probes; count++) {
            for (int i = 0; i < probe.length; i++) {
                probe[i] = signs.nextBoolean() ? scales[i] : -scales[i];
            }
            iterate.restrict(probe);
            products.multiply(probe, product);
            for (int i = 0; i < probe.length; i++) {
                lengths[i] += scales[i] * product[i] * scales[i] * product[i];
            }
        }
        double total = 0;
        double logarithms = 0;
        int measured = 0;
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = Math.sqrt(lengths[i]);
            total += lengths[i];
            logarithms += lengths[i] > 0 ? Math.log(lengths[i]) : 0;
            measured += lengths[i] > 0 ? 1 : 0;
        }
        double usual = Math.exp(logarithms / measured);
        double spread = total / measured / usual;
        for (int i = 0; i < lengths.length && Double.isFinite(spread); i++) {
            scales[i] /= lengths[i] > 0 ? Math.sqrt(Math.max(lengths[i] / usual, SHORTEST_ROW)) : 1;
        }
        return spread;
    }

    @Override
    public boolean update() {
        return false;
    }

    @Override
    public void apply(double[] vector, double[] result) {
        for (int i = 0; i < vector.length; i++) {
            result[i] = scales[i] * scales[i] * vector[i];
        }
    }

    @Override
    public boolean isRelative() {
        return true;
    }
}
