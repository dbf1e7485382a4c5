package dev.thalweg.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
    private static final List<String> NAMES = List.of("rate", "height", "x", "N", "cg-descent");

    @Test
    void findsEachKindOfSlip() {
        for (String slip : List.of("rtae", "rat", "ratee", "rale", "RATE")) {
            assertThat(Spelling.nearest(slip, NAMES)).as(slip).contains("rate");
        }
        assertThat(Spelling.nearest("cgdecsent", NAMES)).contains("cg-descent");
        assertThat(Spelling.nearest("n", NAMES)).contains("N");
    }

    @Test
    void suggestsNothingFarAway() {
        for (String word : List.of("y", "width", "", "r".repeat(100_000))) {
            assertThat(Spelling.suggestion(word, NAMES)).isEmpty();
        }
    }

    @Test
    void caseBreaksATie() {
        assertThat(Spelling.suggestion("Bta", List.of("beta", "Beta"))).isEqualTo("; did you mean 'Beta'?");
    }
}
