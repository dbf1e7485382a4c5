package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;

import dev.thalweg.compiler.codegen.Code.Slot;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** A loop in the form that the JIT knows best: an {@code int} counter, a fixed step and an exclusive limit. */
final class CountedLoop {
    private CountedLoop() {}

    /** The counter holds its first value, and the limit is on the stack. Afterwards the counter is past the range. */
    static void emit(Code code, Slot counter, int step, Runnable body) {
        Slot limit = code.keep(Type.INT_TYPE);
        Label top = new Label();
        Label done = new Label();
        code.load(counter);
        code.load(limit);
        code.jump(step > 0 ? IF_ICMPGE : IF_ICMPLE, done);
        code.mark(top);
        body.run();
        code.method().visitIincInsn(counter.index(), step);
        code.load(counter);
        code.load(limit);
        code.jump(step > 0 ? IF_ICMPLT : IF_ICMPGT, top);
        code.mark(done);
    }
}
