package dev.thalweg.solve.verdict;

import java.util.Arrays;

/**
 * Looks for negative curvature along a direction that leaves no bound. To decide whether there is any is NP-hard (Murty
 * and Kabadi 1987), so this is a search, and it may fail.
 */
final class ConeSearch {
    private static final int MOST_PRODUCTS = 500;

    private final LocalModel model;
    private final Neighbourhood near;
    private final Lanczos products;
    private final boolean[] chosen;
    private final double allowance;
    private final double[] direction;
    private final double[] product;

    ConeSearch(LocalModel model, Lanczos products, double allowance) {
        this.model = model;
        this.products = products;
        this.allowance = Math.min(allowance, MOST_PRODUCTS);
        near = model.near;
        // A scan stops at the first rise, which even a weak multiplier gives.
        chosen = model.choose(i ->
                model.isMovable(i) && model.slope.multiplier(i) * near.sizes[i] * Scan.FIRST_STEP <= model.leastGain);
        direction = new double[chosen.length];
        product = new double[chosen.length];
    }

    boolean findsWayDown() {
        return (findsPair() && model.falls(direction)) || (findsByPowers() && model.falls(direction));
    }

    /** Tries each one and each two of the unknowns on bounds, moved inward: is Hᵢᵢ &lt; 0, or Hᵢⱼ &lt; -√(Hᵢᵢ Hⱼⱼ)? */
    private boolean findsPair() {
        int[] unknowns = model.iterate.unknowns(i -> chosen[i] && near.inward(i) != 0);
        double[] own = new double[unknowns.length];
        for (int at = 0; at < unknowns.length && at < allowance; at++) {
            int i = unknowns[at];
            direction[i] = near.inward(i) * near.sizes[i];
            products.multiply(chosen, direction, product);
            own[at] = direction[i] * product[i];
            if (own[at] < 0) {
                return true;
            }
            for (int earlier = 0; earlier < at; earlier++) {
                int j = unknowns[earlier];
                double move = near.inward(j) * near.sizes[j];
                if (move * product[j] < -Math.sqrt(own[at]) * Math.sqrt(own[earlier])) {
                    direction[j] = own[at] > 0 && own[earlier] > 0 ? move * Math.sqrt(own[at] / own[earlier]) : move;
                    return true;
                }
            }
            direction[i] = 0;
        }
        return false;
    }

    /**
     * The power method on λI - H, with each unknown measured in its size. An element that would leave its bound shrinks
     * by a random factor instead, so that it can grow again once its rivals have shrunk more.
     */
    private boolean findsByPowers() {
        System.arraycopy(near.randomDirection(unknown -> chosen[unknown]), 0, direction, 0, direction.length);
        double largest = 0;
        int negative = 0;
        // Curvature that has only just turned negative would be lost in the terms of higher order.
        for (int count = 0; count < allowance && negative <= count / 2; count++) {
            products.multiply(chosen, direction, product);
            negative = model.iterate.passes().dot(direction, product) < 0 ? negative + 1 : 0;
            Arrays.setAll(product, i -> product[i] * near.sizes[i] * near.sizes[i]);
            double length = near.length(direction);
            largest = Math.max(largest, near.length(product) / length);
            if (!(largest > 0 && Double.isFinite(largest))) {
                return false;
            }
            for (int i = 0; i < direction.length; i++) {
                double next = direction[i] - product[i] / largest;
                double least = direction[i] * Math.pow(near.draw(), 4) / 4;
                direction[i] = (near.inward(i) == 0 || next / least > 1 ? next : least) / length;
            }
        }
        return negative > 0;
    }
}
