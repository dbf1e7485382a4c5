package dev.thalweg.compiler;

import dev.thalweg.compiler.derive.NanProbe;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.machine.Supervision;

/** Answers each request with the fast program, and again with the careful one if the derivative isn't a number. */
final class CompiledEvaluator implements Evaluator {
    private static final int WIDTH = Task.SLOPES.directions();

    private final Machine machine;
    private final Mode mode;
    private final double[][] ports = new double[2 * (WIDTH + 1)][];
    private final double[] results = new double[NanProbe.PLACE + 1];
    private final double[][] slopes = new double[WIDTH][1];
    private double[][] axes = new double[0][];

    CompiledEvaluator(Machine machine, Mode mode) {
        this.machine = machine;
        this.mode = mode;
    }

    @Override
    public void supervise(Supervision supervision) {
        machine.supervise(supervision);
    }

    @Override
    public double value(double[] point) {
        ports[0] = point;
        ports[1] = results;
        machine.run(Task.VALUE, false, ports, 2);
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
        runProbed(mode == Mode.SYMBOLIC ? Task.SYMBOLIC_GRADIENT : Task.GRADIENT, Task.GRADIENT, 3);
        return results[0];
    }

    @Override
    public void hessianProduct(double[] point, double[] direction, double[] product) {
        ports[0] = point;
        ports[1] = direction;
        ports[2] = results;
        ports[3] = product;
        runProbed(Task.HESSIAN_PRODUCT, Task.HESSIAN_PRODUCT, 4);
    }

    private void runProbed(Task fast, Task careful, int portCount) {
        results[NanProbe.PLACE] = 0;
        machine.run(fast, false, ports, portCount);
        if (!Double.isFinite(results[NanProbe.PLACE]) && Double.isFinite(results[0])) {
            machine.run(careful, true, ports, portCount);
        }
    }

    @Override
    public double slope(double[] point, double[] direction) {
        ports[0] = point;
        ports[1] = direction;
        runForward(Task.SLOPE);
        return slopes[0][0];
    }

    private double forwardGradient(double[] point, double[] gradient) {
        if (axes.length == 0) {
            axes = new double[WIDTH][point.length];
        }
        ports[0] = point;
        System.arraycopy(axes, 0, ports, 1, WIDTH);
        for (int start = 0; start < point.length; start += WIDTH) {
            machine.supervision().poll();
            int count = Math.min(WIDTH, point.length - start);
            setAxes(start, count, 1);
            try {
                runForward(Task.SLOPES);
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
    private void runForward(Task task) {
        int directions = task.directions();
        ports[directions + 1] = results;
        System.arraycopy(slopes, 0, ports, directions + 2, directions);
        machine.run(task, false, ports, 2 * directions + 2);
        boolean isNaN = false;
        for (int direction = 0; direction < directions; direction++) {
            isNaN |= Double.isNaN(slopes[direction][0]);
        }
        if (isNaN && Double.isFinite(results[0])) {
            machine.run(task, true, ports, 2 * directions + 2);
        }
    }
}
