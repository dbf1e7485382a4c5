package dev.thalweg.cli.report;

import dev.thalweg.machine.Digits;
import dev.thalweg.model.Diagnostic;
import dev.thalweg.model.Problem;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A problem's value, gradient and constraints at one point, and where they stop being finite if they do. */
public final class Evaluation {
    private static final int DIGITS = 12;

    private final double[] point;
    private final List<String> notes;
    private final double value;
    private final double gradientNorm;
    private final List<Values> gradient;
    private final ConstraintValues constraints;
    private final @Nullable Diagnostic diagnostic;

    public Evaluation(Problem problem, double[] point) {
        double[] slopes = new double[point.length];
        this.point = point;
        this.notes = problem.notes();
        this.value = problem.objective().evaluate(point, slopes);
        this.gradient = Values.of(problem, slopes);
        double largest = 0;
        for (double slope : slopes) {
            largest = Math.max(largest, Math.abs(slope));
        }
        this.gradientNorm = largest;
        this.constraints = ConstraintValues.at(problem, point);
        this.diagnostic = hasFiniteValues() && constraints.isEmpty()
                ? null
                : problem.explainNotFinite(point).orElse(null);
    }

    public boolean isFinite() {
        return hasFiniteValues() && diagnostic == null;
    }

    private boolean hasFiniteValues() {
        return Double.isFinite(value) && Double.isFinite(gradientNorm) && Double.isFinite(constraints.violation());
    }

    double value() {
        return value;
    }

    ConstraintValues constraints() {
        return constraints;
    }

    @Nullable
    Diagnostic diagnostic() {
        return diagnostic;
    }

    public void print(PrintWriter out) {
        TextTable figures = new TextTable("<<")
                .row("f", Digits.significant(value, DIGITS))
                .row("gradient norm", Digits.significant(gradientNorm, DIGITS));
        if (!constraints.isEmpty()) {
            figures.row("violation", Digits.significant(constraints.violation(), DIGITS));
        }
        figures.print(out);
        out.println();
        TextTable table = new TextTable("<..").row("unknown", "gradient", "at");
        boolean shortened = Listing.add(
                gradient,
                table,
                (slopes, at) -> List.of(
                        Digits.significant(slopes.get(at), DIGITS),
                        Digits.significant(slopes.in(point).get(at), DIGITS)));
        table.print(out);
        shortened |= constraints.print(
                "constraint",
                "missed by",
                DIGITS,
                (family, instance, position) ->
                        OptionalDouble.of(family.violation(instance, constraints.values()[position])),
                out);
        if (!notes.isEmpty()) {
            out.println();
            notes.forEach(out::println);
        }
        if (shortened) {
            out.println();
            out.println("--json gives every element.");
        }
        if (diagnostic != null) {
            out.println();
            out.println(diagnostic.toString().stripTrailing());
        }
    }

    public void printJson(PrintWriter out) {
        Json.print(out, json -> {
            Json.number(json, "f", value);
            Values.write(json, "gradient", gradient);
            if (!constraints.isEmpty()) {
                Json.number(json, "violation", constraints.violation());
                ConstraintValues.write(json, "constraints", constraints.families(), constraints.values());
            }
            Json.textsIfAny(json, "notes", notes);
            Json.diagnostic(json, diagnostic);
        });
    }
}
