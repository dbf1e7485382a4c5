package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Optional;

/** The local derivatives from which a Hessian or Gauss-Newton matrix is assembled. Threads share it. */
public interface Tape {
    /** Records the tape, on one thread. */
    interface Recorder {
        /** Arrays that hold, end to end, a value for each of the graph's entries. The next call reuses them. */
        double[][] record(double[] point, Supervision supervision);
    }

    /** How many numbers are recorded. Unlike the graph, it costs little to find. */
    double length();

    /** How many of those the chain rule must multiply by others. */
    default double chainedLength() {
        return 0;
    }

    /** How many others are slopes of intermediate values. */
    default double slopeLength() {
        return 0;
    }

    /** How many first-order iterations should come first, if recording costs more than its length suggests. */
    default double leastWait() {
        return 0;
    }

    /** Empty if it would take too much memory. */
    Optional<Graph> graph(Supervision supervision);

    /** Only for a tape that has a graph. */
    Recorder newRecorder();
}
