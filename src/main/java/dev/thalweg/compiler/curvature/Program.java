package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The code that records the coefficients of one matrix. It fits any binding, and threads share it. */
public final class Program {
    private final Expansion expansion;
    private final int depth;
    private final Map<CodeTarget, Executable> variants = new HashMap<>();

    Program(Expansion expansion, int depth) {
        this.expansion = expansion;
        this.depth = depth;
    }

    /** How many numbers each of the program's outputs holds. The tape is those outputs end to end. */
    public double[] lengths(Binding binding) {
        return DeepStack.call(depth, () -> {
            Instances outermost = new Instances(binding, Supervision.NONE);
            double[] lengths = new double[1 + expansion.series.size()];
            int output = 0;
            lengths[output++] = expansion.singles.size();
            for (Entry entry : expansion.series.keySet()) {
                lengths[output++] = outermost.values(entry.scope().size())[0];
            }
            return lengths;
        });
    }

    /** Empty if it would take too much memory. */
    public Optional<Pattern> pattern(Binding binding, Supervision supervision) {
        try {
            return Optional.of(DeepStack.call(depth, () -> new Pattern(expansion, binding, supervision)));
        } catch (Effort.Exhausted tooLarge) {
            return Optional.empty();
        }
    }

    /** For a binding whose pattern fits the memory, with its {@link #lengths}. */
    public Recorder newRecorder(Binding binding, double[] lengths) {
        return new Recorder(this, binding, lengths);
    }

    synchronized Executable executable(CodeTarget target) {
        return variants.computeIfAbsent(target, same -> DeepStack.call(depth, () -> generate(target)));
    }

    private Executable generate(CodeTarget target) {
        List<Buffer> outputs = new ArrayList<>(List.of(Buffer.of(expansion.singlesArray)));
        expansion.series.values().forEach(array -> outputs.add(Buffer.of(array)));
        return new Executable(expansion.formulation, expansion.program(), List.of(Buffer.POINT), outputs, target);
    }
}
