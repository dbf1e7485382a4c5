package dev.thalweg.compiler.codegen;

import static dev.thalweg.compiler.codegen.VectorInstructions.MASK;
import static dev.thalweg.compiler.codegen.VectorInstructions.VECTOR;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IMUL;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.schedule.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Type;

/** Emits the expressions of a vector loop, each once, a lane for each iteration. */
final class VectorEmitter {
    private record Load(Element first, int distance) {}

    private record Cursor(Slot start, int stride) {}

    private final Code code;
    private final Slot offset;
    private final Map<Element, Cursor> cursors = new HashMap<>();
    private final ScalarEmitter scalars;
    private final VectorInstructions instructions;
    private final Map<Element, Window> windows = new HashMap<>();
    private final Map<Node, Slot> values = new HashMap<>();
    private final Map<Node, Slot> masks = new HashMap<>();
    private final Map<Load, List<Slot>> loads = new HashMap<>();

    VectorEmitter(ScalarEmitter scalars, VectorInstructions instructions, List<Window> reads) {
        this.code = instructions.code();
        this.scalars = scalars;
        offset = code.newSlot(Type.INT_TYPE);
        this.instructions = instructions;
        reads.forEach(window -> window.members().keySet().forEach(member -> windows.put(member, window)));
    }

    /** Finds where the windows start, and returns the slot that counts the elements from there, at 0. */
    Slot begin(List<Window> all) {
        for (Window window : all) {
            scalars.pushStart(window.first());
            cursors.put(window.first(), new Cursor(code.keep(Type.INT_TYPE), window.stride()));
        }
        code.push(0);
        code.store(offset);
        return offset;
    }

    Slot value(Node node) {
        Slot slot = values.get(node);
        if (slot == null) {
            push(node);
            slot = code.keep(VECTOR);
            values.put(node, slot);
        }
        return slot;
    }

    private void push(Node node) {
        if (node instanceof Element element) {
            read(element);
        } else if (node instanceof Choice choice) {
            select(choice.condition(), choice.whenTrue(), choice.whenFalse());
        } else if (node instanceof Apply apply && apply.operator().isComparison()) {
            select(node, Constant.ONE, Constant.ZERO);
        } else if (node instanceof Apply apply) {
            List<Slot> operands = node.operands().stream().map(this::value).toList();
            code.load(operands.get(0));
            for (Slot operand : operands.subList(1, operands.size())) {
                code.load(operand);
                instructions.apply(apply.operator());
            }
            if (operands.size() == 1) {
                instructions.apply(apply.operator());
            }
        } else {
            instructions.broadcast(() -> scalars.pushDouble(node));
        }
    }

    private void select(Node condition, Node whenTrue, Node whenFalse) {
        List.of(value(whenFalse), value(whenTrue), mask(condition)).forEach(code::load);
        instructions.blend();
    }

    private Slot mask(Node condition) {
        Slot slot = masks.get(condition);
        if (slot == null) {
            if (condition instanceof Apply apply && apply.operator().isComparison()) {
                instructions.pushComparison(apply.operator(), value(apply.operand(0)), value(apply.operand(1)));
            } else {
                instructions.pushComparison(Operator.NOT_EQUAL, value(condition), value(Constant.ZERO));
            }
            slot = code.keep(MASK);
            masks.put(condition, slot);
        }
        return slot;
    }

    /** Loads as many vectors as the stride is wide, and picks the element's lanes from them. */
    private void read(Element element) {
        Window window = Objects.requireNonNull(windows.get(element));
        int stride = window.stride();
        int distance = window.members().getOrDefault(element, 0);
        if (stride == 1) {
            instructions.load(() -> pushPlace(window.first(), distance));
            return;
        }
        List<Slot> rotated = loads.computeIfAbsent(new Load(window.first(), distance - distance % stride), load -> {
            List<Slot> vectors = new ArrayList<>();
            for (int vector = 0; vector < stride; vector++) {
                int start = load.distance() + vector * instructions.lanes();
                instructions.load(() -> pushPlace(load.first(), start));
                vectors.add(code.keep(VECTOR));
            }
            return instructions.shuffles().rotated(vectors);
        });
        instructions.shuffles().pushColumn(rotated, distance % stride);
    }

    /** Pushes the buffer and index of the place {@code distance} after a window's first element. */
    void pushPlace(Element first, int distance) {
        Cursor cursor = Objects.requireNonNull(cursors.get(first));
        scalars.pushBuffer(Buffer.of(first.array()));
        code.load(offset);
        code.push(cursor.stride());
        code.emit(IMUL);
        code.load(cursor.start());
        code.push(distance);
        code.emit(IADD, IADD);
    }
}
