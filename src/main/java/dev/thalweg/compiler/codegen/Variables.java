package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.D2I;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.I2D;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.machine.PartialSums;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Type;

/**
 * Where one method keeps locals and counters. They live in JVM slots, except that those shared with other methods pass
 * through the frame's registers. A method that calls no other fetches these at its start and hands them back at its
 * end.
 */
final class Variables {
    private final Code code;
    private final MethodScope scope;
    private final Map<Node, Integer> registers;
    private final Map<Node, Slot> slots = new HashMap<>();
    private final Set<Local> changedImports = new LinkedHashSet<>();

    Variables(Code code, MethodScope scope, Map<Node, Integer> registers) {
        this.code = code;
        this.scope = scope;
        this.registers = registers;
    }

    /** Whether what the method reads from the frame stays as it was at the start. */
    boolean isUndisturbed() {
        return scope.isUndisturbed();
    }

    void load(Local local) {
        if (staysInRegister(local)) {
            pushRegister(local);
            code.emit(DALOAD);
        } else {
            code.load(slot(local));
        }
    }

    /** Sets a local to the double that {@code value} pushes. */
    void store(Local local, Runnable value) {
        if (staysInRegister(local)) {
            pushRegister(local);
            value.run();
            code.emit(DASTORE);
            return;
        }
        value.run();
        code.store(slot(local));
        if (scope.imports().contains(local)) {
            changedImports.add(local);
        }
    }

    /** Adds to a local the partial sums at the array and index that {@code place} pushes. */
    void addPartialSums(Local sum, Runnable place) {
        store(sum, () -> {
            load(sum);
            place.run();
            code.callStatic(Type.getInternalName(PartialSums.class), "drain", "([DI)D");
            code.emit(DADD);
        });
    }

    /** The slot of a counter, which holds an {@code int}, or of a local that has one. */
    Slot slot(Node node) {
        Type type = node instanceof Counter ? Type.INT_TYPE : Type.DOUBLE_TYPE;
        if (!scope.imports().contains(node)) {
            return slots.computeIfAbsent(node, key -> code.newSlot(type));
        }
        return code.fetchedOnce(node, type, () -> {
            pushRegister(node);
            code.emit(DALOAD);
            if (node instanceof Counter) {
                code.emit(D2I);
            }
        });
    }

    /** Lets the methods that this one calls see a counter's present value. */
    void publish(Counter counter) {
        if (registers.containsKey(counter) && !scope.callees().isEmpty()) {
            pushRegister(counter);
            code.load(slot(counter));
            code.emit(I2D, DASTORE);
        }
    }

    void handBack() {
        for (Local local : changedImports) {
            pushRegister(local);
            code.load(slot(local));
            code.emit(DASTORE);
        }
    }

    private boolean staysInRegister(Local local) {
        return registers.containsKey(local)
                && !(isUndisturbed() && scope.imports().contains(local));
    }

    private void pushRegister(Node node) {
        code.pushFrameField("registers", "[D");
        code.push(registers.getOrDefault(node, -1));
    }
}
