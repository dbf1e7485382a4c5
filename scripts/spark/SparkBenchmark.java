import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Objective;
import dev.thalweg.spark.SparkProblem;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Run by scripts/spark-benchmark. Each contender starts from a cached dataset in the form that it takes. */
public final class SparkBenchmark {
    private static final int FEATURES = 20;
    private static final int RUNS = 3;
    private static final int WARM_UP_ROWS = 100_000;
    private static final int ROWS_FOR_ONE_CORE = 1_000_000;
    private static final int EXECUTORS = 1000;
    private static final double TIGHT = 1e-12;
    private static final double SAME = 1e-6;

    private static final Model BY_POSITION = Model.load(Path.of("problems-dsl/examples/logistic-regression.opt"));
    private static final Model BY_NAME = Model.parse("data obs var intercept var w[1.." + FEATURES + "]"
            + " let score[k in 1..len(obs)] = intercept + " + joined(j -> "w[" + j + "]*obs.x" + j + "[k]")
            + " minimize sum(softplus(score[k]) - obs.label[k]*score[k] for k in 1..len(obs))"
            + " + sum(w[j]^2 for j in 1..len(w))/2");

    private record Fit(double[] coefficients, int jobs) {}

    private final SparkSession spark = SparkSession.builder().getOrCreate();
    private final int cores = spark.sparkContext().defaultParallelism();
    private int groups;

    public static void main(String[] arguments) {
        int rows = Integer.parseInt(arguments[0]);
        SparkBenchmark benchmark = new SparkBenchmark();
        print("Spark %s, Java %s, %d cores", benchmark.spark.version(), Runtime.version(), benchmark.cores);
        benchmark.contenders(Math.min(rows, WARM_UP_ROWS)).values().forEach(Supplier::get);
        benchmark.spark.catalog().clearCache();
        boolean same = benchmark.race(rows);
        benchmark.spark.catalog().clearCache();
        benchmark.costOfPasses(Math.min(rows, ROWS_FOR_ONE_CORE));
        benchmark.spark.stop();
        System.exit(same ? 0 : 1);
    }

    private static String joined(IntFunction<String> term) {
        return IntStream.rangeClosed(1, FEATURES).mapToObj(term).collect(Collectors.joining(" + "));
    }

    /** Independent standard normal features, and labels drawn from the logistic model. */
    private Dataset<Row> generated(int rows, int partitions) {
        String[] features = IntStream.rangeClosed(1, FEATURES)
                .mapToObj(j -> "randn(" + 10_000 * j + ") as x" + j)
                .toArray(String[]::new);
        String score = "-0.5 + " + joined(j -> Math.sin(j) / 2 + "d * x" + j);
        return spark.range(0, rows, 1, partitions)
                .selectExpr(features)
                .selectExpr("*", "double(rand(7) < 1 / (1 + exp(-(" + score + ")))) as label");
    }

    private Map<String, Supplier<Fit>> contenders(int rows) {
        Dataset<Row> columns = generated(rows, 2 * cores).cache();
        Dataset<Row> vectors = new VectorAssembler()
                .setInputCols(Arrays.copyOf(columns.columns(), FEATURES))
                .setOutputCol("features")
                .transform(columns)
                .select("features", "label")
                .cache();
        vectors.count();
        // MLlib minimizes the mean loss, so its penalty is divided by the rows too.
        Supplier<LogisticRegression> mllib =
                () -> new LogisticRegression().setRegParam(1.0 / rows).setStandardization(false);
        Map<String, Supplier<Fit>> contenders = new LinkedHashMap<>();
        contenders.put("Thalweg, columns by name", () -> counted(() -> thalweg(BY_NAME, columns)));
        contenders.put("Thalweg, table as a matrix", () -> counted(() -> thalweg(BY_POSITION, columns)));
        contenders.put("MLlib, default tolerance", () -> counted(() -> mllib(mllib.get(), vectors)));
        contenders.put(
                "MLlib, tolerance 1e-12", () -> counted(() -> mllib(mllib.get().setTol(TIGHT), vectors)));
        return contenders;
    }

    private Fit counted(Supplier<double[]> fit) {
        String group = "fit " + ++groups;
        spark.sparkContext().setJobGroup(group, group, false);
        double[] coefficients = fit.get();
        return new Fit(coefficients, spark.sparkContext().statusTracker().getJobIdsForGroup(group).length);
    }

    private static double[] thalweg(Model model, Dataset<Row> rows) {
        try (SparkProblem problem = SparkProblem.compile(model, "obs", rows)) {
            Solution solution = problem.solve();
            if (!solution.converged()) {
                throw new IllegalStateException(solution.message());
            }
            return solution.point();
        }
    }

