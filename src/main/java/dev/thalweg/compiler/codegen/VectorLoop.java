package dev.thalweg.compiler.codegen;

import static dev.thalweg.compiler.codegen.VectorInstructions.VECTOR;
import static org.objectweb.asm.Opcodes.DADD;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.schedule.Window;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Emits a loop that takes a vector of iterations at a time. Sums are kept a lane apiece, and added up at the end. */
final class VectorLoop {
    private final Code code;
    private final Variables variables;
    private final Counter counter;
    private final VectorInstructions instructions;
    private final VectorEmitter vectors;
    private final Set<Node> leaves = new LinkedHashSet<>();
    private final List<WindowWriter> writers;
    private final Map<Local, Node> sums = new LinkedHashMap<>();

    VectorLoop(Code code, Variables variables, ScalarEmitter scalars, int lanes, Statement.Loop loop) {
        this.code = code;
        this.variables = variables;
        counter = loop.range().counter();
        instructions = new VectorInstructions(code, lanes);
        Set<Element> reads = new LinkedHashSet<>();
        Map<Element, Write> writes = new LinkedHashMap<>();
        for (Statement statement : loop.body()) {
            Write write = (Write) statement;
            if (write.target() instanceof Element element) {
                writes.merge(
                        element,
                        write,
                        (first, second) -> new Write(element, first.value().plus(second.value()), true));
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
        vectors = new VectorEmitter(scalars, instructions, Window.group(reads, counter, lanes));
        writers = Window.group(writes.keySet(), counter, lanes).stream()
                .map(window -> new WindowWriter(instructions, vectors, window, writes))
                .toList();
    }

    void emit(CountedLoop loop) {
        loop.rewind();
        leaves.forEach(vectors::value);
        if (leaves.contains(counter)) {
            instructions.pushRamp();
            addTo(vectors.value(counter));
        }
        Map<Local, Slot> totals = new LinkedHashMap<>();
        for (Local sum : sums.keySet()) {
            code.load(vectors.value(Constant.ZERO));
            totals.put(sum, code.keep(VECTOR));
        }
        writers.forEach(WindowWriter::before);
        loop.emit(instructions.lanes(), () -> step(totals));
        writers.forEach(WindowWriter::after);
        totals.forEach((sum, total) -> {
            instructions.spill(total);
            variables.store(sum, () -> {
                variables.load(sum);
                code.pushFrame();
                code.push(instructions.lanes());
                code.callVirtual(Code.FRAME, "sumLanes", "(I)D");
                code.emit(DADD);
            });
        });
    }

    private void step(Map<Local, Slot> totals) {
        // All reads come first: the JIT can't tell arrays apart, so it would keep a later read behind a store.
        sums.values().forEach(vectors::value);
        writers.forEach(WindowWriter::compute);
        writers.forEach(WindowWriter::write);
        totals.forEach((sum, total) -> {
            code.load(vectors.value(sums.getOrDefault(sum, Constant.ZERO)));
            addTo(total);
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
