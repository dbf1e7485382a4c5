package dev.thalweg.compiler.symbolic.symja;

import java.lang.reflect.Proxy;
import org.apache.logging.log4j.Logger;

/** What Symja gets when it asks for Log4j's {@code LogManager}. */
public final class SilentLog4j {
    private static final Logger SILENT = (Logger) Proxy.newProxyInstance(
            Logger.class.getClassLoader(),
            new Class<?>[] {Logger.class},
            (logger, method, arguments) -> method.getReturnType() == boolean.class ? Boolean.FALSE : null);

    private SilentLog4j() {}

    public static Logger getLogger() {
        return SILENT;
    }

    public static Logger getLogger(Class<?> owner) {
        return SILENT;
    }
}
