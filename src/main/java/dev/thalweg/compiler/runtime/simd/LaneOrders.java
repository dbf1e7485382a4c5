package dev.thalweg.compiler.runtime.simd;

import static dev.thalweg.machine.simd.Lanes.LONGS;

import dev.thalweg.machine.simd.Lanes;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/** Makes the constants with which generated code sorts lanes. Each character of a text stands for one lane. */
public final class LaneOrders {
    private LaneOrders() {}

    public static VectorShuffle<Long> shuffle(String sourceLanes) {
        return VectorShuffle.fromValues(LONGS, sourceLanes.chars().toArray());
    }

    public static VectorMask<Long> mask(long lanes) {
        return VectorMask.fromLong(LONGS, lanes);
    }

    /** 0, 1, 2 and so on. */
    public static DoubleVector ramp() {
        double[] numbers =
                IntStream.range(0, Lanes.DOUBLES.length()).asDoubleStream().toArray();
        return DoubleVector.fromArray(Lanes.DOUBLES, numbers, 0);
    }
}
