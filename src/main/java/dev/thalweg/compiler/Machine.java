package dev.thalweg.compiler;

import dev.thalweg.compiler.CompiledModel.Variant;
import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.schedule.Target;
import dev.thalweg.machine.Rehearsals;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Picks the variant of a program that suits one binding, and keeps the memory that it runs in. */
final class Machine {
    /** A rehearsal needs another point and gradient, and each may take this share of the heap. */
    private static final double REHEARSAL_SHARE = 0.02;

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
        chunked = work >= Target.CHUNKED_WORK;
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
                rehearse(task, Arrays.copyOf(ports, portCount));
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

    /** The rehearsal shares the tables. It works on copies of the point and the results, whatever they hold by then. */
    private void rehearse(Task task, double[][] ports) {
        if ((double) Double.BYTES * ports[0].length > Runtime.getRuntime().maxMemory() * REHEARSAL_SHARE) {
            return;
        }
        Map<Buffer, double[]> tables = new HashMap<>(memory);
        tables.keySet().removeIf(buffer -> buffer.role() != Array.Role.SCRATCH);
        Rehearsals.add(work, new Consumer<>() {
            private @Nullable Ready own;

            @Override
            public void accept(Supervision pauses) {
                if (own == null) {
                    Executable program =
                            model.program(new Variant(task, false, false, new Target(Vectors.lanes(), chunked)));
                    own = new Ready(program, program.newFrame(binding, tables));
                    for (int port = 0; port < ports.length; port++) {
                        own.frame().buffers[port] = ports[port].clone();
                    }
                }
                own.frame().supervise(pauses);
                own.program().run(own.frame());
            }
        });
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
            Target target = new Target(vector ? Vectors.lanes() : 0, chunked);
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
