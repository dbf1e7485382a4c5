package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that a model needn't declare, and what to write for those that other languages have. */
public final class BuiltIns {
    public static final String LENGTH = "len";

    public static final String LEVELS = "levels";
    public static final String MISSING = "missing";
    public static final String DATE = "date";
    public static final String RANDOM = "random";

    /** What is called like a function, but takes more than numbers. */
    private static final List<String> SPECIAL_FORMS = List.of(LENGTH, LEVELS, MISSING, DATE, RANDOM);

    /** A reduction that is a sum over its number of terms. */
    public static final String MEAN = "mean";

    private static final Map<String, Operator> FUNCTIONS = new LinkedHashMap<>();
    private static final Map<String, Reduction.Kind> REDUCTIONS = new LinkedHashMap<>();

    static {
        for (Operator function : Operator.functions()) {
            FUNCTIONS.put(function.spelling(), function);
        }
        for (Reduction.Kind kind : Reduction.Kind.values()) {
            REDUCTIONS.put(kind.spelling(), kind);
        }
        REDUCTIONS.put(MEAN, Reduction.Kind.SUM);
    }

    private BuiltIns() {}

    public static @Nullable Operator function(String name) {
        return FUNCTIONS.get(name);
    }

    public static Reduction.@Nullable Kind reduction(String name) {
        return REDUCTIONS.get(name);
    }

    public static @Nullable Double constant(String name) {
        return switch (name) {
            case "pi", "π" -> Math.PI;
            case "inf", "∞" -> Double.POSITIVE_INFINITY;
            default -> null;
        };
    }

    public static boolean isCallable(String name) {
        return FUNCTIONS.containsKey(name) || REDUCTIONS.containsKey(name) || SPECIAL_FORMS.contains(name);
    }

    public static List<String> reductionNames() {
        return List.copyOf(REDUCTIONS.keySet());
    }

    public static List<String> functionNames() {
        List<String> names = new ArrayList<>(FUNCTIONS.keySet());
        names.addAll(REDUCTIONS.keySet());
        names.addAll(SPECIAL_FORMS);
        return names;
    }

    /** What to write for a name that another language has built in. */
    public static @Nullable String adviceFor(String foreign) {
        if (foreign.startsWith("arc") && FUNCTIONS.containsKey("a" + foreign.substring(3))) {
            return "write 'a" + foreign.substring(3) + "'";
        }
        return switch (foreign) {
            case "ln" -> "the natural logarithm is 'log'";
            case "lg" -> "write 'log10' or 'log2'";
            case "pow", "power" -> "a power is written a^b";
            case "sqr", "square" -> "a square is written a^2";
            case "mod", "fmod", "rem" -> "a remainder is written a % b";
            case "e" -> "write exp(x) for e^x";
            case "fabs" -> "write 'abs'";
            case "sgn", "signum" -> "write 'sign'";
            case "ceiling" -> "write 'ceil'";
            case "round" -> "write floor(x + 0.5)";
            case "fmin", "minimum" -> "write 'min'";
            case "fmax", "maximum" -> "write 'max'";
            case "relu" -> "write max(x, 0)";
            case "cot" -> "write 1/tan(x)";
            case "sec" -> "write 1/cos(x)";
            case "csc" -> "write 1/sin(x)";
            case "expit", "logistic" -> "write 'sigmoid'";
            case "gammaln", "loggamma" -> "write 'lgamma'";
            case "tgamma", "factorial" -> "write exp(lgamma(x)) for the gamma function, whose value at n + 1 is n!";
            case "length", "size", "nrow", "numel" -> "an array's length is len(a)";
            case "ncol" -> "the number of columns is len(a, 2)";
            case "product", "Π" -> "write prod(x[i] for i in 1..n)";
            case "Σ" -> "write sum(x[i] for i in 1..n)";
            case "avg", "average" -> "write mean(x[i] for i in 1..n)";
            case "pnorm", "ndtr", "Phi", "Φ" -> "the normal distribution function is 'normcdf'";
            case "log_ndtr" -> "write 'lognormcdf'";
            case "dot" -> "write sum(a[i]*b[i] for i in 1..n)";
            case "norm" -> "write sqrt(sum(x[i]^2 for i in 1..n))";
            case "zeros", "ones" -> "an array of equal values is written 'var x[1..n] = 1'";
            case "ifelse", "iif" -> "write 'if c then a else b'";
            case "true", "false", "True", "False" -> "a condition is 1 or 0";
            case "isnan", "isna", "isnull", "ismissing" -> "write missing(obs.y[k])";
            case "rand", "runif", "uniform" -> "a start may be drawn with random(low, high)";
            case "unique", "factor" -> "a column's distinct values are levels(obs.site)";
            case "infinity", "Infinity" -> "write 'inf'";
            default -> null;
        };
    }
}
