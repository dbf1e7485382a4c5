package dev.thalweg.compiler.runtime.simd;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Makes the constants with which generated code sorts lanes. Each character of a text stands for one lane. */
public final class LaneOrders {
    private LaneOrders() {}

    public static VectorShuffle<Double> shuffle(String sourceLanes) {
        return VectorShuffle.fromValues(
                DoubleVector.SPECIES_PREFERRED, sourceLanes.chars().toArray());
    }

    public static VectorMask<Double> mask(long lanes) {
        return VectorMask.fromLong(DoubleVector.SPECIES_PREFERRED, lanes);
    }

    /** 0, 1, 2 and so on. */
    public static DoubleVector ramp() {
        double[] numbers = IntStream.range(0, DoubleVector.SPECIES_PREFERRED.length())
                .asDoubleStream()
                .toArray();
        return DoubleVector.fromArray(DoubleVector.SPECIES_PREFERRED, numbers, 0);
    }
}
