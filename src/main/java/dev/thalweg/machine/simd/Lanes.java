package dev.thalweg.machine.simd;

import dev.thalweg.machine.PartialSums;
import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Reports the width and the class of the machine's vectors. */
public final class Lanes implements IntSupplier {
    /** No wider than a sum has partial sums. */
    public static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > PartialSums.COUNT
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    public static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

    /**
     * Cast a vector to this class before storing or reinterpreting it. On JDK 17 those methods otherwise learn the
     * class from a profile that all their callers share, and once that has gone bad every later loop boxes its vectors.
     * For a like reason, {@code reinterpretShape} with a constant species stands in for {@code reinterpretAsLongs}.
     */
    public static final Class<? extends DoubleVector> EXACT =
            DOUBLES.vectorType().asSubclass(DoubleVector.class);

    public static final Class<? extends LongVector> EXACT_LONGS =
            LONGS.vectorType().asSubclass(LongVector.class);

    @Override
    public int getAsInt() {
        return DOUBLES.length();
    }
}
