package dev.thalweg.compiler;

import dev.thalweg.compiler.CompiledModel.Variant;
import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks the variant of a program that suits one binding, and keeps the memory that it runs in. */
final class Machine {
    private record Ready(Executable program, Frame frame) {}

    private final CompiledModel model;
    private final Binding binding;
    private final long work;
    private final boolean chunked;
    private final Map<Buffer, double[]> memory = new HashMap<>();
    private final Map<Task, @Nullable Ready[]> ready = new EnumMap<>(Task.class);
    private final Set<Task> rehearsed = EnumSet.noneOf(Task.class);
    private Supervision supervision = Supervision.NONE;
    private long scalarEffort;
    private boolean guarded;
    private boolean tabulated;

    Machine(CompiledModel model, Binding binding) {
        this.model = model;
        this.binding = binding;
        work = (long) binding.work();
        chunked = work >= CodeTarget.CHUNKED_WORK;
        guarded = !binding.indicesProven();
    }

    void supervise(Supervision replacement) {
        supervision = replacement;
    }

    Supervision supervision() {
        return supervision;
    }

    /** Runs a task on its inputs and then its outputs, which lead {@code ports}. */
    void run(Task task, boolean careful, double[][] ports, int portCount) {
        try {
            Ready chosen = ready(task, careful);
            System.arraycopy(ports, 0, chosen.frame().buffers, 0, portCount);
            chosen.frame().supervise(supervision);
            chosen.program().run(chosen.frame());
            if (Vectors.areNear() && !guarded && !careful && work >= Vectors.SMALLEST_WORK && rehearsed.add(task)) {
                new Rehearsal(model, binding, task, memory, Arrays.copyOf(ports, portCount)).beginIfItFits();
            }
        } catch (IndexOutOfBoundsException outside) {
            if (guarded) {
                throw new IndexFault();
            }
            // The optimized model computes some things ahead of their branches, and this one was not to be taken.
            guarded = true;
            ready.clear();
            run(task, careful, ports, portCount);
        }
    }

    private Ready ready(Task task, boolean careful) {
        boolean vector = !guarded && work >= Vectors.SMALLEST_WORK && Vectors.worthwhile(scalarEffort());
        @Nullable Ready[] variants = ready.computeIfAbsent(task, same -> new Ready[4]);
        int place = (careful ? 2 : 0) + (vector ? 1 : 0);
        Ready chosen = variants[place];
        if (chosen == null) {
            if (!guarded && !tabulated) {
                tabulate();
            }
            CodeTarget target = new CodeTarget(vector ? Vectors.lanes() : 0, chunked);
            Executable program = model.program(new Variant(task, careful, guarded, target));
            chosen = new Ready(program, program.newFrame(binding, memory));
            variants[place] = chosen;
        }
        return chosen;
    }

    /** Functions gain the most from vectors, so they bring a deferred change to vector code on sooner. */
    private long scalarEffort() {
        if (scalarEffort == 0) {
            scalarEffort = (long) Math.min(work * model.costOfANode(), 1e15);
        }
        return scalarEffort;
    }

    private void tabulate() {
        memory.putAll(model.optimized().literals());
        List<Buffer> tables = model.optimized().tables();
        if (!tables.isEmpty()) {
            Executable setup = model.setup(chunked);
            Frame frame = setup.newFrame(binding, memory);
            frame.supervise(supervision);
            setup.run(frame);
            for (int slot = 0; slot < tables.size(); slot++) {
                memory.put(tables.get(slot), frame.buffers[slot]);
            }
        }
        tabulated = true;
    }
}
