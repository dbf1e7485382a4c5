package dev.thalweg.solve.precondition;

import dev.thalweg.solve.run.Iterate;

/** An application's own preconditioner, which may change at every point. */
public record UserPreconditioner(dev.thalweg.solve.Preconditioner matrix, Iterate iterate) implements Preconditioner {
    @Override
    public boolean update() {
        return true;
    }

    @Override
    public void apply(double[] vector, double[] result) {
        matrix.apply(iterate.point(), vector, result);
    }
}
