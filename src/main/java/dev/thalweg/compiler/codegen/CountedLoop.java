package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Range;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** A loop in the form that the JIT knows best: an {@code int} counter, a fixed step and an exclusive limit. */
record CountedLoop(Code code, Variables variables, ScalarEmitter scalars, Range range) {
    /** Sets the counter to the range's first value, for code that runs before an ascending loop. */
    void rewind() {
        scalars.pushInt(range.first());
        code.store(variables.slot(range.counter()));
    }

    /** Afterwards the counter stands one step past the range. */
    void emit(int step, Runnable body) {
        Slot counter = variables.slot(range.counter());
        scalars.pushInt(step > 0 ? range.first() : range.last());
        code.store(counter);
        scalars.pushInt(step > 0 ? range.last() : range.first());
        code.push(Integer.signum(step));
        code.emit(IADD);
        Slot limit = code.keep(Type.INT_TYPE);
        Label top = new Label();
        Label done = new Label();
        code.load(counter);
        code.load(limit);
        code.jump(step > 0 ? IF_ICMPGE : IF_ICMPLE, done);
        code.mark(top);
        variables.publish(range.counter());
        body.run();
        code.method().visitIincInsn(counter.index(), step);
        code.load(counter);
        code.load(limit);
        code.jump(step > 0 ? IF_ICMPLT : IF_ICMPGT, top);
        code.mark(done);
    }
}
