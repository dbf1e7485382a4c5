package dev.thalweg.solve.preset;

import dev.thalweg.solve.auto.Auto;
import dev.thalweg.solve.constrained.InnerMethod;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.GradientTest;
import java.util.Optional;

/** A configuration, as a solve that may have constraints or kinks needs it. */
public record ConfiguredMethod(Configuration configuration) implements InnerMethod {
    @Override
    public Driver asChosen() {
        return configuration;
    }

    @Override
    public Driver toTolerance(double tolerance) {
        return configuration.withStop("max-norm").withTolerance(tolerance);
    }

    @Override
    public Optional<GradientTest> newTest() {
        return isAuto() && !configuration.stop().wasChosen() ? Optional.empty() : Optional.of(configuration.newTest());
    }

    @Override
    public boolean choosesItsSteps() {
        return isAuto() && !configuration.steps().wereChosen();
    }

    private boolean isAuto() {
        return configuration.choice().method() instanceof Method.Automatic;
    }

    @Override
    public Driver automatic() {
        return Configuration.parse("auto");
    }

    @Override
    public Driver minimumCheck() {
        return Configuration.parse("auto").withOwnMethod(Auto::check);
    }
}
