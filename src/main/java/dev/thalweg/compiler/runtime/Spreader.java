package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.Workers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one loop in chunks. The chunks follow from sizes alone, and their results are combined in order, so the bits are
 * the same on any number of threads.
 *
 * <p>Chunks never write one element at the same time. Where neighbours overlap at their borders, the even chunks run
 * before the odd ones. A small buffer that all of them add to is copied for each; with a large one they take turns.
 */
public final class Spreader implements Workers.Chunks {
    /**
     * What the compiler knows of the loop; see {@code Statement.Spread}.
     *
     * @param first the register that holds the range's first value, and likewise {@code last} and {@code sums}
     * @param scattered the slots of buffers, and likewise {@code scratch}, which each thread needs for itself
     */
    public record Plan(
            Procedure body,
            int first,
            int last,
            List<Integer> sums,
            List<Integer> scattered,
            List<Integer> scratch,
            int reach,
            int stepWork) {}

    private static final int MOST_CHUNKS = 64;

    /** Handing a chunk to another thread takes microseconds, so a chunk should take tens of them. */
    private static final double LEAST_CHUNK_WORK = 250_000;

    /** Clearing and adding up the chunks' own buffers may take this share of the loop's operations. */
    private static final double COPYING_SHARE = 0.05;

    private static final int MOST_COPIED_ELEMENTS = 1 << 22;
    private static final int PADDING = 16;
    private static final double[] NOTHING = {};

    private final Plan plan;
    private final int[] sums;
    private final int[] scattered;
    private final boolean[] isScratch;
    private final Frame frame;
    private final double evaluationWork;
    private final Workers workers = new Workers();
    private final @Nullable Frame[] frames = new Frame[Workers.available()];
    private final double[] partialSums;
    private final double[][] copies;
    private long start;
    private long steps;
    private int chunks;
    private boolean copying;
    private int phase;
    private int phases;

    Spreader(Plan plan, Frame frame, double evaluationWork) {
        this.plan = plan;
        this.frame = frame;
        this.evaluationWork = evaluationWork;
        sums = plan.sums().stream().mapToInt(Integer::intValue).toArray();
        scattered = plan.scattered().stream().mapToInt(Integer::intValue).toArray();
        isScratch = new boolean[frame.buffers.length];
        plan.scratch().forEach(slot -> isScratch[slot] = true);
        partialSums = new double[MOST_CHUNKS * sums.length];
        copies = new double[MOST_CHUNKS * scattered.length][0];
    }

    /** Made by the thread that first needs it, and so away from the other workers' cache lines. */
    private Frame worker(int number) {
        Frame worker = frames[number];
        if (worker == null) {
            double[][] buffers = new double[frame.buffers.length][];
            Arrays.fill(buffers, NOTHING);
            worker = new Frame(buffers, frame.layout, frame.registers.length + PADDING, List.of(), 0);
            frames[number] = worker;
        }
        return worker;
    }

    void run() {
        start = Math.round(frame.registers[plan.first()]);
        steps = Math.round(frame.registers[plan.last()]) - start + 1;
        double work = plan.stepWork() > 0 ? (double) steps * plan.stepWork() : evaluationWork;
        chunks = (int) Math.min(Math.min(MOST_CHUNKS, work / LEAST_CHUNK_WORK), (double) steps / (plan.reach() + 1));
        if (chunks <= 1) {
            plan.body().run(frame);
            return;
        }
        copying = chooseCopying(work);
        boolean together = copying || scattered.length == 0;
        phases = together && plan.reach() > 0 ? 2 : 1;
        for (phase = 0; phase < phases; phase++) {
            int count = (chunks - phase + phases - 1) / phases;
            workers.run(count, together ? frame.supervision().threads() : 1, this);
        }
        combine();
    }

    /** Whether each chunk gets its own copy of the scattered buffers, for which it may be worth having fewer chunks. */
    private boolean chooseCopying(double work) {
        long length = 0;
        for (int slot : scattered) {
            length += frame.buffers[slot].length;
        }
        double affordable = Math.min(work * COPYING_SHARE, MOST_COPIED_ELEMENTS) / Math.max(1, length);
        if (length == 0 || affordable < Math.min(chunks, 8)) {
            return false;
        }
        chunks = (int) Math.min(chunks, affordable);
        return true;
    }

    @Override
    public void run(int turn, int number) {
        frame.supervision().poll();
        int chunk = turn * phases + phase;
        Frame worker = worker(number);
        worker.supervise(frame.supervision());
        for (int slot = 0; slot < isScratch.length; slot++) {
            if (!isScratch[slot]) {
                worker.buffers[slot] = frame.buffers[slot];
            }
        }
        for (int index = 0; copying && index < scattered.length; index++) {
            worker.buffers[scattered[index]] = clearedCopy(chunk, index);
        }
        System.arraycopy(frame.registers, 0, worker.registers, 0, frame.registers.length);
        worker.registers[plan.first()] = (double) (start + Math.floorDiv(steps * chunk, chunks));
        worker.registers[plan.last()] = (double) (start + Math.floorDiv(steps * (chunk + 1), chunks) - 1);
        for (int register : sums) {
            worker.registers[register] = 0;
        }
        plan.body().run(worker);
        for (int index = 0; index < sums.length; index++) {
            partialSums[chunk * sums.length + index] = worker.registers[sums[index]];
        }
    }

    private double[] clearedCopy(int chunk, int index) {
        int position = chunk * scattered.length + index;
        int length = frame.buffers[scattered[index]].length;
        if (copies[position].length == length) {
            Arrays.fill(copies[position], 0);
        } else {
            copies[position] = new double[length];
        }
        return copies[position];
    }

    private void combine() {
        for (int chunk = 0; chunk < chunks; chunk++) {
            for (int index = 0; index < sums.length; index++) {
                frame.registers[sums[index]] += partialSums[chunk * sums.length + index];
            }
            for (int index = 0; copying && index < scattered.length; index++) {
                double[] total = frame.buffers[scattered[index]];
                double[] part = copies[chunk * scattered.length + index];
                for (int place = 0; place < total.length; place++) {
                    total[place] += part[place];
                }
            }
        }
    }
}
