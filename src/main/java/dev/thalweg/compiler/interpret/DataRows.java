package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;

/** Names the row of a table that an expression is working on. */
final class DataRows {
    private DataRows() {}

    /** Such as {@code " (row 3 of obs)"}, or nothing if the node reads no table at a loop variable. */
    static String readBy(Node node, Formulation formulation, Interpreter interpreter) {
        for (Declaration.Table table : formulation.all(Declaration.Table.class)) {
            for (Node part : Nodes.under(node, each -> !(each instanceof Reduction || each instanceof Choice))) {
                if (part instanceof Element cell
                        && belongsTo(cell.array(), table)
                        && cell.operand(0) instanceof Counter row) {
                    return " (row " + Wording.number(interpreter.value(row)) + " of "
                            + table.array().name() + ")";
                }
            }
        }
        return "";
    }

    private static boolean belongsTo(Array array, Declaration.Table table) {
        return table.array().equals(array)
                || table.columns().stream().anyMatch(column -> column.array().equals(array));
    }
}
