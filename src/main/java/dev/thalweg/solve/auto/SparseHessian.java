package dev.thalweg.solve.auto;

import dev.thalweg.solve.direction.HessianProducts;
import dev.thalweg.solve.precondition.HessianPreconditioner;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.verdict.LocalHessian;
import dev.thalweg.solve.verdict.Scales;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Hessian of many unknowns: products with it, and its factors if the solve has been able to afford them. */
final class SparseHessian implements LocalHessian {
    private final HessianProducts products;
    private final double[] sizes;
    private final @Nullable HessianPreconditioner factors;
    private final @Nullable Preconditioner preconditioner;

    /** @param preconditioner the one that the last steps used */
    SparseHessian(HessianProducts products, Scales scales, @Nullable Preconditioner preconditioner) {
        this.preconditioner = preconditioner;
        this.products = products;
        sizes = scales.sizes();
        factors = preconditioner instanceof HessianPreconditioner hessian && hessian.isComplete() ? hessian : null;
        if (factors != null) {
            factors.refresh();
        }
    }

    @Override
    public Shape restrictTo(boolean[] chosen) {
        if (factors == null || !factors.restrictTo(chosen)) {
            return Shape.UNPROVEN;
        }
        return factors.isShifted() ? Shape.SINGULAR : Shape.DEFINITE;
    }

    @Override
    public Optional<double[]> diagonal() {
        return Optional.ofNullable(factors).map(HessianPreconditioner::diagonal);
    }

    @Override
    public void multiply(double[] vector, double[] product) {
        double length = 0;
        for (int unknown = 0; unknown < sizes.length; unknown++) {
            length = Math.max(length, Math.abs(vector[unknown]) / sizes[unknown]);
        }
        products.multiplyAll(vector, DifferenceHessian.STEP / length, product);
    }

    @Override
    public void precondition(double[] vector, double[] result) {
        if (preconditioner == null) {
            System.arraycopy(vector, 0, result, 0, vector.length);
        } else {
            preconditioner.apply(vector, result);
        }
    }

    @Override
    public boolean isSmall() {
        return false;
    }
}
