package dev.thalweg.compiler.ir;

import java.util.List;

/** How deep a pass over a formulation's expressions recurses, for {@link dev.thalweg.machine.DeepStack}. */
public final class Depth {
    private Depth() {}

    public static int of(Formulation formulation) {
        int deepest = of(formulation.roots().stream().map(Root::total).toList());
        for (Constraint constraint : formulation.constraints()) {
            deepest = Math.max(deepest, of(List.of(constraint.lower(), constraint.upper())));
        }
        for (Declaration declaration : formulation.declarations()) {
            for (Range range : declaration.array().ranges()) {
                deepest = Math.max(deepest, of(List.of(range.first(), range.last())));
            }
            if (declaration instanceof Declaration.Parameter parameter) {
                deepest = Math.max(deepest, of(parameter.value()));
            } else if (declaration instanceof Declaration.Unknown unknown) {
                deepest =
                        Math.max(deepest, Math.max(of(unknown.start()), of(List.of(unknown.lower(), unknown.upper()))));
            } else if (declaration instanceof Declaration.Let let) {
                deepest = Math.max(deepest, let.formula().depth());
            }
        }
        return deepest;
    }

    private static int of(Initializer initializer) {
        if (initializer instanceof Initializer.Listed listed) {
            return of(listed.values());
        }
        return initializer instanceof Initializer.Formula formula
                ? formula.value().depth()
                : 0;
    }

    private static int of(List<Node> nodes) {
        int deepest = 0;
        for (Node node : nodes) {
            deepest = Math.max(deepest, node.depth());
        }
        return deepest;
    }
}
