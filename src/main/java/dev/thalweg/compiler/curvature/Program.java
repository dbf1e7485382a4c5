package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.codegen.Routine;
import dev.thalweg.compiler.fit.Effort;
import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.BindingMemo;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statements;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The code that records the coefficients of one matrix. It fits any binding, and threads share it. */
public final class Program {
    private final Expansion expansion;
    private final int depth;
    private final Routine fast;
    private final Routine careful;
    private final BindingMemo<double[]> lengths = new BindingMemo<>();
    private final BindingMemo<double[]> extents = new BindingMemo<>();
    private final int chainedSingles;
    private final int singleSlopes;

    Program(Expansion expansion, int depth) {
        this.expansion = expansion;
        this.depth = depth;
        chainedSingles = (int)
                expansion.singles.keySet().stream().filter(Entry::isChained).count();
        singleSlopes = (int) expansion.singles.keySet().stream()
                .filter(Entry::isSlopeByUnknown)
                .count();
        List<Buffer> outputs = new ArrayList<>(List.of(Buffer.of(expansion.singlesArray)));
        expansion.series.values().forEach(array -> outputs.add(Buffer.of(array)));
        List<Buffer> inputs = List.of(Buffer.POINT, Buffer.of(expansion.extentsArray));
        careful = new Routine(depth, expansion.formulation, expansion::program, inputs, outputs);
        fast = new Routine(depth, expansion.formulation, () -> withPlainProducts(expansion.program()), inputs, outputs);
    }

    /** The program without the rule that zero times infinity is zero. Where that matters, it gives NaN. */
    private static List<Statement> withPlainProducts(List<Statement> statements) {
        return statements.stream()
                .map(statement -> statement instanceof Statement.Define define
                                && define.value().is(Operator.CHAIN)
                        ? new Statement.Define(
                                define.local(),
                                new Apply(Operator.MULTIPLY, define.value().operands(), Span.NONE))
                        : Statements.mapBodies(statement, Program::withPlainProducts))
                .toList();
    }

    /**
     * How many numbers each of the program's outputs holds. The tape is those outputs end to end. The caller must not
     * change the array.
     */
    public double[] lengths(Binding binding) {
        return values(
                lengths,
                binding,
                () -> Stream.concat(
                        Stream.of(new Constant(expansion.singles.size())),
                        expansion.series.keySet().stream()
                                .map(entry -> entry.scope().size())));
    }

    /** How many numbers in outputs of these {@link #lengths} are multiplied out by the chain rule. */
    public double chainedLength(double[] lengths) {
        return chainedSingles + lengthOfSeries(lengths, Entry::isChained);
    }

    /** How many are slopes of intermediate values by unknowns. */
    public double slopeLength(double[] lengths) {
        return singleSlopes + lengthOfSeries(lengths, Entry::isSlopeByUnknown);
    }

    private double lengthOfSeries(double[] lengths, Predicate<Entry> counts) {
        double total = 0;
        int output = 1;
        for (Entry entry : expansion.series.keySet()) {
            total += counts.test(entry) ? lengths[output] : 0;
            output++;
        }
        return total;
    }

    private double[] values(BindingMemo<double[]> memo, Binding binding, Supplier<Stream<Node>> constants) {
        return memo.get(
                binding,
                read -> DeepStack.call(
                        depth,
                        () -> constants
                                .get()
                                .mapToDouble(
                                        new Interpreter(expansion.formulation, read, "", Supervision.NONE)::valueOrNaN)
                                .toArray()));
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
        return new Recorder(
                fast, careful, binding, values(extents, binding, () -> expansion.extents().stream()), lengths);
    }
}
