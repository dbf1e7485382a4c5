package dev.thalweg.machine;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/**
 * Asks the JVM whether it turns the Vector API into instructions. Anywhere else that API is hundreds of times slower
 * than loops.
 */
final class Jit {
    /** Before this release, shuffles of two lanes are not compiled. */
    private static final int TWO_LANES_SINCE = 25;

    private Jit() {}

    static boolean compilesVectors(int lanes) {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot != null && compilesVectors(lanes, Runtime.version().feature(), name -> flag(hotSpot, name));
        } catch (IllegalArgumentException | SecurityException | LinkageError notHotSpot) {
            return false;
        }
    }

    /** @param flags the value of each of HotSpot's flags; empty for one that this build lacks or hides */
    static boolean compilesVectors(int lanes, int release, UnaryOperator<String> flags) {
        boolean hasC2 = !flags.apply("MaxVectorSize").isEmpty()
                && flags.apply("UseCompiler").equals("true")
                && !flags.apply("UseJVMCICompiler").equals("true");
        boolean reachesC2 = (flags.apply("TieredStopAtLevel").equals("4")
                        || flags.apply("TieredCompilation").equals("false"))
                && !flags.apply("CompilationMode").equals("quick-only")
                && !flags.apply("NeverActAsServerClassMachine").equals("true");
        return hasC2
                && reachesC2
                && !flags.apply("EnableVectorSupport").equals("false")
                && lanes >= (release < TWO_LANES_SINCE ? 4 : 2);
    }

    /** The bytes that the calling thread has allocated so far; negative if the JVM doesn't count them. */
    static LongSupplier allocatedBytes() {
        return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                        && threads.isThreadAllocatedMemorySupported()
                ? threads::getCurrentThreadAllocatedBytes
                : () -> -1;
    }

    private static String flag(HotSpotDiagnosticMXBean hotSpot, String name) {
        try {
            return hotSpot.getVMOption(name).getValue();
        } catch (IllegalArgumentException unknown) {
            return "";
        }
    }
}
