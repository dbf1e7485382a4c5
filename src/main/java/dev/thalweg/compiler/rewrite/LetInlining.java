package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Affine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Drops the lets that the objective doesn't need, and moves those whose every element is read at most once to where it
 * is read. Naming a residual or a partial sum then costs neither memory nor a pass.
 */
final class LetInlining {
    /** Only formulas within these limits move, so that a long chain of lets can't grow into one deep expression. */
    private static final int LARGEST_FORMULA = 500;

    private static final int DEEPEST_FORMULA = 40;

    /** A read of a let in the formula of {@code reader}, inside the loops of {@code loops}. */
    private record Use(Element element, Set<Counter> loops, Object reader) {}

    private final Map<Array, Set<Use>> uses = new HashMap<>();
    private final Set<Object> recurrences = new HashSet<>();
    private final Map<Array, Node> moved = new HashMap<>();

    private LetInlining() {}

    static Formulation apply(Formulation formulation) {
        LetInlining inlining = new LetInlining();
        inlining.findUses(formulation);
        return inlining.rewrite(formulation);
    }

    private void findUses(Formulation formulation) {
        findUses(formulation.objective(), Set.of(), "objective");
        List<Declaration.Let> lets = formulation.lets();
        for (int position = lets.size() - 1; position >= 0; position--) {
            Array array = lets.get(position).array();
            if (uses.containsKey(array)) {
                findUses(lets.get(position).formula(), array.current().counters(), array);
            }
        }
    }

    private void findUses(Node root, Set<Counter> loops, Object reader) {
        for (Node node : Nodes.under(root, inner -> inner.varies() && !(inner instanceof Reduction))) {
            if (node instanceof Element element && element.array().role() == Array.Role.LET) {
                uses.computeIfAbsent(element.array(), array -> new HashSet<>()).add(new Use(element, loops, reader));
                if (element.array().equals(reader)) {
                    recurrences.add(reader);
                }
            } else if (node instanceof Reduction reduction) {
                Set<Counter> inside = new HashSet<>(loops);
                reduction.ranges().forEach(range -> inside.add(range.counter()));
                findUses(reduction.body(), inside, reader);
            }
        }
    }

    private Formulation rewrite(Formulation formulation) {
        Rewriter rewriter = new Rewriter(this::inlined);
        List<Declaration> kept = new ArrayList<>();
        for (Declaration declaration : formulation.declarations()) {
            if (!(declaration instanceof Declaration.Let let)) {
                kept.add(declaration);
            } else if (uses.containsKey(let.array())) {
                Node formula = rewriter.rewrite(let.formula());
                if (formula.size() <= LARGEST_FORMULA
                        && formula.depth() <= DEEPEST_FORMULA
                        && isReadOnce(let.array())) {
                    moved.put(let.array(), formula);
                } else {
                    kept.add(new Declaration.Let(let.array(), formula));
                }
            }
        }
        return new Formulation(kept, rewriter.rewrite(formulation.objective()), formulation.maximizes());
    }

    private boolean isReadOnce(Array array) {
        Set<Use> all = uses.getOrDefault(array, Set.of());
        Use use = all.iterator().next();
        Set<Counter> stepping = new HashSet<>();
        for (Node index : use.element().operands()) {
            Affine affine = Affine.of(index);
            if (affine.strides().size() == 1 && affine.rest().counters().isEmpty()) {
                stepping.addAll(affine.strides().keySet());
            }
        }
        // A recurrence runs on scalar code, so work that can run on vectors stays out of it.
        return all.size() == 1 && stepping.equals(use.loops()) && !recurrences.contains(use.reader());
    }

    private Node inlined(Node node) {
        if (!(node instanceof Element element) || !moved.containsKey(element.array())) {
            return node;
        }
        Map<Node, Node> indices = new HashMap<>();
        for (int dimension = 0; dimension < element.array().rank(); dimension++) {
            indices.put(element.array().ranges().get(dimension).counter(), element.operand(dimension));
        }
        return Rewriter.substitute(moved.getOrDefault(element.array(), node), indices);
    }
}
