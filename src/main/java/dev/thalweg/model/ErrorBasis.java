package dev.thalweg.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formulas for a covariance. It is no public enum, since that could never gain a constant. */
enum ErrorBasis {
    LEAST_SQUARES,
    KNOWN,
    LIKELIHOOD,
    DEVIANCE,
    SANDWICH;

    static List<String> labels() {
        return Arrays.stream(values()).map(ErrorBasis::label).toList();
    }

    static ErrorBasis named(String label) {
        int position = labels().indexOf(label.toLowerCase(Locale.ROOT));
        if (position < 0) {
            throw new IllegalArgumentException(
                    "there is no basis '" + label + "' for errors; the bases are " + String.join(", ", labels()));
        }
        return values()[position];
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
