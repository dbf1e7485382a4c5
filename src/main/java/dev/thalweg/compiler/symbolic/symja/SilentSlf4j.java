package dev.thalweg.compiler.symbolic.symja;

import org.slf4j.Logger;
import org.slf4j.helpers.NOPLogger;

/** What Symja's template library gets when it asks for SLF4J's {@code LoggerFactory}. */
public final class SilentSlf4j {
    private SilentSlf4j() {}

    public static Logger getLogger(Class<?> owner) {
        return NOPLogger.NOP_LOGGER;
    }
}
