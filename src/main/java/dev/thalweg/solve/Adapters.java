package dev.thalweg.solve;

import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.direction.ConjugateDirection;
import dev.thalweg.solve.preset.Method;
import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Walk;

/** The API's interfaces as the internal packages see them, so that those never import this one. */
final class Adapters {
    private Adapters() {}

    static Target target(Objective objective) {
        return new ObjectiveTarget(objective);
    }

    static Conditioner conditioner(Preconditioner preconditioner, Walk walk) {
        return new Conditioner() {
            @Override
            public boolean update() {
                return true;
            }

            @Override
            public void apply(double[] vector, double[] result) {
                preconditioner.apply(walk.point(), vector, result);
            }
        };
    }

    static Method method(BetaFormula formula) {
        return (run, parts) -> {
            StepView view = new StepView();
            return parts.descend(
                    run,
                    new ConjugateDirection(run.walk(), step -> formula.beta(view.of(step)), parts.conditioner()),
                    false);
        };
    }

    private record ObjectiveTarget(Objective objective) implements Target {
        @Override
        public double evaluate(double[] point, double[] gradient) {
            return objective.evaluate(point, gradient);
        }

        @Override
        public boolean hasValue() {
            return objective instanceof ValueObjective;
        }

        @Override
        public double value(double[] point) {
            return ((ValueObjective) objective).value(point);
        }

        @Override
        public boolean hasHessian() {
            return objective instanceof SecondOrderObjective;
        }

        @Override
        public void hessianProduct(double[] point, double[] direction, double[] product) {
            ((SecondOrderObjective) objective).hessianProduct(point, direction, product);
        }
    }

    private static final class StepView implements BetaFormula.Step {
        private Step step = new Step();

        StepView of(Step step) {
            this.step = step;
            return this;
        }

        @Override
        public double alpha() {
            return step.alpha;
        }

        @Override
        public double value() {
            return step.value;
        }

        @Override
        public double oldValue() {
            return step.oldValue;
        }

        @Override
        public double gg() {
            return step.gg;
        }

        @Override
        public double g0g0() {
            return step.g0g0;
        }

        @Override
        public double yg() {
            return step.yg;
        }

        @Override
        public double yy() {
            return step.yy;
        }

        @Override
        public double yd() {
            return step.yd();
        }

        @Override
        public double gd() {
            return step.gd;
        }

        @Override
        public double g0d() {
            return step.g0d;
        }

        @Override
        public double dd() {
            return step.dd;
        }
    }
}
