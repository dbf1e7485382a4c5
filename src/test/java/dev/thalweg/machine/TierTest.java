package dev.thalweg.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TierTest {
    private static final long MILLISECOND = 1_000_000;

    private long now;

    /** The milliseconds of so many runs, of which a scalar one takes 1. */
    private long millisecondsOf(int runs, LongSupplier vectorMilliseconds) {
        assumeTrue(Vectors.lanes() > 0 && Vectors.policy() == Vectors.Policy.WHEN_FASTER);
        Tier tier = new Tier(new VectorWarmUp(), () -> now);
        for (int run = 0; run < runs; run++) {
            now += tier.begin() ? vectorMilliseconds.getAsLong() * MILLISECOND : MILLISECOND;
            tier.end();
        }
        return now / MILLISECOND;
    }

    @Test
    void shortWorkNeverTriesVectors() {
        assertThat(millisecondsOf(1000, () -> 1000)).isEqualTo(1000);
    }

    @Test
    void slowVectorCodeCostsHalfAsMuchAgainAtMost() {
        assertThat(millisecondsOf(5000, () -> 30)).isBetween(5001L, 7500L);
    }

    @Test
    void vectorCodeThatHasBecomeFasterStays() {
        long[] trials = {0};
        assertThat(millisecondsOf(100_000, () -> trials[0]++ < 10 ? 30 : 0)).isLessThan(3000);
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
