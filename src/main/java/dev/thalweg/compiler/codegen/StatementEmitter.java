package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_M1;

import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.runtime.ScalarStrips;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Emits the statements of one method. */
final class StatementEmitter {
    private static final String SIMD = "dev/thalweg/compiler/runtime/simd/";

    private final Assembly assembly;
    private final Code code;
    private final Variables variables;
    private final ScalarEmitter scalars;

    StatementEmitter(Assembly assembly, Code code, Variables variables, ScalarEmitter scalars) {
        this.assembly = assembly;
        this.code = code;
        this.variables = variables;
        this.scalars = scalars;
    }

    void emit(List<Statement> statements) {
        for (Statement statement : statements) {
            emit(statement);
        }
    }

    private void emit(Statement statement) {
        if (statement instanceof Statement.Define define) {
            variables.store(define.local(), () -> scalars.pushDouble(define.value()));
        } else if (statement instanceof Statement.Write write) {
            write(write);
        } else if (statement instanceof Statement.If branch) {
            branch(branch);
        } else if (statement instanceof Statement.Loop loop) {
            loop(loop);
        } else if (statement instanceof Statement.Outlined outlined) {
            code.callProcedure(assembly.generate(outlined.body()));
        } else if (statement instanceof Statement.Clear clear) {
            clear(clear);
        } else if (statement instanceof Statement.Blockwise blockwise) {
            callKernel(blockwise);
        } else if (statement instanceof Statement.Multiply multiply) {
            multiply(multiply);
        } else if (statement instanceof Statement.Drain drain) {
            variables.addPartialSums(drain.sum(), () -> scalars.pushPlace(drain.first()));
        } else {
            callFrame(statement);
        }
    }

    private void callKernel(Statement.Blockwise blockwise) {
        List<Element> places = new ArrayList<>(blockwise.sources());
        places.add(blockwise.target());
        for (Element place : places) {
            scalars.pushBuffer(Buffer.of(place.array()));
            scalars.pushStart(place);
        }
        scalars.pushCount(blockwise.count());
        String vectorStrips = SIMD + (blockwise.sources().size() == 1 ? "VectorStrips" : "VectorPairStrips");
        code.callStatic(
                assembly.lanes() > 1 ? vectorStrips : Type.getInternalName(ScalarStrips.class),
                blockwise.function().name().toLowerCase(Locale.ROOT),
                "(" + "[DI".repeat(places.size()) + "I)V");
    }

    private void multiply(Statement.Multiply multiply) {
        code.pushFrame();
        for (Statement.Matrix matrix : List.of(multiply.target(), multiply.left(), multiply.right())) {
            scalars.pushPlace(matrix.first());
            scalars.pushIndex(matrix.below());
            scalars.pushIndex(matrix.beside());
        }
        multiply.sizes().forEach(scalars::pushInt);
        code.push(multiply.adds() ? 1 : 0);
        code.callVirtual(Code.FRAME, "multiply", "([DIII[DIII[DIIIIIIZ)V");
    }

    private void callFrame(Statement statement) {
        code.pushFrame();
        if (statement instanceof Statement.Reserve reserve) {
            code.push(scalars.slot(Buffer.of(reserve.scratch())));
            scalars.pushDouble(reserve.size());
            code.callVirtual(Code.FRAME, "reserve", "(ID)V");
        } else if (statement instanceof Statement.Poll poll) {
            scalars.pushDouble(poll.work());
            code.callVirtual(Code.FRAME, "poll", "(D)V");
        } else {
            code.push(assembly.plan((Statement.Spread) statement));
            code.callVirtual(Code.FRAME, "spread", "(I)V");
        }
    }

    private void write(Statement.Write write) {
        if (write.target() instanceof Local local) {
            variables.store(local, () -> scalars.pushDouble(write.adds() ? local.plus(write.value()) : write.value()));
            return;
        }
        scalars.pushPlace((Element) write.target());
        if (write.adds()) {
            code.emit(DUP2, DALOAD);
        }
        scalars.pushDouble(write.value());
        if (write.adds()) {
            code.emit(DADD);
        }
        code.emit(DASTORE);
    }

    private void branch(Statement.If branch) {
        Label otherwise = new Label();
        Label done = new Label();
        scalars.jumpUnless(branch.condition(), otherwise);
        emit(branch.whenTrue());
        code.jump(GOTO, done);
        code.mark(otherwise);
        emit(branch.whenFalse());
        code.mark(done);
    }

    private void loop(Statement.Loop loop) {
        Range range = loop.range();
        if (loop.order() == Order.VECTOR) {
            new VectorLoop(code, variables, scalars, assembly.lanes(), loop).emit();
            return;
        }
        int step = loop.order() == Order.ASCENDING ? 1 : -1;
        Code.Slot counter = variables.slot(range.counter());
        scalars.pushInt(step > 0 ? range.first() : range.last());
        code.store(counter);
        scalars.pushInt(step > 0 ? range.last() : range.first());
        code.push(step);
        code.emit(IADD);
        CountedLoop.emit(code, counter, step, () -> {
            variables.publish(range.counter());
            emit(loop.body());
        });
    }

    private void clear(Statement.Clear clear) {
        code.pushFrame();
        scalars.pushBuffer(clear.buffer());
        if (clear.spared().isEmpty()) {
            code.emit(ICONST_0, ICONST_M1);
        }
        clear.spared().forEach(end -> scalars.pushIndex((Element) end));
        code.callVirtual(Code.FRAME, "clear", "([DII)V");
    }
}
