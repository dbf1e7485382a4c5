package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Tier;
import dev.thalweg.machine.Vectors;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Routine} for one binding on one thread, on scalar or on vector code. Once warm, it allocates nothing.
 */
public final class Machine {
    private record Ready(Executable code, Frame frame) {}

    private final Routine routine;
    private final CodeTarget target;
    private final Binding binding;
    private final Map<Buffer, double[]> memory;
    private final Ready scalar;
    private final Tier tier;
    private @Nullable Ready vector;

    /**
     * @param target that of the scalar code
     * @param memory the tables, and the large buffers that several machines share; missing ones are added
     */
    public Machine(Routine routine, CodeTarget target, Binding binding, Map<Buffer, double[]> memory) {
        this.routine = routine;
        this.target = target;
        this.binding = binding;
        this.memory = memory;
        scalar = ready(target);
        tier = new Tier(routine.warmUp(target));
    }

    private Ready ready(CodeTarget fitted) {
        Executable code = routine.code(fitted);
        return new Ready(code, code.newFrame(binding, memory));
    }

    /**
     * Runs on the inputs and then the outputs, which lead {@code ports}. An output that the program sizes itself is
     * replaced there.
     *
     * @throws IndexFault if the point leads to an invalid index
     */
    public void run(double[][] ports, Supervision supervision) {
        if (scalar.code().hasLaneLoops()) {
            run(tier.begin() ? vector() : scalar, ports, supervision);
            tier.end();
        } else {
            run(scalar, ports, supervision);
        }
    }

    private Ready vector() {
        if (vector == null) {
            vector = ready(target.withLanes(Vectors.lanes()));
        }
        return vector;
    }

    private void run(Ready ready, double[][] ports, Supervision supervision) {
        System.arraycopy(ports, 0, ready.frame().buffers, 0, routine.portCount());
        ready.frame().supervise(supervision);
        try {
            ready.code().run(ready.frame());
        } catch (IndexOutOfBoundsException outside) {
            throw new IndexFault();
        }
        System.arraycopy(ready.frame().buffers, 0, ports, 0, routine.portCount());
    }
}
