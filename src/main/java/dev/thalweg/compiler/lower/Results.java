package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Root;
import java.util.List;

/** Where a program leaves the objective's value. */
public final class Results {
    public static final Array VALUE = Array.scratch("value");
    public static final Buffer BUFFER = Buffer.of(VALUE);

    /** Holds the values of all roots. */
    public static final Array ROOTS = Array.scratch("roots");

    private Results() {}

    /** The program that computes the value alone. */
    public static List<Statement> valueProgram(Formulation formulation) {
        Block block = new Block();
        Lets.compute(block, formulation);
        store(block, formulation);
        return block.statements();
    }

    /** The program that computes the values of all roots. */
    public static List<Statement> rootsProgram(Formulation formulation) {
        Block block = new Block();
        Lets.compute(block, formulation);
        List<Node> offsets = formulation.offsets();
        for (int number = 0; number < formulation.roots().size(); number++) {
            Root root = formulation.roots().get(number);
            block.value(root.nest().size());
            Element place =
                    ROOTS.at(block.value(offsets.get(number)).plus(root.nest().position()));
            block.nest(root.nest().levels(), body -> body.assign(place, root.formula()));
        }
        return block.statements();
    }

    public static void store(Block block, Formulation formulation) {
        block.assign(VALUE.at(Constant.ZERO), formulation.objective());
    }
}
