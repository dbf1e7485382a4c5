package dev.thalweg.compiler.symbolic;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Loads a private copy of Symja from the application's class path. Symja keeps its settings in static fields and logs
 * through two frameworks that complain when they have no provider; in a copy of its own it can be configured and
 * silenced without touching anything that the application sees.
 */
final class SymjaLoader extends ClassLoader {
    private static final String BRIDGE = SymjaLoader.class.getPackageName() + ".symja.";
    private static final List<String> PRIVATE_PACKAGES =
            List.of(BRIDGE, "org.matheclipse.", "edu.jas.", "io.pebbletemplates.");
    private static final Map<String, String> STAND_INS = Map.of(
            "org.apache.logging.log4j.LogManager", BRIDGE + "SilentLog4j",
            "org.slf4j.LoggerFactory", BRIDGE + "SilentSlf4j");

    /** Parts that Symja would set up at its start and that derivatives never reach. Graphics also needs Jackson. */
    private static final Pattern UNUSED_PARTS = Pattern.compile("org\\.matheclipse\\.core\\.(builtin\\.("
            + "(Association|Bessel|Boxes|Clustering|Compiler|ComputationalGeometry|CurveFitter|Entity|File|Filter"
            + "|Financial|Geodesy|Graph|GraphData|Graphics|Hypergeometric|Java|NumericArray|Output|Quantity"
            + "|QuantumPhysics|Random|Sides|SourceCode|SparseArray|Statistics|String|Tensor|UnitTesting"
            + "|VectorAnalysis|Window)Functions|ConstantPhysicsDefinitions|EllipticIntegrals|ManipulateFunction)"
            + "|reflection\\.system\\.rules\\.(Bessel|Gudermannian|Hurwitz|Hypergeometric|Interquartile|Inverse|Jacobi"
            + "|Klein|Laplace|Legendre|Lerch|Limit|Matrix|PolyLog|ProductLog|Quantile|RGB|Series|Spherical|Standard"
            + "|Stieltjes|Struve|ToInterval|Whittaker|ZTransform)\\w*)");

    private static @Nullable AlgebraSystem shared;

    private final ClassLoader source;

    private SymjaLoader(ClassLoader source) {
        super("symja", source);
        this.source = source;
    }

    static synchronized AlgebraSystem shared() {
        if (shared == null) {
            shared = loadFrom(Objects.requireNonNull(SymjaLoader.class.getClassLoader()));
        }
        return shared;
    }

    static AlgebraSystem loadFrom(ClassLoader source) {
        try {
            return Class.forName(BRIDGE + "Symja", true, new SymjaLoader(source))
                    .asSubclass(AlgebraSystem.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError missing) {
            throw new IllegalStateException(
                    "symbolic derivatives need Symja (org.matheclipse:matheclipse-core:3.0.0) and its libraries on the"
                            + " class path; add it, or use the reverse or forward mode",
                    missing);
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!STAND_INS.containsKey(name) && PRIVATE_PACKAGES.stream().noneMatch(name::startsWith)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] code = codeOf(name);
        return defineClass(name, code, 0, code.length);
    }

    private byte[] codeOf(String name) throws ClassNotFoundException {
        String standIn = STAND_INS.get(name);
        if (standIn != null) {
            return renamed(read(standIn), pathOf(standIn), pathOf(name));
        }
        return UNUSED_PARTS.matcher(name).matches() ? emptyPart(name) : read(name);
    }

    private byte[] read(String name) throws ClassNotFoundException {
        try (InputStream code = source.getResourceAsStream(pathOf(name) + ".class")) {
            if (code == null) {
                throw new ClassNotFoundException(name);
            }
            return code.readAllBytes();
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }

    private static byte[] renamed(byte[] code, String from, String to) {
        ClassWriter writer = new ClassWriter(0);
        Remapper names = new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String name) {
                return name.equals(from) ? to : name;
            }
        };
        new ClassReader(code).accept(new ClassRemapper(writer, names), 0);
        return writer.toByteArray();
    }

    /** All that Symja's start asks of a part: an {@code initialize} method, or a {@code RULES} field to read. */
    private static byte[] emptyPart(String name) {
        int shared = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, pathOf(name), null, "java/lang/Object", null);
        writer.visitField(shared, "RULES", "Lorg/matheclipse/core/interfaces/IAST;", null, null);
        MethodVisitor initialize = writer.visitMethod(shared, "initialize", "()V", null, null);
        initialize.visitCode();
        initialize.visitInsn(Opcodes.RETURN);
        initialize.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    private static String pathOf(String className) {
        return className.replace('.', '/');
    }
}
