package dev.thalweg.compiler.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A checked model: its declarations in order, and its objective as written. */
public record Formulation(List<Declaration> declarations, Node objective, boolean maximizes) {
    public Formulation {
        declarations = List.copyOf(declarations);
    }

    public List<Declaration.Unknown> unknowns() {
        return all(Declaration.Unknown.class);
    }

    public List<Declaration.Let> lets() {
        return all(Declaration.Let.class);
    }

    /** This model with each let's formula and the objective rewritten; the objective comes with null for an array. */
    public Formulation withFormulas(BiFunction<@Nullable Array, Node, Node> rewrite) {
        List<Declaration> rewritten = new ArrayList<>();
        for (Declaration declaration : declarations) {
            rewritten.add(
                    declaration instanceof Declaration.Let let
                            ? new Declaration.Let(let.array(), rewrite.apply(let.array(), let.formula()))
                            : declaration);
        }
        return new Formulation(rewritten, rewrite.apply(null, objective), maximizes);
    }

    public <T extends Declaration> List<T> all(Class<T> kind) {
        return declarations.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
