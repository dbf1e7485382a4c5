package dev.thalweg.cli.report;

import dev.thalweg.model.GoodnessOfFit;
import dev.thalweg.model.Uncertainty;
import java.util.ArrayList;
import java.util.List;

/**
 * The uncertainty of a solve, as it is reported.
 *
 * @param values the standard errors, laid out as the point is, with NaN where there is none
 * @param ofLets those of the lets that are reported, in their order; none if they couldn't be had
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Errors(Uncertainty uncertainty, double[] values, List<Values> ofLets) {
    private static final int MOST_CORRELATED = 100;

    /** A figure of the fit, by its name in JSON and in the report. */
    record Figure(String field, String title, double value) {}

    /** The report's line on the basis. A note with the same text is printed only once. */
    public static String basisLine(Uncertainty uncertainty) {
        return "Standard errors: " + uncertainty.description();
    }

    double ofUnknown(Values unknown, int position) {
        return values[unknown.offset() + position];
    }

    double ofLet(Values let, int position) {
        return ofLets.stream()
                .filter(own -> own.variable().equals(let.variable()))
                .mapToDouble(own -> own.get(position))
                .findFirst()
                .orElse(Double.NaN);
    }

    /** The ends of the 95% interval. */
    double[] interval(double value, double error) {
        return new double[] {value - uncertainty.quantile() * error, value + uncertainty.quantile() * error};
    }

    /** Empty if there are too many to list. */
    double[][] correlations() {
        return values.length <= MOST_CORRELATED ? uncertainty.correlations() : new double[0][];
    }

    /** Those that apply. */
    List<Figure> figures() {
        GoodnessOfFit fit = uncertainty.fit();
        List<Figure> figures = new ArrayList<>();
        fit.observations().ifPresent(count -> figures.add(new Figure("observations", "observations", (double) count)));
        fit.degreesOfFreedom()
                .ifPresent(count -> figures.add(new Figure("degreesOfFreedom", "degrees of freedom", (double) count)));
        fit.residualError().ifPresent(value -> figures.add(new Figure("residualError", "residual error", value)));
        fit.r2().ifPresent(value -> figures.add(new Figure("r2", "R-squared", value)));
        fit.aic().ifPresent(value -> figures.add(new Figure("aic", "AIC", value)));
        fit.bic().ifPresent(value -> figures.add(new Figure("bic", "BIC", value)));
        return figures;
    }
}
