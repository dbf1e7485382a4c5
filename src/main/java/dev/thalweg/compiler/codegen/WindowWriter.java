package dev.thalweg.compiler.codegen;

import static dev.thalweg.compiler.codegen.VectorInstructions.VECTOR;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP2;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.schedule.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.Type;

/**
 * Emits a vector loop's writes to one window, so that each place in memory is written once. Overlapping vector stores
 * would stall the processor, so what is meant for a later iteration's place is shifted along the lanes, and carried
 * over to the next vector in a register. {@code ScalarLanes} does the same additions in the same order.
 */
final class WindowWriter {
    /** Adding this changes nothing, not even the sign of a zero. */
    private static final Constant NEUTRAL = new Constant(-0.0);

    private final Code code;
    private final VectorInstructions instructions;
    private final VectorEmitter vectors;
    private final Window window;
    private final int stride;
    private final int lanes;
    private final Map<Integer, Node> values = new TreeMap<>();

    /** By distance: the member's last vectors, the oldest first. */
    private final Map<Integer, List<Slot>> carried = new TreeMap<>();

    private final List<Slot> earlierContents = new ArrayList<>();
    private final boolean overwrites;

    WindowWriter(VectorInstructions instructions, VectorEmitter vectors, Window window, Map<Element, Write> writes) {
        this.code = instructions.code();
        this.instructions = instructions;
        this.vectors = vectors;
        this.window = window;
        stride = window.stride();
        lanes = instructions.lanes();
        boolean stores = false;
        for (Write write : writes.values()) {
            Integer distance = window.members().get((Element) write.target());
            if (distance != null) {
                values.put(distance, write.value());
                stores |= !write.adds();
            }
        }
        overwrites = stores;
    }

    /** If the loop overwrites, only the places before its first store hold anything yet. They are added back later. */
    void before() {
        Slot zero = vectors.value(Constant.ZERO);
        for (int distance : values.keySet()) {
            if (distance >= stride) {
                carried.put(distance, instructions.copies(zero, (distance / stride - 1) / lanes + 1));
            }
        }
        for (int distance = 0; overwrites && distance < window.width() - stride; distance++) {
            vectors.pushPlace(window.first(), distance);
            code.emit(DALOAD);
            Slot contents = code.keep(Type.DOUBLE_TYPE);
            vectors.pushPlace(window.first(), distance);
            Slot index = code.keep(Type.INT_TYPE);
            earlierContents.addAll(List.of(code.keep(Type.getType(double[].class)), index, contents));
        }
    }

    void compute() {
        values.values().forEach(vectors::value);
    }

    void write() {
        List<Slot> columns = new ArrayList<>();
        for (int column = 0; column < stride; column++) {
            columns.add(column(column));
        }
        List<Slot> ordered = stride == 1 ? columns : instructions.shuffles().interleaved(columns);
        for (int vector = 0; vector < stride; vector++) {
            int start = vector * lanes;
            Runnable place = () -> vectors.pushPlace(window.first(), start);
            code.load(ordered.get(vector));
            if (!overwrites) {
                instructions.load(place);
                instructions.apply(Operator.ADD);
            }
            instructions.store(place);
        }
    }

    /** The total for every stride-th place, from the members that fall on those places. */
    private Slot column(int column) {
        boolean started = false;
        for (Map.Entry<Integer, Node> member : values.entrySet()) {
            if (member.getKey() % stride == column) {
                pushShifted(member.getKey(), vectors.value(member.getValue()));
                if (started) {
                    instructions.apply(Operator.ADD);
                }
                started = true;
            }
        }
        return started ? code.keep(VECTOR) : vectors.value(NEUTRAL);
    }

    private void pushShifted(int distance, Slot current) {
        List<Slot> previous = carried.get(distance);
        if (previous == null) {
            code.load(current);
            return;
        }
        instructions
                .shuffles()
                .pushShifted(
                        previous.get(0),
                        previous.size() > 1 ? previous.get(1) : current,
                        (distance / stride - 1) % lanes + 1);
        code.load(current);
        instructions.append(previous);
    }

    /** Adds what is still carried to the places just past the last vector, at which the counter now points. */
    void after() {
        for (int distance = 0; overwrites && distance < window.width() - stride; distance++) {
            vectors.pushPlace(window.first(), distance);
            code.emit(DCONST_0, DASTORE);
        }
        carried.forEach((distance, last) -> {
            instructions.spill(last);
            for (int back = 1; back <= distance / stride; back++) {
                vectors.pushPlace(window.first(), distance - back * stride);
                code.emit(DUP2, DALOAD);
                instructions.pushSpilled(last.size() * lanes - back);
                code.emit(DALOAD, DADD, DASTORE);
            }
        });
        for (int at = 0; at < earlierContents.size(); at += 3) {
            code.load(earlierContents.get(at));
            code.load(earlierContents.get(at + 1));
            code.emit(DUP2, DALOAD);
            code.load(earlierContents.get(at + 2));
            code.emit(DADD, DASTORE);
        }
    }
}
