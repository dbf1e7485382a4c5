package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Define;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.lower.Statements;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Cuts outer loops with independent iterations into chunks. */
final class Spreading {
    /** Roughly the operations that a call of a function such as {@code exp} stands for. */
    private static final int FUNCTION_WORK = 12;

    private static final int SHORT_LOOP = 32;

    private Spreading() {}

    static List<Statement> apply(List<Statement> program) {
        return Statements.mapLoops(
                program,
                loop -> Statements.isSlight(loop)
                        ? List.of(loop)
                        : spread(loop)
                                .orElseGet(() ->
                                        List.of(isShort(loop) ? Statements.mapBodies(loop, Spreading::apply) : loop)));
    }

    private static Optional<List<Statement>> spread(Loop loop) {
        Effects effects = new Effects(loop.body());
        if (loop.order() != Statement.Order.ASCENDING || !effects.iterationsAreIndependent()) {
            return Optional.empty();
        }
        Counter counter = loop.range().counter();
        Set<Local> sums = new LinkedHashSet<>();
        Map<Array, List<Write>> writes = new LinkedHashMap<>();
        for (Write write : effects.writes()) {
            if (write.target() instanceof Element element) {
                writes.computeIfAbsent(element.array(), array -> new ArrayList<>())
                        .add(write);
            } else {
                sums.add((Local) write.target());
            }
        }
        Set<Buffer> scattered = new LinkedHashSet<>();
        Set<Buffer> stored = new LinkedHashSet<>();
        int reach = 0;
        for (Map.Entry<Array, List<Write>> entry : writes.entrySet()) {
            OptionalInt own = reach(entry.getValue(), loop);
            reach = Math.max(reach, own.orElse(0));
            if (own.isEmpty()) {
                scattered.add(Buffer.of(entry.getKey()));
            }
            if (!entry.getValue().stream().allMatch(Write::adds)) {
                stored.add(Buffer.of(entry.getKey()));
            }
        }
        // The few steps of a short loop would take turns at what they share, so the long loop inside is spread instead.
        boolean takesTurns = isShort(loop)
                && (!scattered.isEmpty() || Statements.literalSteps(loop) < 4 * (reach + 1))
                && Statements.find(loop.body(), Loop.class).stream().anyMatch(inner -> !isShort(inner));
        if (takesTurns || stored.stream().anyMatch(scattered::contains)) {
            return Optional.empty();
        }
        Local first = new Local(Set.of(), true);
        Local last = new Local(Set.of(), true);
        Loop chunk = new Loop(new Range(counter, first, last), loop.order(), loop.body());
        return Optional.of(List.of(
                new Define(first, loop.range().first()),
                new Define(last, loop.range().last()),
                new Statement.Spread(
                        first, last, List.copyOf(sums), scattered, reach, stepWork(loop), List.of(chunk))));
    }

    /**
     * How many iterations apart two writes to one array can meet, if each iteration keeps to its own few rows: the
     * writes' first indices then differ only by literals.
     */
    private static OptionalInt reach(List<Write> writes, Loop loop) {
        if (writes.get(0).target().operands().isEmpty()) {
            return OptionalInt.empty();
        }
        Counter counter = loop.range().counter();
        List<LinearForm> rows = writes.stream()
                .map(write -> LinearForm.of(write.target().operand(0)))
                .toList();
        LinearForm sample = rows.get(0);
        Node rest = sample.rest();
        boolean aligned = sample.strided().equals(List.of(counter))
                && rest.counters().isEmpty()
                && rows.stream()
                        .allMatch(row -> row.stride(counter) == sample.stride(counter)
                                && row.base(counter).equals(sample.base(counter)));
        if (!aligned) {
            return OptionalInt.empty();
        }
        IntSummaryStatistics offsets = rows.stream().mapToInt(LinearForm::shift).summaryStatistics();
        // Vector code rewrites the untouched places next to its own, so even disjoint rows count as neighbours.
        boolean exact = writes.stream().noneMatch(Write::adds);
        return OptionalInt.of(exact ? 0 : (offsets.getMax() - offsets.getMin()) / Math.abs(sample.stride(counter)) + 2);
    }

    private static boolean isShort(Loop loop) {
        return Statements.literalSteps(loop) <= SHORT_LOOP;
    }

    private static int stepWork(Loop loop) {
        if (!Statements.find(loop.body(), Loop.class).isEmpty()) {
            return 0;
        }
        int work = 0;
        for (Statement statement : Statements.find(loop.body(), Statement.class)) {
            boolean calls = statement instanceof Define define
                    && define.value() instanceof Apply apply
                    && apply.operator().isFunction();
            work += calls ? FUNCTION_WORK : 1;
        }
        return work;
    }
}
