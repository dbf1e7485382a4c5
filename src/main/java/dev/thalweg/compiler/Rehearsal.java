package dev.thalweg.compiler;

import dev.thalweg.compiler.CompiledModel.Variant;
import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Rehearsals;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task's vector code for {@link Rehearsals}. It shares a solve's tables, and works on copies of its point and
 * results, whatever those hold by then.
 */
final class Rehearsal implements Consumer<Supervision> {
    /** Each copy may take this share of the heap. */
    private static final double HEAP_SHARE = 0.02;

    private final CompiledModel model;
    private final Binding binding;
    private final Task task;
    private final Map<Buffer, double[]> tables;
    private final double[][] ports;
    private @Nullable Frame frame;

    Rehearsal(CompiledModel model, Binding binding, Task task, Map<Buffer, double[]> memory, double[][] ports) {
        this.model = model;
        this.binding = binding;
        this.task = task;
        this.ports = ports;
        tables = new HashMap<>(memory);
        tables.keySet().removeIf(buffer -> buffer.role() != Array.Role.SCRATCH);
    }

    void beginIfItFits() {
        if ((double) Double.BYTES * ports[0].length <= Runtime.getRuntime().maxMemory() * HEAP_SHARE) {
            Rehearsals.add((long) binding.work(), this);
        }
    }

    @Override
    public void accept(Supervision pauses) {
        CodeTarget target = new CodeTarget(Vectors.lanes(), binding.work() >= CodeTarget.CHUNKED_WORK);
        Executable program = model.program(new Variant(task, false, false, target));
        if (frame == null) {
            frame = program.newFrame(binding, tables);
            for (int port = 0; port < ports.length; port++) {
                frame.buffers[port] = ports[port].clone();
            }
        }
        frame.supervise(pauses);
        program.run(frame);
    }
}
