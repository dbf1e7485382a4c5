package dev.thalweg.compiler.symbolic;

import dev.thalweg.machine.Modules;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Loads a private copy of Symja and its libraries from the application's class path or module path. They keep their
 * settings in static fields and complain when Log4j has no provider; in a copy of their own they can be configured and
 * silenced without touching anything that the application sees.
 */
final class SymjaLoader extends URLClassLoader {
    static final String BRIDGE = SymjaLoader.class.getPackageName() + ".symja.";

    private static final String SYMJA_CLASS = "org/matheclipse/core/expression/F.class";

    private static @Nullable AlgebraSystem shared;

    private SymjaLoader(ClassLoader source) {
        super("symja", modulePath(), source);
        Modules.exportTo(this);
    }

    /** No module requires Symja's, so they may be unresolved or have other loaders, and ours can't see into them. */
    private static URL[] modulePath() {
        Path[] entries = Arrays.stream(System.getProperty("jdk.module.path", "").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toArray(Path[]::new);
        List<URL> jars = new ArrayList<>();
        List<ModuleReference> modules = new ArrayList<>(ModuleFinder.of(entries).findAll());
        ModuleLayer layer = SymjaLoader.class.getModule().getLayer();
        if (layer != null && !layer.equals(ModuleLayer.boot())) {
            layer.configuration().modules().forEach(resolved -> modules.add(0, resolved.reference()));
        }
        for (URI location :
                modules.stream().flatMap(module -> module.location().stream()).toList()) {
            try {
                jars.add(location.toURL());
            } catch (MalformedURLException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return jars.toArray(URL[]::new);
    }

    static synchronized AlgebraSystem shared() {
        if (shared == null) {
            shared = loadFrom(Objects.requireNonNull(SymjaLoader.class.getClassLoader()));
        }
        return shared;
    }

    static AlgebraSystem loadFrom(ClassLoader source) {
        SymjaLoader loader = new SymjaLoader(source);
        if (loader.getResource(SYMJA_CLASS) == null) {
            throw new IllegalStateException(
                    "symbolic derivatives need Symja (org.matheclipse:matheclipse-core:3.0.0) on the class path; add it, or use the reverse or forward mode");
        }
        try {
            return Class.forName(BRIDGE + "Symja", true, loader)
                    .asSubclass(AlgebraSystem.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError failure) {
            throw new IllegalStateException(
                    "Symja is there but didn't start (" + failure
                            + "); it must be version 3.0.0 with its libraries. The reverse and forward modes don't need it",
                    failure);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (isShared(name)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] code = SymjaPatches.codeOf(name, this::read);
        return defineClass(name, code, 0, code.length);
    }

    /** The JDK's classes and our own, apart from those that call Symja. */
    private static boolean isShared(String name) {
        return !name.startsWith(BRIDGE)
                && (name.startsWith("dev.thalweg.")
                        || getPlatformClassLoader().getResource(SymjaPatches.pathOf(name) + ".class") != null);
    }

    private byte[] read(String name) throws ClassNotFoundException {
        try (InputStream code = getResourceAsStream(SymjaPatches.pathOf(name) + ".class")) {
            if (code == null) {
                throw new ClassNotFoundException(name);
            }
            return code.readAllBytes();
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }
}
