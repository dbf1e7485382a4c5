package dev.thalweg.machine;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;

/**
 * Whether this JVM runs vector code, and when. No result depends on that. Code that uses the Vector API lives in
 * packages named {@code simd} and is reached only by name, so the library also runs where the module is missing.
 */
public final class Vectors {
    /**
     * When vector code runs. The system property {@code thalweg.vectors} sets it to {@code false} or {@code always}.
     */
    public enum Policy {
        NEVER,
        /** Once a {@link VectorWarmUp} has had it compiled. */
        WHEN_COMPILED,
        /** From the first run, however slow that is before the JIT has compiled it. */
        ALWAYS
    }

    private static volatile Policy policy = switch (System.getProperty("thalweg.vectors", "")) {
        case "false" -> Policy.NEVER;
        case "always" -> Policy.ALWAYS;
        default -> Policy.WHEN_COMPILED;
    };

    private static volatile BooleanSupplier moduleLoader = () -> Modules.read("jdk.incubator.vector.Vector");

    private Vectors() {}

    public static Policy policy() {
        return policy;
    }

    /** For the whole process, so the library itself never calls it. */
    public static void setPolicy(Policy replacement) {
        policy = replacement;
    }

    /**
     * Sets what makes the incubator module readable and says whether it could. It is called at most once, when needed.
     */
    public static void setModuleLoader(BooleanSupplier loader) {
        moduleLoader = loader;
    }

    /**
     * The number of doubles in a vector, or 0 where vector code can't run well. The first call loads the Vector API.
     */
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

    private static final class Unit {
        static final int LANES = Elementary.IS_FUSED && moduleLoader.getAsBoolean()
                ? instantiate(IntSupplier.class, "dev.thalweg.machine.simd.Lanes")
                        .map(IntSupplier::getAsInt)
                        .filter(Jit::compilesVectors)
                        .orElse(0)
                : 0;
    }
}
