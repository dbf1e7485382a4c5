package dev.thalweg.solve;

import dev.thalweg.solve.run.Step;

/** Shows a step to a formula of the user's, which can't change it. */
final class StepView implements BetaFormula.Step {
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
