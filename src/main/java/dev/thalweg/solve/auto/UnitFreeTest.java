package dev.thalweg.solve.auto;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StoppingTest;

/** A stopping test that gives the same verdict whatever the units of the objective and of each unknown. */
abstract class UnitFreeTest implements StoppingTest {
    /** What active. */
    enum Reason {
        STATIONARY("the gradient is zero"),
        SETTLED("the remaining step is negligible beside each unknown (a test free of units)"),
        AT_FLOOR("what is left to gain is below the value's rounding error (a test free of units)");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    private Reason reason = Reason.STATIONARY;
    private boolean stalled;

    /** Asks once more, now that no step helps. That is evidence of the rounding floor, so the test is milder. */
    final Status afterStall(Run run) {
        stalled = true;
        Status ending = run.iterate(this, () -> false);
        stalled = false;
        return ending;
    }

    final boolean isStalled() {
        return stalled;
    }

    /** Returns {@code holds}, and notes the reason to report. */
    final boolean verdict(boolean holds, Reason because) {
        reason = because;
        return holds;
    }

    @Override
    public abstract boolean holds(Iterate iterate);

    @Override
    public final String describe() {
        return reason.words;
    }
}
