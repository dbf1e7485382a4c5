package dev.thalweg.compiler.codegen;

import static dev.thalweg.compiler.codegen.VectorInstructions.ANY_VECTOR;
import static dev.thalweg.compiler.codegen.VectorInstructions.API;
import static dev.thalweg.compiler.codegen.VectorInstructions.LANES;
import static dev.thalweg.compiler.codegen.VectorInstructions.MASK;
import static dev.thalweg.compiler.codegen.VectorInstructions.ORDERS;
import static dev.thalweg.compiler.codegen.VectorInstructions.SPECIES;
import static dev.thalweg.compiler.codegen.VectorInstructions.VECTOR;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.thalweg.compiler.codegen.Code.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/**
 * Emits code that moves numbers between lanes. It views them as longs: JDK 17 checks a shuffle against a vector of
 * zeros in memory, and moves that check out of a loop only if the loop stores nothing of the same type.
 *
 * <p>To sort a stride's worth of vectors into columns, each is first rotated by its own number. A column's elements
 * then lie in different lanes, so blends collect them and a single shuffle puts them in order.
 */
record Shuffles(Code code, int lanes) {
    private static final Type LONGS = Type.getObjectType(API + "LongVector");
    private static final Type SHUFFLE = Type.getObjectType(API + "VectorShuffle");

    /** Prepares consecutive vectors from memory for {@link #pushColumn}. */
    List<Slot> rotated(List<Slot> vectors) {
        List<Slot> rotated = new ArrayList<>();
        for (int vector = 0; vector < vectors.size(); vector++) {
            int turn = rotation(vector * lanes, vectors.size());
            pushPermutation(List.of(asLongs(vectors.get(vector))), lane -> Math.floorMod(lane - turn, lanes));
            rotated.add(code.keep(LONGS));
        }
        return rotated;
    }

    /** Pushes every stride-th element, from the one at {@code column} on. */
    void pushColumn(List<Slot> rotated, int column) {
        int stride = rotated.size();
        pushPermutation(rotated, lane -> {
            int place = lane * stride + column;
            return place - place % lanes + rotatedLane(place, stride);
        });
        asDoubles();
    }

    /** The inverse: the vectors for memory in which the columns' elements take turns. */
    List<Slot> interleaved(List<Slot> columns) {
        int stride = columns.size();
        List<Slot> spread = new ArrayList<>();
        int[] lanesOfPlaces = new int[stride * lanes];
        for (int column = 0; column < stride; column++) {
            int[] sources = new int[lanes];
            for (int lane = 0; lane < lanes; lane++) {
                int place = lane * stride + column;
                lanesOfPlaces[place] = stride > lanes ? lane : rotatedLane(place, stride);
                sources[lanesOfPlaces[place]] = lane;
            }
            pushPermutation(List.of(asLongs(columns.get(column))), lane -> sources[lane]);
            spread.add(code.keep(LONGS));
        }
        List<Slot> vectors = new ArrayList<>();
        for (int start = 0; start < stride * lanes; start += lanes) {
            int first = start;
            pushPermutation(spread, lane -> (first + lane) % stride * lanes + lanesOfPlaces[first + lane]);
            asDoubles();
            vectors.add(code.keep(VECTOR));
        }
        return vectors;
    }

    /** Pushes the last {@code count} lanes of one vector, followed by the first of the next. */
    void pushShifted(Slot previous, Slot current, int count) {
        pushPermutation(List.of(asLongs(previous), asLongs(current)), lane -> lanes + lane - count);
        asDoubles();
    }

    /** An odd stride spreads a column over all lanes by itself. */
    private int rotation(int place, int stride) {
        return stride % 2 == 0 ? place / lanes : 0;
    }

    private int rotatedLane(int place, int stride) {
        return (place + rotation(place, stride)) % lanes;
    }

    private Slot asLongs(Slot vector) {
        code.load(vector);
        reinterpret(VECTOR, LONGS);
        return code.keep(LONGS);
    }

    private void asDoubles() {
        reinterpret(LONGS, VECTOR);
    }

    private void reinterpret(Type from, Type to) {
        VectorInstructions.castExactly(code, from);
        code.method().visitFieldInsn(GETSTATIC, LANES, to.equals(LONGS) ? "LONGS" : "DOUBLES", SPECIES.getDescriptor());
        code.push(0);
        code.callVirtual(
                from.getInternalName(),
                "reinterpretShape",
                Type.getMethodDescriptor(ANY_VECTOR, SPECIES, Type.INT_TYPE));
        VectorInstructions.castExactly(code, to);
    }

    /** Pushes the vector whose each lane comes from the place {@code source} names in the vectors laid end to end. */
    private void pushPermutation(List<Slot> vectors, IntUnaryOperator source) {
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
        code.callVirtual(LONGS.getInternalName(), "rearrange", Type.getMethodDescriptor(LONGS, SHUFFLE));
    }

    private void blendLanes(long chosen) {
        code.pushConstant(chosen, MASK, make -> {
            make.visitLdcInsn(chosen);
            make.visitMethodInsn(INVOKESTATIC, ORDERS, "mask", Type.getMethodDescriptor(MASK, Type.LONG_TYPE), false);
        });
        code.callVirtual(LONGS.getInternalName(), "blend", Type.getMethodDescriptor(LONGS, ANY_VECTOR, MASK));
    }
}
