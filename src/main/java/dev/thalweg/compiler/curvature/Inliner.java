package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Substitutes short lets, such as named residuals, whose derivatives would otherwise be stored for every element. */
final class Inliner {
    private static final int LARGEST_FORMULA = 200;

    private Inliner() {}

    /** The same model with fewer lets, and with the objective negated if it is to be maximized. */
    static Formulation minimized(Formulation formulation) {
        Map<Array, Node> formulas = new HashMap<>();
        Rewriter rewriter =
                new Rewriter(node -> node instanceof Element element && formulas.containsKey(element.array())
                        ? at(element, formulas.getOrDefault(element.array(), element))
                        : node);
        List<Declaration> declarations = new ArrayList<>();
        for (Declaration declaration : formulation.declarations()) {
            if (declaration instanceof Declaration.Let let) {
                Node formula = rewriter.rewrite(let.formula());
                if (formula.size() <= LARGEST_FORMULA
                        && !Nodes.reads(formula, let.array())
                        && Nodes.under(formula).stream().noneMatch(Reduction.class::isInstance)) {
                    formulas.put(let.array(), formula);
                } else {
                    declarations.add(new Declaration.Let(let.array(), formula));
                }
            } else {
                declarations.add(declaration);
            }
        }
        Node objective = rewriter.rewrite(formulation.objective());
        return new Formulation(declarations, formulation.maximizes() ? objective.negated() : objective, false);
    }

    /** A let's formula at the indices of one of its elements. */
    static Node at(Element element, Node formula) {
        Map<Node, Node> indices = new HashMap<>();
        for (int dimension = 0; dimension < element.array().ranges().size(); dimension++) {
            indices.put(element.array().ranges().get(dimension).counter(), element.operand(dimension));
        }
        return indices.isEmpty() ? formula : Rewriter.substitute(formula, indices);
    }
}
