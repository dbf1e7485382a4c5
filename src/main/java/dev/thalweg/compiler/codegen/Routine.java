package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.VectorWarmUp;
import dev.thalweg.machine.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A program, and its code for each target that has been asked for. It serves every binding and every thread. */
public final class Routine {
    private final int depth;
    private final Formulation formulation;
    private final Supplier<List<Statement>> program;
    private final List<Buffer> inputs;
    private final List<Buffer> outputs;
    private final Map<CodeTarget, Executable> code = new HashMap<>();
    private final Map<CodeTarget, VectorWarmUp> warmUps = new HashMap<>();

    /** @param depth how deep the passes over the program recurse */
    public Routine(
            int depth,
            Formulation formulation,
            Supplier<List<Statement>> program,
            List<Buffer> inputs,
            List<Buffer> outputs) {
        this.depth = depth;
        this.formulation = formulation;
        this.program = program;
        this.inputs = inputs;
        this.outputs = outputs;
    }

    public synchronized Executable code(CodeTarget target) {
        return code.computeIfAbsent(
                target,
                same -> DeepStack.call(
                        depth, () -> new Executable(formulation, program.get(), inputs, outputs, target)));
    }

    /** The JIT warm-up of the vector code for a scalar target. */
    synchronized VectorWarmUp warmUp(CodeTarget scalar) {
        return warmUps.computeIfAbsent(
                scalar,
                same -> new VectorWarmUp(
                        () -> code(scalar.withLanes(Vectors.lanes())).exercises()));
    }

    int portCount() {
        return inputs.size() + outputs.size();
    }
}
