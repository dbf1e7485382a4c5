package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Formulation;
import java.util.List;

/** Where a program leaves the objective's value. */
public final class Results {
    public static final Array VALUE = Array.scratch("value");
    public static final Buffer BUFFER = Buffer.of(VALUE);

    private Results() {}

    /** The program that computes the value alone. */
    public static List<Statement> valueProgram(Formulation formulation) {
        Block block = new Block();
        Lets.compute(block, formulation);
        store(block, formulation);
        return block.statements();
    }

    public static void store(Block block, Formulation formulation) {
        block.assign(VALUE.at(Constant.ZERO), formulation.objective());
    }
}
