package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.D2L;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.L2I;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Origin;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Positions;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Emits lowered expressions as doubles, as indices and as conditions. */
final class ScalarEmitter {
    private static final Type FUNCTION = Type.getType(DoubleBinaryOperator.class);
    private static final Type OPERATOR = Type.getType(Operator.class);
    private static final Type DOUBLES = Type.getType(double[].class);

    private static final Map<Operator, Integer> INSTRUCTIONS = Map.of(
            Operator.ADD, DADD,
            Operator.SUBTRACT, DSUB,
            Operator.MULTIPLY, DMUL,
            Operator.DIVIDE, DDIV,
            Operator.NEGATE, DNEG);

    private final Code code;
    private final Variables variables;
    private final FrameLayout layout;

    ScalarEmitter(Code code, Variables variables, FrameLayout layout) {
        this.code = code;
        this.variables = variables;
        this.layout = layout;
    }

    void pushDouble(Node node) {
        if (node instanceof Constant constant) {
            code.push(constant.value());
        } else if (node instanceof Local local) {
            variables.load(local);
        } else if (node instanceof Element element) {
            pushPlace(element);
            code.emit(DALOAD);
        } else if (node instanceof Apply apply) {
            apply(apply);
        } else {
            pushInt(node);
            code.emit(I2D);
        }
    }

    private void apply(Apply node) {
        Integer instruction = INSTRUCTIONS.get(node.operator());
        if (instruction != null) {
            node.operands().forEach(this::pushDouble);
            code.emit(instruction);
        } else if (node.operator().isComparison()) {
            Label no = new Label();
            Label done = new Label();
            jumpUnless(node, no);
            code.emit(DCONST_1);
            code.jump(GOTO, done);
            code.mark(no);
            code.emit(DCONST_0);
            code.mark(done);
        } else {
            call(node.operator(), node.operands());
        }
    }

    private void call(Operator operator, List<Node> operands) {
        code.pushConstant(operator, FUNCTION, make -> {
            make.visitFieldInsn(GETSTATIC, OPERATOR.getInternalName(), operator.name(), OPERATOR.getDescriptor());
            make.visitMethodInsn(
                    INVOKEVIRTUAL, OPERATOR.getInternalName(), "function", Type.getMethodDescriptor(FUNCTION), false);
        });
        int last = operands.size() - 1;
        if (last > 1) {
            call(operator, operands.subList(0, last));
        } else {
            pushDouble(operands.get(0));
        }
        pushDouble(last == 0 ? Constant.ZERO : operands.get(last));
        code.method().visitMethodInsn(INVOKEINTERFACE, FUNCTION.getInternalName(), "applyAsDouble", "(DD)D", true);
    }

    void jumpUnless(Node condition, Label target) {
        if (!(condition instanceof Apply apply && apply.operator().isComparison())) {
            pushDouble(condition);
            code.emit(DCONST_0, DCMPL);
            code.jump(IFEQ, target);
            return;
        }
        int failure = switch (apply.operator()) {
            case EQUAL -> IFNE;
            case NOT_EQUAL -> IFEQ;
            case LESS -> IFGE;
            case LESS_OR_EQUAL -> IFGT;
            case GREATER -> IFLE;
            default -> IFLT;
        };
        if (apply.operands().stream().allMatch(ScalarEmitter::isInt)) {
            apply.operands().forEach(this::pushInt);
            code.jump(failure - IFEQ + IF_ICMPEQ, target);
        } else {
            apply.operands().forEach(this::pushDouble);
            // With a NaN, the comparison must fail.
            code.emit(failure == IFGE || failure == IFGT ? DCMPG : DCMPL);
            code.jump(failure, target);
        }
    }

    private static boolean isInt(Node node) {
        return node instanceof Counter
                || node instanceof Length
                || (node instanceof Constant literal && literal.isInteger());
    }

    /** Pushes a number that is made of whole parts. Parts may overflow, as long as the total doesn't. */
    void pushInt(Node node) {
        Integer instruction =
                node instanceof Apply apply && !node.is(Operator.DIVIDE) ? INSTRUCTIONS.get(apply.operator()) : null;
        if (instruction != null) {
            node.operands().forEach(this::pushInt);
            code.emit(instruction - DADD + IADD);
        } else if (node.is(Operator.MODULO)
                && isInt(node.operand(0))
                && node.operand(1) instanceof Constant divisor
                && divisor.isInteger()
                && divisor.value() > 0
                && Integer.bitCount((int) divisor.value()) == 1) {
            pushInt(node.operand(0));
            code.push((int) divisor.value() - 1);
            code.emit(IAND);
        } else if (node instanceof Constant constant) {
            code.push((int) Math.round(constant.value()));
        } else if (node instanceof Counter) {
            code.load(variables.slot(node));
        } else if (node instanceof Length length && length.array().role() == Array.Role.SCRATCH) {
            pushBuffer(Buffer.of(length.array()));
            code.emit(ARRAYLENGTH);
        } else if (node instanceof Length || node instanceof Origin) {
            pushNumber(node);
        } else {
            // Regrouping an index's terms may have left this a rounding error away from whole.
            pushDouble(node);
            code.callStatic("java/lang/Math", "rint", "(D)D");
            code.emit(D2L, L2I);
        }
    }

    /** Pushes an element's buffer and its index there. */
    void pushPlace(Element element) {
        pushBuffer(Buffer.of(element.array()));
        pushIndex(element);
    }

    /** Pushes the index at which a vector loop or a kernel starts. */
    void pushStart(Element element) {
        code.pushFrame();
        pushIndex(element);
        code.callVirtual(Code.FRAME, "start", "(I)I");
    }

    /** Pushes the number of elements that a vector loop or a kernel takes. */
    void pushCount(Node count) {
        code.pushFrame();
        pushInt(count);
        code.callVirtual(Code.FRAME, "count", "(I)I");
    }

    void pushIndex(Element element) {
        OptionalInt offset = layout.literalOffset(element.array());
        LinearForm position = LinearForm.of(Positions.of(element).plus(offset.orElse(0)));
        pushInt(position.withRest(position.rest()));
        if (offset.isEmpty()) {
            pushNumber(element.array().origin());
            code.emit(IADD);
        }
    }

    void pushBuffer(Buffer buffer) {
        int slot = layout.slot(buffer);
        Runnable fetch = () -> {
            code.pushFrameField("buffers", "[[D");
            code.push(slot);
            code.emit(AALOAD);
        };
        if (variables.isUndisturbed() || buffer.role() != Array.Role.SCRATCH) {
            code.load(code.fetchedOnce(buffer, DOUBLES, fetch));
        } else {
            fetch.run();
        }
    }

    int slot(Buffer buffer) {
        return layout.slot(buffer);
    }

    private void pushNumber(Object key) {
        int place = layout.number(key);
        code.load(code.fetchedOnce(key, Type.INT_TYPE, () -> {
            code.pushFrameField("layout", "[I");
            code.push(place);
            code.emit(IALOAD);
        }));
    }
}
