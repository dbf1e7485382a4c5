package dev.thalweg.compiler.codegen;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.thalweg.compiler.codegen.Code.Slot;
import dev.thalweg.compiler.ir.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/** Emits calls of the Vector API. They stand inline, since a vector that is passed to a helper may be boxed. */
record VectorInstructions(Code code, int lanes) {
    private static final String API = "jdk/incubator/vector/";
    private static final String DOUBLES = API + "DoubleVector";
    static final Type VECTOR = Type.getObjectType(DOUBLES);
    static final Type MASK = Type.getObjectType(API + "VectorMask");
    private static final Type ANY_VECTOR = Type.getObjectType(API + "Vector");
    private static final Type SPECIES = Type.getObjectType(API + "VectorSpecies");
    private static final Type SHUFFLE = Type.getObjectType(API + "VectorShuffle");
    private static final Type COMPARISON = Type.getObjectType(API + "VectorOperators$Comparison");
    private static final Type ARRAY = Type.getType(double[].class);
    private static final String ORDERS = "dev/thalweg/compiler/runtime/simd/LaneOrders";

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

    /** Stores the vector on the stack. */
    void store(Runnable place) {
        place.run();
        code.callVirtual(DOUBLES, "intoArray", Type.getMethodDescriptor(Type.VOID_TYPE, ARRAY, Type.INT_TYPE));
    }

    /** Puts a vector into the frame, to be read a lane at a time. */
    void spill(Slot vector) {
        code.load(vector);
        store(() -> {
            code.pushFrameField("lanes", "[D");
            code.push(0);
        });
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

    /** Pushes the vector whose each lane comes from the place {@code source} names in the vectors laid end to end. */
    void pushPermutation(List<Slot> vectors, IntUnaryOperator source) {
        int[] places = IntStream.range(0, lanes).map(source).toArray();
        int[] sourceLanes = Arrays.stream(places).map(place -> place % lanes).toArray();
        // If no two sources are in the same lane, the vectors can be blended first and shuffled once.
        boolean blendFirst = Arrays.stream(sourceLanes).distinct().count() == lanes;
        boolean started = false;
        for (int vector = 0; vector < vectors.size(); vector++) {
            long chosen = 0;
            for (int lane = 0; lane < lanes; lane++) {
                chosen |= places[lane] / lanes == vector ? 1L << (blendFirst ? sourceLanes[lane] : lane) : 0;
            }
            if (chosen != 0) {
                code.load(vectors.get(vector));
                if (!blendFirst) {
                    shuffle(sourceLanes);
                }
                if (started) {
                    blendLanes(chosen);
                }
                started = true;
            }
        }
        if (blendFirst) {
            shuffle(sourceLanes);
        }
    }

    private void shuffle(int[] sourceLanes) {
        if (Arrays.equals(sourceLanes, IntStream.range(0, lanes).toArray())) {
            return;
        }
        String order = new String(sourceLanes, 0, lanes);
        code.pushConstant(order, SHUFFLE, make -> {
            make.visitLdcInsn(order);
            make.visitMethodInsn(
                    INVOKESTATIC,
                    ORDERS,
                    "shuffle",
                    Type.getMethodDescriptor(SHUFFLE, Type.getType(String.class)),
                    false);
        });
        code.callVirtual(DOUBLES, "rearrange", Type.getMethodDescriptor(VECTOR, SHUFFLE));
    }

    private void blendLanes(long chosen) {
        code.pushConstant(chosen, MASK, make -> {
            make.visitLdcInsn(chosen);
            make.visitMethodInsn(INVOKESTATIC, ORDERS, "mask", Type.getMethodDescriptor(MASK, Type.LONG_TYPE), false);
        });
        blend();
    }

    private void pushSpecies() {
        code.method().visitFieldInsn(GETSTATIC, DOUBLES, "SPECIES_PREFERRED", SPECIES.getDescriptor());
    }
}
