package dev.thalweg.compiler;

import dev.thalweg.compiler.codegen.Machine;
import dev.thalweg.compiler.derive.NanProbe;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Answers each request with the fast program, and again with the careful one if the derivative isn't a number. Of a
 * model with several roots, it gives the value and the derivatives of their sum under the weights that were last set.
 * Code is generated at the first call that needs it, and later calls allocate nothing.
 */
public final class CompiledEvaluator implements Evaluator {
    private record Prepared(Programs programs, Binding binding) {}

    private static final int WIDTH = Request.SLOPES.directions();

    private final CompiledModel model;
    private final Binding binding;
    private final Map<Buffer, double[]> memory = new HashMap<>();

    /** By task, the fast machine and then the careful one. */
    private final @Nullable Machine[] machines = new Machine[2 * Request.values().length];

    private final Mode mode;
    private final double[][] ports = new double[2 * (WIDTH + 1)][];
    private final double[] results = new double[NanProbe.PLACE + 1];
    private final double[][] slopes = new double[WIDTH][1];
    private double[][] axes = new double[0][];
    private Supervision supervision = Supervision.NONE;
    private @Nullable Prepared prepared;

    CompiledEvaluator(CompiledModel model, Binding binding, Mode mode) {
        this.model = model;
        this.binding = binding;
        this.mode = mode;
    }

    @Override
    public void supervise(Supervision replacement) {
        supervision = replacement;
    }

    /** Sets a weight for each value of a model's several roots. It keeps the array, and later requests read it anew. */
    public void weigh(double[] weights) {
        memory.put(Buffer.of(Formulation.WEIGHTS), weights);
        Arrays.fill(machines, null);
    }

    /** Fills {@code values} with those of all roots, as {@link Formulation} numbers them. */
    public void roots(double[] point, double[] values) {
        ports[0] = point;
        ports[1] = values;
        run(Request.ROOTS, false);
    }

    @SuppressWarnings("EnumOrdinal") // A lookup in every evaluation.
    private void run(Request task, boolean careful) {
        int place = 2 * task.ordinal() + (careful ? 1 : 0);
        Machine machine = machines[place];
        if (machine == null) {
            machine = newMachine(task, careful);
            machines[place] = machine;
        }
        machine.run(ports, supervision);
    }

    /** Vector code reads both branches, so a model that tests its indices keeps plain loops. */
    private Machine newMachine(Request task, boolean careful) {
        if (prepared == null) {
            Programs programs = model.programs(binding);
            prepared = new Prepared(programs, programs.prepare(binding, memory, supervision));
        }
        CodeTarget target = CodeTarget.of(binding.work());
        return new Machine(
                prepared.programs().routine(task, careful),
                binding.indicesProven() ? target : target.withLanes(0),
                prepared.binding(),
                memory);
    }

    @Override
    public double value(double[] point) {
        ports[0] = point;
        ports[1] = results;
        run(Request.VALUE, false);
        return results[0];
    }

    @Override
    public double gradient(double[] point, double[] gradient) {
        if (mode == Mode.FORWARD) {
            return forwardGradient(point, gradient);
        }
        ports[0] = point;
        ports[1] = results;
        ports[2] = gradient;
        runProbed(mode == Mode.SYMBOLIC ? Request.SYMBOLIC_GRADIENT : Request.GRADIENT, Request.GRADIENT);
        return results[0];
    }

    @Override
    public void hessianProduct(double[] point, double[] direction, double[] product) {
        ports[0] = point;
        ports[1] = direction;
        ports[2] = results;
        ports[3] = product;
        runProbed(Request.HESSIAN_PRODUCT, Request.HESSIAN_PRODUCT);
    }

    private void runProbed(Request fast, Request careful) {
        results[NanProbe.PLACE] = 0;
        run(fast, false);
        if (!Double.isFinite(results[NanProbe.PLACE]) && Double.isFinite(results[0])) {
            run(careful, true);
        }
    }

    @Override
    public double slope(double[] point, double[] direction) {
        ports[0] = point;
        ports[1] = direction;
        runForward(Request.SLOPE);
        return slopes[0][0];
    }

    private double forwardGradient(double[] point, double[] gradient) {
        if (axes.length == 0) {
            axes = new double[WIDTH][point.length];
        }
        ports[0] = point;
        System.arraycopy(axes, 0, ports, 1, WIDTH);
        for (int start = 0; start < point.length; start += WIDTH) {
            supervision.poll();
            int count = Math.min(WIDTH, point.length - start);
            setAxes(start, count, 1);
            try {
                runForward(Request.SLOPES);
            } finally {
                setAxes(start, count, 0);
            }
            for (int axis = 0; axis < count; axis++) {
                gradient[start + axis] = slopes[axis][0];
            }
        }
        return point.length == 0 ? value(point) : results[0];
    }

    private void setAxes(int start, int count, double entry) {
        for (int axis = 0; axis < count; axis++) {
            axes[axis][start + axis] = entry;
        }
    }

    /** Runs with the point and the directions already in the ports. A slope that no program writes is zero. */
    private void runForward(Request task) {
        int directions = task.directions();
        ports[directions + 1] = results;
        System.arraycopy(slopes, 0, ports, directions + 2, directions);
        run(task, false);
        boolean isNaN = false;
        for (int direction = 0; direction < directions; direction++) {
            isNaN |= Double.isNaN(slopes[direction][0]);
        }
        if (isNaN && Double.isFinite(results[0])) {
            run(task, true);
        }
    }
}
