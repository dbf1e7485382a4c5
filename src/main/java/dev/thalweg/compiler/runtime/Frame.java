package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.PartialSums;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.VectorWarmUp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memory of one generated program on one thread, and the helpers that its code calls. */
public final class Frame {
    /** How many elements a staged vector loop takes through its stages at a time. */
    public static final int STRIP = 512;

    /** About a millisecond's operations: a look at the clock then costs nothing to speak of. */
    private static final double WORK_BETWEEN_POLLS = 1e6;

    public final double[][] buffers;

    /** Lengths, origins and offsets of arrays. */
    public final int[] layout;

    /** The locals that pass from one method to another. */
    public final double[] registers;

    /** Where vectors are put to be read a lane at a time. */
    public final double[] lanes = new double[PartialSums.COUNT];

    private final Spreader[] spreaders;
    private final Clearing clearing = new Clearing();
    private @Nullable MatrixMultiplier multiplier;

    /** 0 in an {@link WarmUpFrame}. It is a mask, because the JIT would specialize a branch for the warm-up. */
    int indexMask = -1;

    private Supervision supervision = Supervision.NONE;
    private double workSincePoll;

    /** Makes a frame; {@code work} estimates the operations of a whole evaluation. */
    public Frame(double[][] buffers, int[] layout, int registerCount, List<Spreader.Plan> plans, double work) {
        this.buffers = buffers;
        this.layout = layout;
        this.registers = new double[registerCount];
        this.spreaders = new Spreader[plans.size()];
        for (int index = 0; index < spreaders.length; index++) {
            spreaders[index] = new Spreader(plans.get(index), this, work);
        }
    }

    public Supervision supervision() {
        return supervision;
    }

    public void supervise(Supervision replacement) {
        supervision = replacement;
    }

    /** Where in its buffer a vector loop starts. */
    public int start(int index) {
        return index & indexMask;
    }

    /** How many elements a vector loop takes. */
    public int count(int count) {
        return (count & indexMask) | (VectorWarmUp.EXERCISE_LENGTH & ~indexMask);
    }

    /** Each matrix is a buffer, and the indices of its first element and of the next down and across. */
    @SuppressWarnings("TooManyParameters") // Generated code allocates nothing.
    public void multiply(
            double[] target,
            int targetFirst,
            int targetBelow,
            int targetBeside,
            double[] left,
            int leftFirst,
            int leftBelow,
            int leftBeside,
            double[] right,
            int rightFirst,
            int rightBelow,
            int rightBeside,
            int rows,
            int columns,
            int depth,
            boolean adds) {
        if (multiplier == null) {
            multiplier = new MatrixMultiplier();
        }
        multiplier.target.set(target, targetFirst, targetBelow - targetFirst, targetBeside - targetFirst);
        multiplier.left.set(left, leftFirst, leftBelow - leftFirst, leftBeside - leftFirst);
        multiplier.right.set(right, rightFirst, rightBelow - rightFirst, rightBeside - rightFirst);
        multiplier.multiply(rows, columns, depth, adds, supervision);
    }

    public void poll(double work) {
        workSincePoll += work;
        if (workSincePoll > WORK_BETWEEN_POLLS) {
            workSincePoll = 0;
            supervision.poll();
        }
    }

    public void spread(int plan) {
        spreaders[plan].run();
    }

    public void reserve(int slot, double size) {
        int room = buffers[slot].length;
        if (room < size) {
            // Doubling keeps a triangular loop, which asks for one more each time, from allocating each time.
            buffers[slot] = new double[(int) Math.max(size, Math.min(2.0 * room, 0x1p30))];
        }
    }

    /** Zeroes all but the places from {@code first} to {@code last}. */
    public void clear(double[] buffer, int first, int last) {
        clearing.clear(buffer, 0, first, supervision.threads());
        clearing.clear(buffer, last + 1, buffer.length, supervision.threads());
    }
}
