package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statements;
import dev.thalweg.compiler.runtime.Procedure;
import dev.thalweg.compiler.runtime.Spreader;
import dev.thalweg.machine.Modules;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The classes of one program. Each method gets a class of its own, so no constant pool can overflow, and all share a
 * class loader, so they are unloaded together when the program is no longer used.
 */
final class Assembly {
    private final FrameLayout layout;
    private final int lanes;
    private final Loader loader = new Loader();
    private final Map<Node, Integer> registers = new HashMap<>();
    private final List<Spreader.Plan> plans = new ArrayList<>();
    private final List<byte[]> classFiles = new ArrayList<>();
    private final List<Procedure> vectorLoops = new ArrayList<>();
    private final Set<Operator> kernels = EnumSet.noneOf(Operator.class);
    private final Procedure entry;
    private int classCount;

    Assembly(List<Statement> program, FrameLayout layout, int lanes) {
        this.layout = layout;
        this.lanes = lanes;
        assignRegisters(program);
        entry = instantiate(generate(program));
    }

    /** Whatever a method uses without defining it must pass through the frame. */
    private void assignRegisters(List<Statement> method) {
        MethodScope scope = new MethodScope(method);
        for (Node imported : scope.imports()) {
            registers.putIfAbsent(imported, registers.size());
        }
        scope.callees().forEach(this::assignRegisters);
    }

    /** Generates a method, and returns its class. */
    Class<?> generate(List<Statement> method) {
        String name = "dev/thalweg/generated/Procedure" + classCount++;
        Code code = new Code(name);
        Variables variables = new Variables(code, new MethodScope(method), registers);
        new StatementEmitter(this, code, variables, new ScalarEmitter(code, variables, layout)).emit(method);
        variables.handBack();
        byte[] classFile = code.finish();
        classFiles.add(classFile);
        Class<?> generated = loader.define(classFile);
        if (lanes > 1 && method.size() == 1 && isNewVectorCode(method.get(0))) {
            vectorLoops.add(instantiate(generated));
        }
        return generated;
    }

    private boolean isNewVectorCode(Statement statement) {
        return (statement instanceof Statement.Blockwise call && kernels.add(call.function()))
                || (statement instanceof Statement.Loop loop && loop.order() == Statement.Order.VECTOR);
    }

    /** Generates a chunked loop, and returns the number by which the frame runs it. */
    int plan(Statement.Spread spread) {
        plans.add(new Spreader.Plan(
                instantiate(generate(spread.body())),
                register(spread.first()),
                register(spread.last()),
                spread.sums().stream().map(this::register).toList(),
                spread.scattered().stream().map(layout::slot).toList(),
                Statements.find(spread.body(), Statement.Reserve.class).stream()
                        .map(reserve -> layout.slot(Buffer.of(reserve.scratch())))
                        .toList(),
                spread.reach(),
                spread.stepWork()));
        return plans.size() - 1;
    }

    private int register(Node local) {
        return Objects.requireNonNull(registers.get(local));
    }

    private static Procedure instantiate(Class<?> generated) {
        try {
            return generated.asSubclass(Procedure.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("generated code has no constructor", impossible);
        }
    }

    Procedure entry() {
        return entry;
    }

    List<Spreader.Plan> plans() {
        return plans;
    }

    /** The methods that consist of a vector loop, and a call of each kernel. Nothing else uses vectors. */
    List<Procedure> vectorLoops() {
        return vectorLoops;
    }

    List<byte[]> classFiles() {
        return classFiles;
    }

    int registerCount() {
        return registers.size();
    }

    int lanes() {
        return lanes;
    }

    private static final class Loader extends ClassLoader {
        Loader() {
            super(Assembly.class.getClassLoader());
            Modules.exportTo(this);
        }

        Class<?> define(byte[] classFile) {
            return defineClass(null, classFile, 0, classFile.length);
        }
    }
}
