package dev.thalweg.compiler.symbolic;

import java.util.List;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Changes the classes of the private copy of Symja 3.0.0, so that it starts quickly, prints nothing and needs fewer
 * libraries.
 */
final class SymjaPatches {
    interface Originals {
        byte[] read(String className) throws ClassNotFoundException;
    }

    private static final String LOG_MANAGER = "org.apache.logging.log4j.LogManager";
    private static final String MESSAGES = "org.matheclipse.core.eval.Errors";

    /** The libraries that the build excludes, although the verifier asks for some of their types. */
    private static final List<String> UNUSED_LIBRARIES = List.of(
            "io.pebbletemplates.",
            "org.jgrapht.",
            "org.logicng.",
            "org.hipparchus.ode.",
            "org.hipparchus.optim.",
            "com.esotericsoftware.");

    /** Parts that Symja would set up at its start and that derivatives never reach. Graphics also needs Jackson. */
    private static final Pattern UNUSED_PARTS = Pattern.compile("org\\.matheclipse\\.core\\.(builtin\\.("
            + "(Association|Bessel|Boxes|Clustering|Compiler|ComputationalGeometry|CurveFitter|Entity|File|Filter"
            + "|Financial|Geodesy|Graph|GraphData|Graphics|Hypergeometric|Java|NumericArray|Output|Quantity"
            + "|QuantumPhysics|Random|Sides|SourceCode|SparseArray|Statistics|String|Tensor|UnitTesting"
            + "|VectorAnalysis|Window)Functions|ConstantPhysicsDefinitions|EllipticIntegrals|ManipulateFunction)"
            + "|reflection\\.system\\.rules\\.(Bessel|Gudermannian|Hurwitz|Hypergeometric|Interquartile|Inverse|Jacobi"
            + "|Klein|Laplace|Legendre|Lerch|Limit|Matrix|PolyLog|ProductLog|Quantile|RGB|Series|Spherical|Standard"
            + "|Stieltjes|Struve|ToInterval|Whittaker|ZTransform)\\w*)");

    private SymjaPatches() {}

    static byte[] codeOf(String name, Originals originals) throws ClassNotFoundException {
        if (name.equals(LOG_MANAGER)) {
            String standIn = SymjaLoader.BRIDGE + "SilentLog4j";
            return renamed(originals.read(standIn), pathOf(standIn), pathOf(name));
        } else if (name.equals(MESSAGES)) {
            return withoutTemplates(originals.read(name));
        } else if (UNUSED_LIBRARIES.stream().anyMatch(name::startsWith)) {
            return emptyInterface(name);
        }
        return UNUSED_PARTS.matcher(name).matches() ? emptyPart(name) : originals.read(name);
    }

    /**
     * The verifier lets any reference be assigned to an interface (JVMS 4.10.1.2). A real use is a {@link
     * LinkageError}.
     */
    private static byte[] emptyInterface(String name) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT,
                pathOf(name),
                null,
                "java/lang/Object",
                null);
        return writer.toByteArray();
    }

    /** Symja words its messages with the template engine Pebble. Nobody reads them, so they come out empty. */
    private static byte[] withoutTemplates(byte[] code) {
        ClassNode messages = new ClassNode();
        new ClassReader(code).accept(messages, ClassReader.SKIP_DEBUG);
        for (MethodNode method : messages.methods) {
            if (method.name.equals("templateApply") && method.desc.endsWith(")V")) {
                method.instructions.clear();
                method.instructions.add(new InsnNode(Opcodes.RETURN));
            } else if (method.name.equals("<clinit>")) {
                boolean buildsEngine = false;
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    buildsEngine |=
                            instruction instanceof TypeInsnNode created && created.desc.contains("PebbleEngine");
                    if (buildsEngine) {
                        method.instructions.remove(instruction);
                    }
                    buildsEngine &= instruction.getOpcode() != Opcodes.PUTSTATIC;
                }
            }
        }
        ClassWriter writer = new ClassWriter(0);
        messages.accept(writer);
        return writer.toByteArray();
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

    static String pathOf(String className) {
        return className.replace('.', '/');
    }
}
