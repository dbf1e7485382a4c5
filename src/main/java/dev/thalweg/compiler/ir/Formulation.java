package dev.thalweg.compiler.ir;

import java.util.List;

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

    public <T extends Declaration> List<T> all(Class<T> kind) {
        return declarations.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
