package dev.thalweg.cli;

import java.util.function.BooleanSupplier;

/**
 * Loads the Vector API's module into a running JVM, because {@code --add-modules} prints a warning and slows every
 * start. This is internal to the JDK, which the jar's manifest opens to us; where it fails, scalar code runs.
 */
final class VectorModule implements BooleanSupplier {
    private static final String NAME = "jdk.incubator.vector";

    @Override
    public boolean getAsBoolean() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
            return false;
        }
    }
}
