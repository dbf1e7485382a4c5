package dev.thalweg.cli.report;

import dev.thalweg.machine.Digits;
import dev.thalweg.model.Diagnostic;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.GradientCheck;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** What {@code check} finds in a model that has no mistakes. */
public final class Findings {
    private final Problem problem;
    private final List<Diagnostic> warnings;
    private final Evaluation evaluation;
    private final List<GradientCheck> comparisons;

    /** Looks at the point inside the bounds that is nearest to this one, where a solve would start. */
    public Findings(Problem problem, double[] point) {
        double[] inside = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        for (int position = 0; position < inside.length; position++) {
            inside[position] = Math.min(upper[position], Math.max(inside[position], point[position]));
        }
        this.problem = problem;
        this.warnings = problem.warnings();
        this.evaluation = new Evaluation(problem, inside);
        this.comparisons = evaluation.isFinite() ? problem.checkDerivatives(inside) : List.of();
    }

    public boolean passed() {
        return evaluation.isFinite() && count(GradientCheck.Verdict.DISAGREES) == 0;
    }

    private long count(GradientCheck.Verdict verdict) {
        return comparisons.stream()
                .filter(comparison -> comparison.verdict() == verdict)
                .count();
    }

    public void print(String title, PrintWriter out) {
        for (Diagnostic warning : warnings) {
            out.println(warning.toString().stripTrailing());
            out.println();
        }
        Diagnostic origin = evaluation.diagnostic();
        if (origin != null) {
            out.println(origin.toString().stripTrailing());
            out.println();
        }
        long unsure = count(GradientCheck.Verdict.INCONCLUSIVE);
        out.println(title + ": " + (passed() ? "passed" : "failed")
                + (warnings.isEmpty() ? "" : ", " + Digits.counted(warnings.size(), "warning"))
                + (unsure == 0 ? "" : ", " + Digits.counted(unsure, "inconclusive comparison")));
        out.println("  " + Digits.counted(problem.dimension(), "unknown") + ", f = "
                + Digits.significant(evaluation.value(), 10));
        ConstraintValues constraints = evaluation.constraints();
        if (!constraints.isEmpty()) {
            out.println("  " + Digits.counted(constraints.values().length, "constraint") + ", violation = "
                    + Digits.significant(constraints.violation(), 10));
        }
        if (!evaluation.isFinite()) {
            out.println("  a value or a gradient is not finite here, so the derivatives can't be compared");
        }
        for (GradientCheck comparison : comparisons) {
            out.println("  " + comparison.message());
        }
        problem.notes().forEach(note -> out.println("  " + note));
    }

    public void printJson(PrintWriter out) {
        Json.print(out, json -> {
            json.writeBooleanField("passed", passed());
            Json.number(json, "f", evaluation.value());
            if (!evaluation.constraints().isEmpty()) {
                Json.number(json, "violation", evaluation.constraints().violation());
            }
            json.writeArrayFieldStart("warnings");
            for (Diagnostic warning : warnings) {
                Json.place(json, warning);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("comparisons");
            for (GradientCheck comparison : comparisons) {
                int worst = comparison.worstComponent();
                json.writeStartObject();
                json.writeStringField("verdict", comparison.verdict().name().toLowerCase(Locale.ROOT));
                json.writeStringField("message", comparison.message());
                json.writeStringField("worst", worst < 0 ? null : problem.nameOf(worst));
                Json.number(json, "actual", comparison.actual());
                Json.number(json, "expected", comparison.expected());
                json.writeEndObject();
            }
            json.writeEndArray();
            Json.textsIfAny(json, "notes", problem.notes());
            Json.diagnostic(json, evaluation.diagnostic());
        });
    }
}
