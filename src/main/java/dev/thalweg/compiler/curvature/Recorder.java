package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.codegen.Machine;
import dev.thalweg.compiler.codegen.Routine;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Program} for one binding on one thread. Once warm, it allocates nothing. */
public final class Recorder {
    private static final int INPUTS = 2;

    private final Routine careful;
    private final Binding binding;
    private final Map<Buffer, double[]> memory = new HashMap<>();
    private final double[][] ports;
    private final double[][] outputs;
    private Routine routine;
    private @Nullable Machine machine;

    Recorder(Routine fast, Routine careful, Binding binding, double[] extents, double[] lengths) {
        this.routine = fast;
        this.careful = careful;
        this.binding = binding;
        outputs = new double[lengths.length][];
        Arrays.setAll(outputs, output -> new double[(int) lengths[output]]);
        ports = new double[INPUTS + outputs.length][];
        ports[1] = extents;
        System.arraycopy(outputs, 0, ports, INPUTS, outputs.length);
    }

    /** The coefficients at a point, in the order of the pattern. The arrays are reused by the next call. */
    public double[][] record(double[] point, Supervision supervision) {
        ports[0] = point;
        run(supervision);
        if (!routine.equals(careful) && holdsNaN()) {
            // A zero in the data is there at every point, so the careful program stays.
            routine = careful;
            machine = null;
            run(supervision);
        }
        return outputs;
    }

    private void run(Supervision supervision) {
        if (machine == null) {
            machine = new Machine(routine, CodeTarget.of(binding.work()), binding, memory);
        }
        machine.run(ports, supervision);
    }

    private boolean holdsNaN() {
        for (double[] output : outputs) {
            for (double coefficient : output) {
                if (Double.isNaN(coefficient)) {
                    return true;
                }
            }
        }
        return false;
    }
}
