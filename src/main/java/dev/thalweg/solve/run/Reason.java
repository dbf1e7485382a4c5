package dev.thalweg.solve.run;

import java.util.Locale;

/** Why a solve stalled. The API shows only the labels, so that more can be added. */
public enum Reason {
    FLAT,
    DIVERGING,
    KINK,
    ROUND_OFF,
    BAD_GRADIENT,
    INFEASIBLE;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
