package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Program} for one binding on one thread. After the first run of each variant it allocates nothing. */
public final class Recorder {
    private record Ready(Executable code, Frame frame) {}

    private final Program program;
    private final Binding binding;
    private final double[][] outputs;
    private final @Nullable Ready[] variants = new Ready[2];

    Recorder(Program program, Binding binding, double[] lengths) {
        this.program = program;
        this.binding = binding;
        outputs = new double[lengths.length][];
        Arrays.setAll(outputs, output -> new double[(int) lengths[output]]);
    }

    /** The coefficients at a point, in the order of the pattern. The arrays are reused by the next call. */
    public double[][] record(double[] point, Supervision supervision) {
        Ready ready = ready(Vectors.worthwhile((long) binding.work()));
        ready.frame().buffers[0] = point;
        ready.frame().supervise(supervision);
        try {
            ready.code().run(ready.frame());
        } catch (IndexOutOfBoundsException outside) {
            // A sum that was moved ahead of its branch was never meant to run. The solver does without this matrix.
            for (double[] output : outputs) {
                Arrays.fill(output, Double.NaN);
            }
        }
        return outputs;
    }

    private Ready ready(boolean vector) {
        Ready ready = variants[vector ? 1 : 0];
        if (ready == null) {
            Executable code =
                    program.executable(new CodeTarget(vector ? Vectors.lanes() : 0, binding.work() >= CodeTarget.CHUNKED_WORK));
            ready = new Ready(code, code.newFrame(binding, new HashMap<>()));
            System.arraycopy(outputs, 0, ready.frame().buffers, 1, outputs.length);
            variants[vector ? 1 : 0] = ready;
        }
        return ready;
    }
}
