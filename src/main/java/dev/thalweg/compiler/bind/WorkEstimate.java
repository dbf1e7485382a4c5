package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Estimates the nodes that an evaluation visits. An inner loop is measured with the outer ones at their middles. */
final class WorkEstimate {
    private final Interpreter interpreter;
    private final Set<Node> counted = Collections.newSetFromMap(new IdentityHashMap<>());

    private WorkEstimate(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    static double of(Formulation formulation, Binding binding, Interpreter interpreter) {
        WorkEstimate estimate = new WorkEstimate(interpreter);
        double work = formulation.roots().stream()
                .mapToDouble(root -> estimate.of(root.total()))
                .sum();
        for (Declaration.Let let : formulation.lets()) {
            estimate.steps(let.array().ranges());
            work += binding.shape(let.array()).size() * (1 + estimate.of(let.formula()));
        }

        return work;
    }

    private double of(Node node) {
        if (node.operands().isEmpty()) {
            return 1;
        }
        if (!counted.add(node)) {
            return 0;
        }
        if (node instanceof Reduction reduction) {
            return 1 + steps(reduction.ranges()) * (of(reduction.filter()) + of(reduction.body()));
        }
        if (node instanceof Choice choice
                && !choice.condition().varies()
                && choice.condition().counters().isEmpty()) {
            return 1 + of(interpreter.valueOrNaN(choice.condition()) != 0 ? choice.whenTrue() : choice.whenFalse());
        }
        double work = 1;
        for (Node operand : node.operands()) {
            work += of(operand);
        }
        return work;
    }

    /** The steps of a nest, at least 1. Leaves its counters at their middles. */
    private double steps(List<Range> ranges) {
        double steps = 1;
        for (Range range : ranges) {
            double first = valueOf(range.first());
            double last = valueOf(range.last());
            interpreter.counters().set(range.counter(), Math.floor((first + last) / 2));
            steps *= Math.max(1, last - first + 1);
        }
        return steps;
    }

    private double valueOf(Node end) {
        double value = interpreter.valueOrNaN(end);
        return Double.isFinite(value) ? value : 1;
    }
}
