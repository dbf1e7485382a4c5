package dev.thalweg.compiler.split;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a pass asks of one total. An answer holds the total's {@code size} values, and then any derivatives.
 *
 * @param part the number of the total's part
 * @param point the part's unknowns, in an array that nobody changes
 * @param direction empty, except for a Hessian product
 */
@SuppressWarnings("ArrayRecordComponent")
public record Query(Need need, int part, Reduction.Kind kind, int size, Mode mode, double[] point, double[] direction)
        implements Serializable {
    /** The kinds of answer. */
    public enum Need {
        /** The work of an evaluation, unless binding finds a mistake. */
        CHECK,
        VALUE,
        GRADIENT,
        /** The values come with it only where they choose among the blocks' products. */
        HESSIAN_PRODUCT,
        /** No numbers: where a NaN or an infinity first arises, as a mistake. */
        NOT_FINITE
    }

    static Query of(Need need, BlockModel part, int size, Mode mode, double[] point) {
        return new Query(need, part.number(), part.total().kind(), size, mode, point, new double[0]);
    }

    static Query check(BlockModel part) {
        return new Query(Need.CHECK, part.number(), Reduction.Kind.SUM, 1, Mode.REVERSE, new double[0], new double[0]);
    }

    Query along(double[] along) {
        return new Query(Need.HESSIAN_PRODUCT, part, kind, size, mode, point, along);
    }

    static boolean areSame(List<Query> some, List<Query> others) {
        return some.size() == others.size()
                && IntStream.range(0, some.size()).allMatch(at -> some.get(at).isSameAs(others.get(at)));
    }

    private boolean isSameAs(Query other) {
        return need == other.need
                && part == other.part
                && mode == other.mode
                && Arrays.equals(point, other.point)
                && Arrays.equals(direction, other.direction);
    }

    public int answerLength() {
        return switch (need) {
            case NOT_FINITE -> 0;
            case CHECK, VALUE -> size;
            case GRADIENT, HESSIAN_PRODUCT -> size + point.length;
        };
    }

    /** Changes the answer for some rows into that for those and the rows after them. */
    void join(double[] earlier, double[] later) {
        Operator operator = kind.combiner();
        if (operator == Operator.ADD) {
            for (int at = 0; at < earlier.length; at++) {
                earlier[at] += later[at];
            }
        } else if (earlier.length <= size) {
            for (int at = 0; at < earlier.length; at++) {
                earlier[at] = operator.apply(earlier[at], later[at]);
            }
        } else if (operator.apply(earlier[0], later[0]) != earlier[0] && !Double.isNaN(earlier[0])) {
            // An extreme has the derivatives of the first block that attains it.
            System.arraycopy(later, 0, earlier, 0, earlier.length);
        }
    }
}
