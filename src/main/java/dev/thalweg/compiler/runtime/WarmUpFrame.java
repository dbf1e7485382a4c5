package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.VectorWarmUp;
import java.util.Arrays;
import java.util.List;

/** Made-up memory in which any vector loop of a program can run, so that the JIT compiles it. */
public final class WarmUpFrame {
    /** Room for the widest stride, and for a kernel's second result. */
    private static final int ROOM = 4 * VectorWarmUp.EXERCISE_LENGTH + Frame.STRIP;

    /** Every kernel takes this as an ordinary argument. */
    private static final double ORDINARY = 0.3;

    private final Frame frame;
    private int runs;

    public WarmUpFrame(int buffers, int numbers, int registers) {
        frame = new Frame(new double[buffers][ROOM], new int[numbers], registers, List.of(), 0);
        frame.indexMask = 0;
    }

    /**
     * Every other run has an extreme argument, since the JIT drops compiled code that meets a branch it hasn't seen.
     */
    public void run(Procedure loop) {
        runs++;
        for (double[] buffer : frame.buffers) {
            Arrays.fill(buffer, 0, VectorWarmUp.EXERCISE_LENGTH, ORDINARY);
            buffer[1] = runs % 2 == 0 ? ORDINARY : Double.NaN;
        }
        loop.run(frame);
    }
}
