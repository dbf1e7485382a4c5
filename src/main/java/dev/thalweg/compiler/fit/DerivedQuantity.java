package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.Binder;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The slopes of all elements of an array that depends on the unknowns, along any direction. With further unknowns w,
 * they are the w-part of a Hessian product of Σ wᵢ qᵢ, so one pass gives them all. Threads share the code.
 */
public final class DerivedQuantity {
    private final CompiledModel code;

    /** @param added constants that the formula reads, besides the model's own arrays */
    public DerivedQuantity(Formulation model, List<Declaration> added, List<Range> ranges, Node formula) {
        Array weights = new Array("weights of the quantity", Array.Role.UNKNOWN, ranges, Span.NONE);
        List<Declaration> declarations = new ArrayList<>(model.declarations());
        declarations.addAll(added);
        declarations.add(Declaration.Unknown.free(weights, new Initializer.Formula(Constant.ONE)));
        Node sum = new Root(LoopNest.OUTERMOST.within(ranges), weights.current().times(formula)).total();
        code = new CompiledModel(new Formulation(declarations, sum, false));
    }

    public static DerivedQuantity ofLet(Formulation model, Array let) {
        return new DerivedQuantity(model, List.of(), let.ranges(), let.current());
    }

    /** The quantity at one point, for one thread. */
    public At at(BoundModel model, double[] point, Supervision supervision) {
        BoundModel extended = Binder.extend(model, code.formulation(), ModelLimits.DEFAULT, supervision);
        Evaluator evaluator = code.evaluator(extended, Mode.REVERSE);
        evaluator.supervise(supervision);
        return new At(evaluator, point, extended.dimension());
    }

    /** Each result has a number for each element, in row-major order. */
    public static final class At {
        private final Evaluator evaluator;
        private final int unknowns;
        private final double[] point;

        private At(Evaluator evaluator, double[] own, int dimension) {
            this.evaluator = evaluator;
            unknowns = own.length;
            point = Arrays.copyOf(own, dimension);
            Arrays.fill(point, unknowns, dimension, 1);
        }

        public int size() {
            return point.length - unknowns;
        }

        public double[] values() {
            double[] gradient = new double[point.length];
            evaluator.gradient(point, gradient);
            return Arrays.copyOfRange(gradient, unknowns, point.length);
        }

        public double[] slopes(double[] direction) {
            double[] product = new double[point.length];
            evaluator.hessianProduct(point, Arrays.copyOf(direction, point.length), product);
            return Arrays.copyOfRange(product, unknowns, point.length);
        }
    }
}
