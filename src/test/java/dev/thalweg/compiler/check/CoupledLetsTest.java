package dev.thalweg.compiler.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoupledLetsTest {
    /** Both members hold Fibonacci numbers times the start. */
    @ParameterizedTest
    @CsvSource({"x", "2"})
    void eachStepComputesTheMembersInOrder(String start) {
        Problem problem = Model.parse(
                        "var x = 2 let a[t in 0..4] = if t == 0 then " + start
                                + " else a[t-1] + b[t-1] let b[s in 0..4] = if s == 0 then a[0] else a[s] + b[s-1] minimize x*b[4]")
                .compile();
        assertThat(problem.values("a", problem.start())).containsExactly(2, 4, 10, 26, 68);
        assertThat(problem.objective().value(problem.start())).isEqualTo(2 * 110);
    }

    @Test
    void aLetThatReadsOnlyEarlierOnesStillSeesThemWhole() {
        Problem problem = Model.parse("var x = 1 let a[t in 1..3] = t*x let b[t in 1..3] = a[4 - t] minimize b[1]")
                .compile();
        assertThat(problem.objective().value(problem.start())).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            let a[t in 1..3] = x*b[t] let b[t in 1..3] = a[t]                                   | 'a[1]' uses 'b[1]' at t = 1, which isn't computed yet
            let a[t in 1..3] = if t > 1 then b[t-1] else x let b[t in 1..3] = a[3]              | 'b[1]' uses 'a[3]'
            let a[t in 1..3] = if t > 1 then b[t-1] else x let b[t in 0..3] = 1                 | 'b' needs the same first range as 'a'
            let a[t in 1..3] = if t > 1 then b[t-1] else x param h = 1 let b[t in 1..3] = a[t]  | nothing else stands between them
            let a[t in 1..3] = b[t-1] + x let b[t in 1..3] = a[t]                               | index 0 is out of range at t = 1
            """)
    void aMistakeIsExplained(String lets, String words) {
        assertThatThrownBy(() -> Model.parse("var x " + lets + " minimize a[3]").compile())
                .hasMessageContaining(words);
    }

    @Test
    void aBranchOnUnknownsIsCheckedWhenItIsTaken() {
        Problem problem = Model.parse(
                        "var x = -1 let a[t in 1..3] = if x > 0 then b[t] else x let b[t in 1..3] = 2*a[t] minimize b[3]")
                .compile();
        assertThat(problem.objective().value(problem.start())).isEqualTo(-2);
        assertThatThrownBy(() -> problem.objective().value(new double[] {1}))
                .hasMessageContaining("isn't computed yet");
    }
}
