package dev.thalweg.model;

import dev.thalweg.column.NumericColumn;
import dev.thalweg.compiler.fit.DerivedQuantity;
import dev.thalweg.compiler.fit.Fit;
import dev.thalweg.compiler.fit.Residual;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays out one residual of a fit as {@link FittedData}: finds its predictor and groups, and traces their curves. */
final class FittedRows {
    /** Of more rows than this, evenly spaced ones are taken. */
    private static final int MOST_ROWS = 200_000;

    private static final int MOST_SUMS = 4;
    private static final int MOST_GROUPS = 40;
    private static final int CURVE_POINTS = 300;

    /** A column of numbers makes groups only if they have this many rows on average. */
    private static final int ROWS_A_GROUP = 3;

    /** The ratios from which on an axis may be logarithmic. Data near 0 are often just noise, so they need more. */
    private static final double SPAN_OF_PREDICTOR = 100;

    private static final double SPAN_OF_DATA = 1000;

    // The places in a row's values. The predictors follow.
    private static final int OBSERVED = 0;
    private static final int FITTED = 1;
    private static final int WEIGHT = 2;
    private static final int PREDICTORS = 3;

    private final Problem problem;
    private final double[] point;
    private final Residual.Comparison comparison;
    private final List<Predictor> predictors;
    private final List<double[]> rows = new ArrayList<>();

    private FittedRows(Problem problem, double[] point, Residual residual, List<Predictor> predictors, Replay replay) {
        this.problem = problem;
        this.point = point;
        this.comparison = residual.comparison().orElseThrow();
        this.predictors = predictors;
        List<Node> nodes = new ArrayList<>(List.of(comparison.observed(), comparison.predicted(), residual.weight()));
        predictors.forEach(predictor -> nodes.add(predictor.node()));
        LoopNest scope = residual.scope();
        double stride = Math.ceil(replay.value(scope.total(Constant.ONE), Map.of()) / MOST_ROWS);
        long[] seen = {0};
        replay.forEachInstance(scope, () -> seen[0]++ % (long) stride == 0, nodes, values -> rows.add(values.clone()));
    }

    /**
     * One for each of the first few sums that compare data with a prediction; with bands if there is an uncertainty.
     */
    static List<FittedData> of(Problem problem, double[] point, @Nullable Uncertainty uncertainty) {
        if (!problem.backend().isWhole()) {
            return List.of();
        }
        Fit fit = problem.parsed().fit().get().fit();
        return DeepStack.call(fit.depth(), () -> {
            Replay replay = problem.bound().replay(point, Supervision.NONE);
            return fit.comparisons().stream()
                    .flatMap(residual -> attempt(problem, point, uncertainty, residual, replay).stream())
                    .limit(MOST_SUMS)
                    .toList();
        });
    }

    /** The model may guard by a condition what is evaluated here for every row. */
    private static Optional<FittedData> attempt(
            Problem problem, double[] point, @Nullable Uncertainty uncertainty, Residual residual, Replay replay) {
        List<List<Predictor>> choices = new ArrayList<>(
                Predictor.of(residual.comparison().orElseThrow().predicted(), residual.scope(), problem.bound())
                        .stream()
                        .toList());
        choices.add(List.of());
        for (List<Predictor> predictors : choices) {
            try {
                FittedRows found = new FittedRows(problem, point, residual, predictors, replay);
                return found.rows.isEmpty() ? Optional.empty() : Optional.of(found.layOut(uncertainty));
            } catch (MistakeException | IndexFault unguarded) {
                // It is tried again against the fitted values, and then left out.
            }
        }
        return Optional.empty();
    }

    private FittedData layOut(@Nullable Uncertainty uncertainty) {
        int across = IntStream.range(0, predictors.size())
                .filter(at -> !predictors.get(at).isLabel())
                .boxed()
                .max(Comparator.comparing((Integer at) -> !predictors.get(at).isIndex())
                        .thenComparing(at -> rows.stream()
                                .mapToDouble(row -> row[PREDICTORS + at])
                                .distinct()
                                .count()))
                .orElse(-1);
        Collection<List<double[]>> groups = groups(at -> at != across);
        boolean byLabels = IntStream.range(0, predictors.size())
                .allMatch(at -> at == across || predictors.get(at).isLabel());
        boolean hasCurves = across >= 0
                && groups.size() <= MOST_GROUPS
                && (byLabels || rows.size() >= ROWS_A_GROUP * groups.size());
        FittedData.Quantity observed = quantity(comparison.observed(), OBSERVED);
        if (!hasCurves) {
            IntPredicate isLabel = at -> predictors.get(at).isLabel();
            IntPredicate grouping = groups(isLabel).size() <= MOST_GROUPS ? isLabel : at -> false;
            return new FittedData(
                    null,
                    observed,
                    groups(grouping).stream()
                            .map(group -> group(group, grouping, FITTED, List.of()))
                            .toList());
        }
        FittedData.Quantity predictor = quantity(predictors.get(across).node(), PREDICTORS + across);
        Iterator<List<FittedData.CurvePoint>> curves = curves(
                        groups.stream()
                                .map(group -> settings(group, across, predictor.spansDecades()))
                                .toList(),
                        across,
                        uncertainty)
                .iterator();
        return new FittedData(
                predictor,
                observed,
                groups.stream()
                        .map(group -> group(group, at -> at != across, PREDICTORS + across, curves.next()))
                        .toList());
    }

