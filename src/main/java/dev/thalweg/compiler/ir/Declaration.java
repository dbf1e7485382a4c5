package dev.thalweg.compiler.ir;

import dev.thalweg.column.ReadOptions;
import dev.thalweg.column.Use;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement of a model that names storage. Functions are gone by now: the checker inlines them. */
public sealed interface Declaration {
    Array array();

    /** The ends of its ranges, and its value or formula or its start and bounds. */
    default Stream<Node> expressions() {
        Stream<Node> own = Stream.empty();
        if (this instanceof Parameter parameter) {
            own = expressionsOf(parameter.value());
        } else if (this instanceof Unknown unknown) {
            own = Stream.concat(expressionsOf(unknown.start()), Stream.of(unknown.lower(), unknown.upper()));
        } else if (this instanceof Let let) {
            own = Stream.of(let.formula());
        }
        return Stream.concat(array().ranges().stream().flatMap(range -> Stream.of(range.first(), range.last())), own);
    }

    private static Stream<Node> expressionsOf(Initializer initializer) {
        if (initializer instanceof Initializer.Formula formula) {
            return Stream.of(formula.value());
        }
        return initializer instanceof Initializer.Listed listed ? listed.values().stream() : Stream.empty();
    }

    /** A {@code param}, which the caller may override, or a {@code let} that uses no unknown, which it may not. */
    record Parameter(Array array, Initializer value, boolean overridable) implements Declaration {}

    /**
     * A {@code data} statement.
     *
     * @param array the whole table as a matrix of rows and columns, which also gives {@code len}
     * @param usedAsMatrix whether the model reads elements of {@code array}, so that all its cells are kept
     * @param columns the columns that the model names
     * @param derived what is computed from these columns and those of earlier tables, in order
     */
    record Table(
            Array array,
            @Nullable String path,
            ReadOptions options,
            boolean usedAsMatrix,
            List<Column> columns,
            List<Derived> derived)
            implements Declaration {}

    /**
     * A column of a table, by the name that the model gives. The array's span is its first use.
     * A text's element is a key, which equals only that of the same text.
     */
    record Column(String header, Array array, Use use) {}

    /** A {@code var}. Its bounds are expressions in the array's counters, and infinite where none is given. */
    record Unknown(Array array, Initializer start, Node lower, Node upper) implements Declaration {
        public static Unknown free(Array array, Initializer start) {
            return new Unknown(array, start, Constant.NEGATIVE_INFINITY, Constant.INFINITY);
        }
    }

    /**
     * The order in which a let's elements are computed. The later two need a formula that is a sum, in a let that
     * doesn't recur.
     */
    enum Evaluation {
        BY_ELEMENT,
        /** The loops of the sum run outside the array's last dimension, and each step adds a term to a whole row. */
        BY_TERM,
        /** The sum has one range, and its terms are the products of two elements. */
        MATRIX_PRODUCT
    }

    /** A {@code let} that depends on unknowns. Its formula may use earlier elements of its {@link LetGroup}. */
    record Let(Array array, Node formula, Evaluation evaluation) implements Declaration {
        public Let(Array array, Node formula) {
            this(array, formula, Evaluation.BY_ELEMENT);
        }

        public Let withFormula(Node replacement) {
            return new Let(array, replacement, evaluation);
        }

        /** The formula at the indices of one of the array's elements. */
        public Node at(Element element) {
            Map<Node, Node> indices = new HashMap<>();
            for (int dimension = 0; dimension < array.rank(); dimension++) {
                indices.put(array.ranges().get(dimension).counter(), element.operand(dimension));
            }
            return indices.isEmpty() ? formula : Rewriter.substitute(formula, indices);
        }

        public LoopNest nest() {
            return LoopNest.OUTERMOST.within(array.ranges());
        }
    }
}
