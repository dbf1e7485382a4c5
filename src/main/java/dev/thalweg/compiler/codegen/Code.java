package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.runtime.Procedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** The class file of one {@link Procedure} while it is being written. */
final class Code {
    static final String FRAME = Type.getInternalName(Frame.class);
    private static final String TAKES_FRAME = "(L" + FRAME + ";)V";
    private static final String OBJECT = "java/lang/Object";

    /** A JVM local variable. */
    record Slot(Type type, int index) {}

    private final String name;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String first, String second) {
            return OBJECT;
        }
    };

    /** Instructions are recorded, because the prologue is known only once the body has been written. */
    private MethodNode method = new MethodNode();

    private final MethodVisitor initializer;
    private final List<Runnable> fetches = new ArrayList<>();
    private final Map<Object, Slot> fetched = new HashMap<>();
    private final Map<Object, String> constants = new HashMap<>();
    private int nextSlot = 1;

    Code(String name) {
        this.name = name;
        writer.visit(
                V17, ACC_PUBLIC | ACC_FINAL, name, null, OBJECT, new String[] {Type.getInternalName(Procedure.class)});
        initializer = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    }

    byte[] finish() {
        MethodNode body = method;
        method = new MethodNode();
        fetches.forEach(Runnable::run);
        MethodVisitor execute = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "execute", TAKES_FRAME, null, null);
        method.instructions.accept(execute);
        body.instructions.accept(execute);
        end(execute);
        end(initializer);

        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        end(constructor);

        MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", TAKES_FRAME, null, null);
        run.visitVarInsn(ALOAD, 1);
        run.visitMethodInsn(INVOKESTATIC, name, "execute", TAKES_FRAME, false);
        end(run);
        return writer.toByteArray();
    }

    private static void end(MethodVisitor visitor) {
        visitor.visitInsn(RETURN);
        visitor.visitMaxs(0, 0);
    }

    MethodVisitor method() {
        return method;
    }

    void emit(int... opcodes) {
        for (int opcode : opcodes) {
            method.visitInsn(opcode);
        }
    }

    void jump(int opcode, Label target) {
        method.visitJumpInsn(opcode, target);
    }

    void mark(Label label) {
        method.visitLabel(label);
    }

    void push(int value) {
        if (value >= -1 && value <= 5) {
            emit(ICONST_0 + value);
        } else if (value == (short) value) {
            method.visitIntInsn(SIPUSH, value);
        } else {
            method.visitLdcInsn(value);
        }
    }

    void push(double value) {
        method.visitLdcInsn(value);
    }

    Slot newSlot(Type type) {
        Slot slot = new Slot(type, nextSlot);
        nextSlot += type.getSize();
        return slot;
    }

    void load(Slot slot) {
        method.visitVarInsn(slot.type().getOpcode(ILOAD), slot.index());
    }

    void store(Slot slot) {
        method.visitVarInsn(slot.type().getOpcode(ISTORE), slot.index());
    }

    /** Moves the top of the stack into a new slot. */
    Slot keep(Type type) {
        Slot slot = newSlot(type);
        store(slot);
        return slot;
    }

    /** The slot of a value that {@code fetch} pushes once, at the method's start. */
    Slot fetchedOnce(Object key, Type type, Runnable fetch) {
        return fetched.computeIfAbsent(key, same -> {
            Slot slot = newSlot(type);
            fetches.add(() -> {
                fetch.run();
                store(slot);
            });
            return slot;
        });
    }

    /** Pushes an object that is made once, and is then a constant to the JIT. */
    void pushConstant(Object key, Type type, Consumer<MethodVisitor> make) {
        String field = constants.computeIfAbsent(key, same -> {
            String fresh = "constant" + constants.size();
            writer.visitField(ACC_PRIVATE | ACC_STATIC | ACC_FINAL, fresh, type.getDescriptor(), null, null);
            make.accept(initializer);
            initializer.visitFieldInsn(PUTSTATIC, name, fresh, type.getDescriptor());
            return fresh;
        });
        method.visitFieldInsn(GETSTATIC, name, field, type.getDescriptor());
    }

    void pushFrame() {
        method.visitVarInsn(ALOAD, 0);
    }

    void pushFrameField(String field, String descriptor) {
        pushFrame();
        method.visitFieldInsn(GETFIELD, FRAME, field, descriptor);
    }

    void callVirtual(String owner, String methodName, String descriptor) {
        method.visitMethodInsn(INVOKEVIRTUAL, owner, methodName, descriptor, false);
    }

    void callStatic(String owner, String methodName, String descriptor) {
        method.visitMethodInsn(INVOKESTATIC, owner, methodName, descriptor, false);
    }

    void callProcedure(Class<?> procedure) {
        pushFrame();
        callStatic(Type.getInternalName(procedure), "execute", TAKES_FRAME);
    }
}