    private Collection<List<double[]>> groups(IntPredicate grouping) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> IntStream.range(0, predictors.size())
                                .filter(grouping)
                                .mapToObj(at -> row[PREDICTORS + at])
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private FittedData.Group group(
            List<double[]> own, IntPredicate grouping, int x, List<FittedData.CurvePoint> curve) {
        String label = IntStream.range(0, predictors.size())
                .filter(grouping)
                .mapToObj(at -> predictors
                        .get(at)
                        .describe(
                                own.get(0)[PREDICTORS + at],
                                nameOf(predictors.get(at).node())))
                .distinct()
                .collect(Collectors.joining(", "));
        return new FittedData.Group(
                label,
                own.stream()
                        .map(row -> new FittedData.Row(row[x], row[OBSERVED], row[FITTED], row[WEIGHT]))
                        .toList(),
                curve);
    }

    /**
     * Rows at which to trace a group's curve. An even grid alone would turn many short cycles into a false long one, so
     * the group's own rows are among them. A recurrence has no values between those.
     */
    private List<double[]> settings(List<double[]> own, int across, boolean logarithmic) {
        int place = PREDICTORS + across;
        double[] ordered = own.stream()
                .mapToDouble(row -> row[place])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        DoubleStream grid = predictors.get(across).isIndex() || ordered.length == 0
                ? DoubleStream.empty()
                : between(ordered[0], ordered[ordered.length - 1], logarithmic);
        return DoubleStream.concat(Arrays.stream(ordered), grid)
                .sorted()
                .distinct()
                .mapToObj(x -> {
                    double[] row = own.get(0).clone();
                    row[place] = x;
                    return row;
                })
                .toList();
    }

    private static DoubleStream between(double low, double high, boolean logarithmic) {
        return IntStream.range(1, CURVE_POINTS)
                .mapToDouble(at -> (double) at / CURVE_POINTS)
                .map(share -> logarithmic ? low * Math.pow(high / low, share) : low * (1 - share) + high * share);
    }

    /** The prediction with each predictor read from a list, so that one program gives all curves and their bands. */
    private List<List<FittedData.CurvePoint>> curves(
            List<List<double[]>> byGroup, int across, @Nullable Uncertainty uncertainty) {
        List<double[]> all = byGroup.stream().flatMap(List::stream).toList();
        Range points = new Range(new Counter("point", Span.NONE), Constant.ONE, new Constant(all.size()));
        List<Declaration> lists = new ArrayList<>();
        Map<Node, Node> replacements = new HashMap<>();
        for (Predictor predictor : predictors) {
            int place = PREDICTORS + lists.size();
            Array list = Array.sizedByValue("predictor", Array.Role.CONSTANT, 1, Span.NONE);
            lists.add(new Declaration.Parameter(
                    list,
                    new Initializer.Listed(
                            List.of(all.size()),
                            all.stream()
                                    .<Node>map(row -> new Constant(row[place]))
                                    .toList(),
                            Span.NONE),
                    false));
            replacements.put(predictor.node(), list.at(points.counter()));
        }
        DerivedQuantity.At curve = new DerivedQuantity(
                        problem.bound().formulation(),
                        lists,
                        List.of(points),
                        Rewriter.substitute(comparison.predicted(), replacements))
                .at(problem.bound(), point, Supervision.NONE);
        double[] fitted = curve.values();
        double[] halfWidths = uncertainty == null
                ? null
                : Arrays.stream(uncertainty.errors(curve))
                        .map(error -> error * uncertainty.quantile())
                        .toArray();
        List<List<FittedData.CurvePoint>> curves = new ArrayList<>();
        for (int group = 0, first = 0;
                group < byGroup.size();
                first += byGroup.get(group++).size()) {
            curves.add(IntStream.range(first, first + byGroup.get(group).size())
                    .mapToObj(at -> new FittedData.CurvePoint(
                            all.get(at)[PREDICTORS + across],
                            fitted[at],
                            halfWidths == null ? Double.NaN : halfWidths[at]))
                    .toList());
        }
        return curves;
    }

    private FittedData.Quantity quantity(Node node, int place) {
        double[] sorted = rows.stream()
                .mapToDouble(row -> row[place])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        boolean holdsDates =
                Predictor.columnOf(node, problem.bound()) instanceof NumericColumn column && column.holdsDates();
        return new FittedData.Quantity(
                nameOf(node),
                holdsDates,
                !holdsDates && spansDecades(sorted, place == OBSERVED ? SPAN_OF_DATA : SPAN_OF_PREDICTOR));
    }

    /**
     * The values must also have their median nearer to the middle of a logarithmic axis than to that of a linear one.
     */
    private static boolean spansDecades(double[] sorted, double leastSpan) {
        if (sorted.length == 0 || !(sorted[0] > 0 && sorted[sorted.length - 1] >= leastSpan * sorted[0])) {
            return false;
        }
        double low = sorted[0];
        double high = sorted[sorted.length - 1];
        double median = sorted[(sorted.length - 1) / 2];
        return Math.abs(Math.log(median / low) / Math.log(high / low) - 0.5)
                < Math.abs((median - low) / (high - low) - 0.5);
    }

    private String nameOf(Node node) {
        if (node instanceof Element element
                && element.operands().size() == 1
                && element.operand(0) instanceof Counter) {
            // A column goes by its header, without the table's name or quotes.
            return element.array().name().replaceFirst("^[^.\"(]+\\.", "").replaceFirst("^\"(.*)\"$", "$1");
        } else if (node instanceof Counter counter) {
            return counter.name();
        }
        return node.span().start() < 0
                ? "observed"
                : problem.parsed().source().text(node.span()).replaceAll("\\s+", " ");
    }
}
