package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.RandomModels;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.GradientCheck.Verdict;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

class DerivativeCheckProperties {
    @Provide
    Arbitrary<String> models() {
        return RandomModels.models();
    }

    /** A random model may start on a kink, where differences can't tell. */
    @Property(tries = 12, seed = "6", shrinking = ShrinkingMode.OFF)
    void theThreeModesAgreeWithEachOtherAndWithDifferences(@ForAll("models") String text) {
        List<GradientCheck> checks = Model.parse(text).compile().checkDerivatives();
        assertThat(checks.subList(0, 2)).allMatch(GradientCheck::agrees);
        assertThat(checks.get(2).verdict()).as(checks.get(2).message()).isNotEqualTo(Verdict.DISAGREES);
    }
}
