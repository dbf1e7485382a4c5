package dev.thalweg.machine.simd;

import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Reports the width and the class of the machine's vectors. */
public final class Lanes implements IntSupplier {
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

    /**
     * Cast a vector to this class before storing or reinterpreting it. On JDK 17 those methods otherwise learn the class
     * from a profile that all their callers share, and once that has gone bad every later loop boxes its vectors.
     * For a like reason, {@code reinterpretShape} with a constant species stands in for {@code reinterpretAsLongs}.
     */
    public static final Class<? extends DoubleVector> EXACT =
            DOUBLES.vectorType().asSubclass(DoubleVector.class);

    public static final Class<? extends LongVector> EXACT_LONGS =
            LONGS.vectorType().asSubclass(LongVector.class);

    @Override
    public int getAsInt() {
        int lanes = DOUBLES.length();
        // Vector code uses fused multiply-add, which x86 has only with 256-bit vectors and is very slow to emulate.
        boolean fusesMultiplyAdd = lanes >= 4 || "aarch64".equals(System.getProperty("os.arch"));
        // Only the optimizing JIT turns the Vector API into instructions.
        boolean optimized = !System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*");
        return lanes >= 2 && fusesMultiplyAdd && optimized ? lanes : 0;
    }
}
