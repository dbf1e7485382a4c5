package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.runtime.Procedure;
import dev.thalweg.compiler.runtime.Spreader;
import dev.thalweg.compiler.runtime.WarmUpFrame;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.compiler.schedule.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A program as loaded classes. It fits any binding of its model, and can be shared between threads. */
public final class Executable {
    private final FrameLayout layout;
    private final Procedure entry;
    private final List<Spreader.Plan> plans;
    private final int registerCount;
    private final int portCount;
    private final boolean hasLaneLoops;
    private final List<byte[]> classFiles;
    private final List<Procedure> vectorLoops;

    /**
     * Generates the code that fills {@code outputs}. The caller hands the inputs and then the outputs to each run, as
     * the first of {@link Frame#buffers}.
     */
    public Executable(
            Formulation formulation,
            List<Statement> program,
            List<Buffer> inputs,
            List<Buffer> outputs,
            CodeTarget target) {
        List<Buffer> ports = new ArrayList<>(inputs);
        ports.addAll(outputs);
        portCount = ports.size();
        layout = new FrameLayout(formulation, ports);
        Schedule schedule = Schedule.of(program, outputs, target);
        hasLaneLoops = schedule.hasLaneLoops();
        Assembly assembly = new Assembly(schedule.statements(), layout, target.lanes());
        entry = assembly.entry();
        plans = assembly.plans();
        registerCount = assembly.registerCount();
        classFiles = assembly.classFiles();
        vectorLoops = assembly.vectorLoops();
    }

    /**
     * The memory for runs on one thread.
     *
     * @param memory the large buffers that the programs of one evaluator share; missing ones are added
     */
    public Frame newFrame(Binding binding, Map<Buffer, double[]> memory) {
        return new Frame(
                layout.buffers(binding, memory, portCount),
                layout.numbers(binding),
                registerCount,
                plans,
                binding.work());
    }

    /** Whether vector code would differ from scalar code. */
    boolean hasLaneLoops() {
        return hasLaneLoops;
    }

    /** Each of the vector loops and kernels, on numbers of its own. */
    public List<Runnable> exercises() {
        WarmUpFrame frame = new WarmUpFrame(layout.slotCount(), layout.numberCount(), registerCount);
        return vectorLoops.stream().<Runnable>map(loop -> () -> frame.run(loop)).toList();
    }

    public void run(Frame frame) {
        entry.run(frame);
    }

    /** The generated classes, for inspection. */
    public List<byte[]> classFiles() {
        return classFiles;
    }
}
