package dev.thalweg.compiler.split;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one total and its inputs stand in a point of the rest of the model, and what the last pass said of it. A vector
 * "of the rest" has an element for each of the model's unknowns and each total that depends on any.
 */
final class Slot {
    private final BlockModel part;
    private final Mode mode;
    private final int[] inputs;
    private final int[] outputs;
    private double[] weights = new double[0];
    private double[] answer = new double[0];

    Slot(BlockModel part, BoundModel rest, Mode mode) {
        this.part = part;
        this.mode = mode;
        inputs = positions(part.inputs(), rest);
        outputs = positions(List.of(part.total().array()), rest);
    }

    /** The positions of some unknowns, which are in the order of their declarations. */
    static int[] positions(List<Array> unknowns, BoundModel rest) {
        return rest.blocks().stream()
                .filter(block -> unknowns.contains(block.declaration().array()))
                .flatMapToInt(block -> IntStream.range(block.offset(), block.end()))
                .toArray();
    }

    boolean isScalar() {
        return part.total().isScalar();
    }

    /** Takes an array's weights from a vector of the rest, and says whether they differ from those before. */
    boolean weigh(double[] adjoint) {
        double[] before = weights;
        weights = isScalar() ? before : gather(adjoint, outputs);
        return !Arrays.equals(before, weights);
    }

    Query query(Query.Need need, double[] point) {
        return Query.of(need, part, outputs.length, mode, withWeights(point, weights));
    }

    /**
     * Asks how the derivatives change as the inputs move by {@code tangent} and the weights by {@code weightTangent}.
     */
    Query productQuery(double[] point, double[] tangent, double[] weightTangent) {
        return query(Query.Need.HESSIAN_PRODUCT, point).along(withWeights(tangent, gather(weightTangent, outputs)));
    }

    private double[] withWeights(double[] vector, double[] tail) {
        double[] joined = Arrays.copyOf(gather(vector, inputs), inputs.length + (isScalar() ? 0 : outputs.length));
        if (!isScalar()) {
            System.arraycopy(tail, 0, joined, inputs.length, tail.length);
        }
        return joined;
    }

    static double[] gather(double[] vector, int[] positions) {
        return Arrays.stream(positions)
                .mapToDouble(position -> vector[position])
                .toArray();
    }

    /** Keeps an answer, and enters its values in the point. */
    void accept(double[] received, double[] point) {
        answer = received;
        enter(received, 0, point);
    }

    /** Enters the tangents of an array of totals, which are the weights' share of a Hessian product. */
    void enterTangents(double[] product, double[] tangent) {
        enter(product, outputs.length + inputs.length, tangent);
    }

    private void enter(double[] source, int from, double[] vector) {
        for (int at = 0; at < outputs.length; at++) {
            vector[outputs[at]] = source[from + at];
        }
    }

    /** Enters the tangent of a scalar total, which its gradient gives. */
    void enterTangent(double[] tangent) {
        double sum = 0;
        for (int at = 0; at < inputs.length; at++) {
            sum += Operator.CHAIN.apply(answer[1 + at], tangent[inputs[at]]);
        }
        tangent[outputs[0]] = sum;
    }

    /** Adds the kept gradient to the inputs' elements of {@code adjoint}, by the chain rule. */
    void pushBack(double[] adjoint) {
        pushBack(answer, adjoint, adjoint);
    }

    /** Adds an answer's derivatives to {@code target}. An array's are weighted already; a scalar's are not. */
    void pushBack(double[] received, double[] adjoint, double[] target) {
        double weight = isScalar() ? adjoint[outputs[0]] : 1;
        for (int at = 0; at < inputs.length; at++) {
            target[inputs[at]] += Operator.CHAIN.apply(weight, received[outputs.length + at]);
        }
    }
}