    private static double[] mllib(LogisticRegression estimator, Dataset<Row> rows) {
        LogisticRegressionModel model = estimator.fit(rows);
        return DoubleStream.concat(
                        DoubleStream.of(model.intercept()),
                        Arrays.stream(model.coefficients().toArray()))
                .toArray();
    }

    /** Says whether all coefficients are those of MLlib at its tight tolerance; its default stops too early to tell. */
    private boolean race(int rows) {
        Map<String, Supplier<Fit>> contenders = contenders(rows);
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        Map<String, Fit> fits = new LinkedHashMap<>();
        for (int run = 0; run < RUNS; run++) {
            contenders.forEach((name, contender) -> {
                System.gc();
                double taken = secondsOf(() -> fits.put(name, contender.get()), System::nanoTime);
                seconds.computeIfAbsent(name, same -> new ArrayList<>()).add(taken);
            });
        }
        print("%nLogistic regression, %,d rows of %d features; the median of %d runs in turn", rows, FEATURES, RUNS);
        print("%-28s %8s %6s  %s", "", "seconds", "jobs", "largest difference from the last line's coefficients");
        double[] reference = fits.get("MLlib, tolerance 1e-12").coefficients();
        boolean same = true;
        for (Map.Entry<String, Fit> fit : fits.entrySet()) {
            double gap = IntStream.range(0, reference.length)
                    .mapToDouble(j -> Math.abs(fit.getValue().coefficients()[j] - reference[j]))
                    .max()
                    .orElseThrow();
            print(
                    "%-28s %8.2f %6d  %.1e",
                    fit.getKey(),
                    median(seconds.get(fit.getKey())),
                    fit.getValue().jobs(),
                    gap);
            same &= gap <= SAME || fit.getKey().startsWith("MLlib");
        }
        return same;
    }

    private void costOfPasses(int rows) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        Random random = new Random(1);
        for (String name : generated(0, 1).columns()) {
            columns.put(name, random.doubles(rows).toArray());
        }
        double perRow = secondsOfGradient(BY_NAME.withData("obs", columns).compile(), 21, System::nanoTime) / rows;
        double few = secondsOfEmptyPass(cores, 41, System::nanoTime);
        double tree = secondsOfEmptyPass(16, 21, System::nanoTime);
        double many = secondsOfEmptyPass(EXECUTORS, 3, SparkBenchmark::driverNanos);
        print("%nA value with its gradient, columns by name; medians");
        print("without Spark, on one core, %,d rows: %.1f ns a row", rows, 1e9 * perRow);
        print("on Spark, a row a partition, %d partitions: %.1f ms", cores, 1e3 * few);
        print("on Spark, a row a partition, 16 partitions: %.1f ms", 1e3 * tree);
        print(
                "on Spark, a row a partition, %,d partitions: %.0f ms of the driver's processor time",
                EXECUTORS, 1e3 * many);
        print("%nEstimates from these");
        print("16 cores on Spark beat 2 without it from %,.0f rows", tree / (perRow / 2 - perRow / 16));
        print(
                "a pass at %,d executors of one core, 10,000,000 rows each: %.2f s",
                EXECUTORS, many + tree + 1e7 * perRow);
    }

    private double secondsOfEmptyPass(int partitions, int repeats, LongSupplier clock) {
        try (SparkProblem problem = SparkProblem.compile(BY_NAME, "obs", generated(partitions, partitions))) {
            return secondsOfGradient(problem.problem(), repeats, clock);
        }
    }

    /** Each call is at a new point, since a repeated one needs no pass. */
    private static double secondsOfGradient(Problem problem, int repeats, LongSupplier clock) {
        Objective objective = problem.objective();
        double[] point = new double[problem.dimension()];
        double[] gradient = new double[point.length];
        List<Double> seconds = new ArrayList<>();
        for (int repeat = 0; repeat < repeats; repeat++) {
            Arrays.setAll(point, j -> point[j] + Math.sin(j) / repeats);
            seconds.add(secondsOf(() -> objective.evaluate(point, gradient), clock));
        }
        return median(seconds);
    }

    private static double secondsOf(Runnable work, LongSupplier clock) {
        long start = clock.getAsLong();
        work.run();
        return (clock.getAsLong() - start) / 1e9;
    }

    /** The processor time of all threads but the tasks', which on a cluster would run elsewhere. */
    private static long driverNanos() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.getName().startsWith("Executor task launch"))
                .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
                .filter(nanos -> nanos > 0)
                .sum();
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
