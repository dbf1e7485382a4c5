package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.schedule.Window;
import dev.thalweg.machine.PartialSums;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Emits a loop that takes a vector of iterations at a time. The lanes of one vector or several, taking turns, hold
 * partial sums.
 */
final class VectorLoop {
    private final Code code;
    private final Variables variables;
    private final ScalarEmitter scalars;
    private final Range range;
    private final Counter counter;
    private final List<Window> windows = new ArrayList<>();
    private final VectorInstructions instructions;
    private final VectorEmitter vectors;
    private final Set<Node> leaves = new LinkedHashSet<>();
    private final List<WindowWriter> writers;
    private final Map<Local, Node> sums = new LinkedHashMap<>();

    VectorLoop(Code code, Variables variables, ScalarEmitter scalars, int lanes, Statement.Loop loop) {
        this.code = code;
        this.variables = variables;
        this.scalars = scalars;
        range = loop.range();
        counter = range.counter();
        instructions = new VectorInstructions(code, lanes);
        Set<Element> reads = new LinkedHashSet<>();
        Map<Element, Write> writes = new LinkedHashMap<>();
        for (Statement statement : loop.body()) {
            Write write = (Write) statement;
            if (write.target() instanceof Element element) {
                writes.put(element, write);
            } else {
                sums.put((Local) write.target(), write.value());
            }
            for (Node node : Nodes.under(write.value(), inner -> !(inner instanceof Element))) {
                if (node instanceof Element element) {
                    reads.add(element);
                } else if (node.operands().isEmpty()) {
                    leaves.add(node);
                }
            }
        }
        List<Window> read = Window.group(reads, counter);
        List<Window> written = Window.group(writes.keySet(), counter);
        windows.addAll(read);
        windows.addAll(written);
        vectors = new VectorEmitter(scalars, instructions, read);
        writers = written.stream()
                .map(window -> new WindowWriter(instructions, vectors, window, writes))
                .toList();
    }

    void emit() {
        scalars.pushInt(range.first());
        code.store(variables.slot(counter));
        Slot offset = vectors.begin(windows);
        leaves.forEach(vectors::value);
        vectors.value(Constant.ZERO);
        if (leaves.contains(counter)) {
            instructions.pushRamp();
            addTo(vectors.value(counter));
        }
        Map<Local, List<Slot>> totals = new LinkedHashMap<>();
        sums.keySet()
                .forEach(sum -> totals.put(
                        sum,
                        instructions.copies(vectors.value(Constant.ZERO), PartialSums.COUNT / instructions.lanes())));
        writers.forEach(WindowWriter::before);
        scalars.pushCount(range.length());
        CountedLoop.emit(code, offset, instructions.lanes(), () -> step(totals));
        writers.forEach(WindowWriter::after);
        totals.forEach((sum, total) -> {
            instructions.spill(total);
            variables.addPartialSums(sum, () -> instructions.pushSpilled(0));
        });
    }

    private void step(Map<Local, List<Slot>> totals) {
        // All reads come first: the JIT can't tell arrays apart, so it would keep a later read behind a store.
        sums.values().forEach(vectors::value);
        writers.forEach(WindowWriter::compute);
        writers.forEach(WindowWriter::write);
        totals.forEach((sum, total) -> {
            code.load(vectors.value(sums.getOrDefault(sum, Constant.ZERO)));
            code.load(total.get(0));
            instructions.apply(Operator.ADD);
            instructions.append(total);
        });
        if (leaves.contains(counter)) {
            code.load(vectors.value(new Constant(instructions.lanes())));
            addTo(vectors.value(counter));
        }
    }

    private void addTo(Slot total) {
        code.load(total);
        instructions.apply(Operator.ADD);
        code.store(total);
    }
}
