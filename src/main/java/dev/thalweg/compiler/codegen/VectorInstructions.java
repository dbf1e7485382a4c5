package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Operator;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Emits calls of the Vector API. They stand inline, since a vector that is passed to a helper may be boxed. */
record VectorInstructions(Code code, int lanes) {
    static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    static final Type VECTOR = Type.getObjectType(DOUBLES);
    static final Type MASK = Type.getObjectType(API + "VectorMask");
    static final Type ANY_VECTOR = Type.getObjectType(API + "Vector");
    static final Type SPECIES = Type.getObjectType(API + "VectorSpecies");
    private static final Type COMPARISON = Type.getObjectType(API + "VectorOperators$Comparison");
    private static final Type ARRAY = Type.getType(double[].class);
    static final String LANES = "dev/thalweg/machine/simd/Lanes";
    static final String ORDERS = "dev/thalweg/compiler/runtime/simd/LaneOrders";

    Shuffles shuffles() {
        return new Shuffles(code, lanes);
    }

    /** Pushes a vector of the double that {@code value} pushes. */
    void broadcast(Runnable value) {
        pushSpecies();
        value.run();
        code.callStatic(DOUBLES, "broadcast", Type.getMethodDescriptor(VECTOR, SPECIES, Type.DOUBLE_TYPE));
    }

    /** Pushes the vector at the array and index that {@code place} pushes. */
    void load(Runnable place) {
        pushSpecies();
        place.run();
        code.callStatic(DOUBLES, "fromArray", Type.getMethodDescriptor(VECTOR, SPECIES, ARRAY, Type.INT_TYPE));
    }

    /** Casts the vector on the stack to its exact class, for the reason given at {@code Lanes.EXACT}. */
    static void castExactly(Code code, Type type) {
        String field = type.equals(VECTOR) ? "EXACT" : "EXACT_LONGS";
        code.method().visitFieldInsn(GETSTATIC, LANES, field, "Ljava/lang/Class;");
        code.emit(SWAP);
        code.callVirtual("java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;");
        code.method().visitTypeInsn(CHECKCAST, type.getInternalName());
    }

    /** Stores the vector on the stack. */
    void store(Runnable place) {
        castExactly(code, VECTOR);
        place.run();
        code.callVirtual(DOUBLES, "intoArray", Type.getMethodDescriptor(Type.VOID_TYPE, ARRAY, Type.INT_TYPE));
    }

    /** Puts vectors into the frame, end to end, to be read a lane at a time. */
    void spill(List<Slot> vectors) {
        for (int vector = 0; vector < vectors.size(); vector++) {
            int place = vector * lanes;
            code.load(vectors.get(vector));
            store(() -> pushSpilled(place));
        }
    }

    /** Pushes the array and the index of a lane that was spilled. */
    void pushSpilled(int place) {
        code.pushFrameField("lanes", "[D");
        code.push(place);
    }

    /** New slots that hold copies of a vector. */
    List<Slot> copies(Slot vector, int count) {
        return Stream.generate(() -> {
                    code.load(vector);
                    return code.keep(VECTOR);
                })
                .limit(count)
                .toList();
    }

    /** Drops the first of some vectors, moves the others up, and puts the one on the stack last. */
    void append(List<Slot> queue) {
        for (int at = 1; at < queue.size(); at++) {
            code.load(queue.get(at));
            code.store(queue.get(at - 1));
        }
        code.store(queue.get(queue.size() - 1));
    }

    /** Applies an instruction to the one or two vectors on the stack. */
    void apply(Operator operator) {
        String name = switch (operator) {
            case ADD -> "add";
            case SUBTRACT -> "sub";
            case MULTIPLY -> "mul";
            case DIVIDE -> "div";
            case NEGATE -> "neg";
            default -> operator.spelling();
        };
        code.callVirtual(
                DOUBLES,
                name,
                operator.arity() == 1
                        ? Type.getMethodDescriptor(VECTOR)
                        : Type.getMethodDescriptor(VECTOR, ANY_VECTOR));
    }

    void pushComparison(Operator comparison, Slot left, Slot right) {
        String name = switch (comparison) {
            case EQUAL -> "EQ";
            case NOT_EQUAL -> "NE";
            case LESS -> "LT";
            case LESS_OR_EQUAL -> "LE";
            case GREATER -> "GT";
            default -> "GE";
        };
        code.load(left);
        code.method().visitFieldInsn(GETSTATIC, API + "VectorOperators", name, COMPARISON.getDescriptor());
        code.load(right);
        code.callVirtual(DOUBLES, "compare", Type.getMethodDescriptor(MASK, COMPARISON, ANY_VECTOR));
    }

    /** Of two vectors and a mask on the stack, keeps the second vector where the mask is set and else the first. */
    void blend() {
        code.callVirtual(DOUBLES, "blend", Type.getMethodDescriptor(VECTOR, ANY_VECTOR, MASK));
    }

    /** Pushes 0, 1, 2 and so on. */
    void pushRamp() {
        code.pushConstant(
                "ramp",
                VECTOR,
                make -> make.visitMethodInsn(INVOKESTATIC, ORDERS, "ramp", Type.getMethodDescriptor(VECTOR), false));
    }

    private void pushSpecies() {
        code.method().visitFieldInsn(GETSTATIC, LANES, "DOUBLES", SPECIES.getDescriptor());
    }
}
