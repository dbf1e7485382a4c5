package dev.thalweg.compiler.split;

import static dev.thalweg.compiler.ir.Operator.EQUAL;
import static dev.thalweg.compiler.ir.Operator.MAX;
import static dev.thalweg.compiler.ir.Operator.MIN;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.source.Span;
import java.util.List;

/**
 * The constants that place a block in its table. A block counts its own rows from 1, so a table may have more rows than
 * an index can hold. No model can spell their names.
 */
final class Rows {
    static final String COUNT = "rows of the table";
    static final String WIDTH = "columns of the table";
    static final String BEFORE = "rows before the block";

    final Array count = constant(COUNT);
    final Array width = constant(WIDTH);
    final Array before = constant(BEFORE);
    private final Node inBlock;

    Rows(Declaration.Table table) {
        inBlock = new Length(table.array(), 0, table.array().span());
    }

    private static Array constant(String name) {
        return new Array(name, Array.Role.CONSTANT, List.of(), Span.NONE);
    }

    /**
     * The part of a range of rows that falls in the block. The outermost blocks keep any excess, which is a mistake.
     */
    Range clip(Range range) {
        if (range.first().is(1) && range.last().equals(count.current())) {
            return new Range(range.counter(), Constant.ONE, inBlock);
        }
        Node skipped = before.current();
        Node first = MIN.of(range.first().minus(skipped), inBlock.plus(1));
        Node last = MAX.of(range.last().minus(skipped), Constant.ZERO);
        Node isLast = EQUAL.of(skipped.plus(inBlock), count.current());
        return new Range(
                range.counter(),
                range.first().is(1) ? Constant.ONE : Algebra.choose(skipped, MAX.of(first, Constant.ONE), first),
                Algebra.choose(isLast, last, MIN.of(last, inBlock)));
    }
}
