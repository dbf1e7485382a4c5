package dev.thalweg.machine;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * Decides whether a piece of work runs on the Vector API. Code that uses that API lives in packages named {@code simd}
 * and is reached only through {@link #load}, so the library also runs where the module is missing.
 *
 * <p>The choice follows counts of work and never the clock, so that a run repeats bit for bit. The system
 * property {@code thalweg.vectors=false} turns vectors off.
 */
public final class Vectors {
    /** Below this many operations, a pass is too short to gain from vectors. */
    public static final long SMALLEST_WORK = 2_000;

    private static final boolean ALLOWED = !"false".equals(System.getProperty("thalweg.vectors"));
    private static final AtomicLong deferredWork = new AtomicLong();
    private static volatile long nearBelow;
    private static volatile BooleanSupplier moduleLoader = Vectors::moduleIsResolved;

    private Vectors() {}

    /**
     * For a process that runs one solve: stays on scalar code until it has done {@code work} operations, by which time
     * the warm-up of vector code will pay. The library itself never calls this.
     *
     * @param loader makes the incubator module readable and says whether it could; called at most once, when needed
     */
    public static void defer(long work, BooleanSupplier loader) {
        moduleLoader = loader;
        nearBelow = work - work / 3;
        deferredWork.set(work);
    }

    /** Whether a deferred change to vectors is close enough to {@link Rehearsals rehearse} for, on another core. */
    public static boolean areNear() {
        long left = deferredWork.get();
        return ALLOWED && left > 0 && left < nearBelow && Workers.available() > 1;
    }

    /** Whether a pass of about {@code work} operations, which the caller is about to run, should use vectors. */
    public static boolean worthwhile(long work) {
        if (work < SMALLEST_WORK || (deferredWork.get() > 0 && deferredWork.addAndGet(-work) > 0)) {
            return false;
        }
        return Unit.LANES > 0;
    }

    /** The number of doubles in a vector, or 0 where vector code can't run well. */
    public static int lanes() {
        return Unit.LANES;
    }

    /** An instance of a class in a {@code simd} package, made by its public constructor, if vectors are available. */
    public static <T> Optional<T> load(Class<T> type, String className) {
        return Unit.LANES > 0 ? instantiate(type, className) : Optional.empty();
    }

    private static <T> Optional<T> instantiate(Class<T> type, String className) {
        try {
            return Optional.of(
                    Class.forName(className).asSubclass(type).getConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }

    private static boolean moduleIsResolved() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    private static final class Unit {
        static final int LANES = ALLOWED && moduleLoader.getAsBoolean()
                ? instantiate(IntSupplier.class, "dev.thalweg.machine.simd.Lanes")
                        .map(IntSupplier::getAsInt)
                        .orElse(0)
                : 0;
    }
}
