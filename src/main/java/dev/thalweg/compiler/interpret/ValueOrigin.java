package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Follows a NaN or infinity down from a root to the expression that made it out of finite operands. */
final class ValueOrigin {
    private final Interpreter interpreter;
    private final Map<Array, Node> formulas = new HashMap<>();

    ValueOrigin(Interpreter interpreter) {
        this.interpreter = interpreter;
        for (Declaration declaration : interpreter.formulation().declarations()) {
            if (declaration instanceof Declaration.Let let) {
                formulas.put(let.array(), let.formula());
            } else if (declaration instanceof Declaration.Parameter parameter
                    && parameter.value() instanceof Initializer.Formula formula
                    && !(formula.value() instanceof Constant)) {
                formulas.put(parameter.array(), formula.value());
            }
        }
    }

    Optional<Mistake> find() {
        Optional<Mistake> found = find(interpreter.formulation().objective());
        for (Constraint constraint : interpreter.formulation().constraints()) {
            found = found.or(() -> find(constraint.body().total())
                    .map(origin -> new Mistake(
                            origin.span(),
                            origin.message() + ", for the constraint "
                                    + (constraint.isNamed()
                                            ? "'" + constraint.label() + "'"
                                            : "on " + constraint.label()))));
        }
        return found;
    }

    private Optional<Mistake> find(Node root) {
        Node node = root;
        if (Double.isFinite(interpreter.value(node))) {
            return Optional.empty();
        }
        // A loop, since the trail may lead back through every step of a recurrence.
        for (Node cause = causeOf(node); cause != null; cause = causeOf(node)) {
            interpreter.tick();
            node = cause;
        }
        return Optional.of(new Mistake(node.span(), describe(node)));
    }

    /** The operand that is to blame, with the counters set for it; null if the node itself is. */
    private @Nullable Node causeOf(Node node) {
        if (node instanceof Choice choice) {
            return interpreter.value(choice.condition()) != 0 ? choice.whenTrue() : choice.whenFalse();
        }
        if (node instanceof Element element) {
            return formulaOf(element);
        }
        double result = interpreter.value(node);
        // The same NaN or infinity is the likelier cause: max(-inf, inf) owes nothing to its first operand.
        for (DoublePredicate suspect : List.<DoublePredicate>of(
                value -> Double.compare(value, result) == 0, value -> !Double.isFinite(value))) {
            if (node instanceof Reduction reduction) {
                if (interpreter.loop(reduction).find(() -> suspect.test(interpreter.value(reduction.body())))) {
                    return reduction.body();
                }
                continue;
            }
            for (Node operand : node.operands()) {
                if (!(operand instanceof Constant) && suspect.test(interpreter.value(operand))) {
                    return operand;
                }
            }
        }
        return null;
    }

    private @Nullable Node formulaOf(Element element) {
        Array array = element.array();
        Node formula = formulas.get(array);
        if (formula == null) {
            return null;
        }
        int offset = interpreter.offset(element);
        Runnable restore = interpreter.counters().leaveAll();
        interpreter.pointAt(array, offset);
        if (array.role() == Array.Role.LET || gives(formula, interpreter.elements(array)[offset])) {
            return formula;
        }
        restore.run();
        return null;
    }

    /** False for a param whose formula the caller overrode. */
    private boolean gives(Node formula, double value) {
        try {
            return Double.compare(interpreter.value(formula), value) == 0;
        } catch (MistakeException neverEvaluated) {
            return false;
        }
    }

    private String describe(Node node) {
        double value = interpreter.value(node);
        // A mean is a quotient whose sum stands at the same place in the text.
        boolean isMean = node.is(Operator.DIVIDE)
                && node.operand(0) instanceof Reduction sum
                && sum.span().equals(node.span());
        if (node instanceof Apply apply && !isMean) {
            return interpreter.operandsOf(apply) + ", and gives " + Wording.number(value);
        }
        if ((isMean ? node.operand(0) : node) instanceof Reduction reduction) {
            String place = interpreter.counters().describe();
            boolean hasTerms = interpreter.loop(reduction).find(() -> true);
            return interpreter.quote(node) + (hasTerms ? " overflows" : " has no terms") + place + ", and gives "
                    + Wording.number(value);
        }
        return interpreter.quote(node) + " is " + Wording.number(value) + interpreter.place(node);
    }
}
