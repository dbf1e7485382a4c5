package dev.thalweg.machine.simd;

import java.util.function.IntSupplier;
import jdk.incubator.vector.DoubleVector;

/** Reports the width of the machine's vectors. */
public final class Lanes implements IntSupplier {
    @Override
    public int getAsInt() {
        int lanes = DoubleVector.SPECIES_PREFERRED.length();
        // Vector code uses fused multiply-add, which x86 has only with 256-bit vectors and is very slow to emulate.
        boolean fusesMultiplyAdd = lanes >= 4 || "aarch64".equals(System.getProperty("os.arch"));
        // Only the optimizing JIT turns the Vector API into instructions.
        boolean optimized = !System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*");
        return lanes >= 2 && fusesMultiplyAdd && optimized ? lanes : 0;
    }
}
