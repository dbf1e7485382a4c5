package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One printed statement.
 *
 * @param by the unknown or let by which this is a derivative, if it is one
 * @param cases formulas in the array's counters, of which the first whose condition holds applies; the last always does
 * @param constraint the name of what is differentiated, whose indices come first; null for the objective
 */
record Definition(
        Array array,
        @Nullable Array by,
        List<Case> cases,
        @Nullable String constraint) {
    Definition(Array array, @Nullable Array by, List<Case> cases) {
        this(array, by, cases, null);
    }

    record Case(Node condition, Node value) {
        static List<Case> only(Node value) {
            return List.of(new Case(Constant.ONE, value));
        }
    }
}
