package dev.thalweg.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TierTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;

    private final List<Runnable> background = new ArrayList<>();

    private Tier tierOf(Runnable exercise) {
        assumeTrue(Vectors.lanes() > 0 && Vectors.policy() == Vectors.Policy.WHEN_COMPILED);
        return new Tier(new VectorWarmUp(() -> List.of(exercise), background::add), () -> now);
    }

    /** Says whether any of so many runs of a millisecond took vector code. */
    private boolean run(Tier tier, int runs) {
        boolean onVectors = false;
        for (int run = 0; run < runs; run++) {
            onVectors |= tier.begin();
            now += MILLISECOND;
            tier.end();
        }
        return onVectors;
    }

    @Test
    void shortWorkWarmsNothingUp() {
        assertThat(run(tierOf(() -> {}), 90)).isFalse();
        assertThat(background).isEmpty();
    }

    @Test
    void longWorkStaysOnScalarCodeUntilItsOneWarmUpIsOver() {
        List<double[]> boxes = new ArrayList<>();
        Tier tier = tierOf(() -> {
            if (boxes.size() < 100) {
                boxes.add(new double[VectorWarmUp.EXERCISE_LENGTH]);
            }
        });
        assertThat(run(tier, 5000)).isFalse();
        assertThat(background).hasSize(1);
        background.get(0).run();
        assertThat(boxes).as("the exercise went on while it allocated").hasSize(100);
        assertThat(tier.begin()).isTrue();
    }

    @Test
    void aWarmUpThatRunsOutOfMemoryLeavesScalarCode() {
        Tier tier = tierOf(() -> {
            throw new OutOfMemoryError();
        });
        run(tier, 5000);
        background.get(0).run();
        assertThat(tier.begin()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "8, 17, , , true",
        "4, 17, , , true",
        "2, 17, , , false",
        "2, 25, , , true",
        "8, 17, TieredStopAtLevel, 2, false",
        "8, 17, UseCompiler, false, false",
        "8, 25, UseJVMCICompiler, true, false",
        "8, 17, CompilationMode, quick-only, false",
        "8, 17, MaxVectorSize, '', false"
    })
    void vectorsNeedC2AndEnoughLanes(int lanes, int release, String flag, String value, boolean expected) {
        Map<String, String> flags = new HashMap<>(Map.of(
                "MaxVectorSize", "64", "UseCompiler", "true", "TieredStopAtLevel", "4", "TieredCompilation", "true"));
        flags.put(flag, value);
        assertThat(Jit.compilesVectors(lanes, release, name -> flags.getOrDefault(name, "")))
                .isEqualTo(expected);
    }
}
