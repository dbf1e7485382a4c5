package dev.thalweg.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelException;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SparkProblemTest {
    private static final Model LOGISTIC = Model.parse("""
            data obs
            var a
            var w[1..2]
            let n = len(obs)
            let mean = sum(obs.x[k] for k in 1..n) / n
            let score[k in 1..n] = a + w[1]*(obs.x[k] - mean) + w[2]*k/n
            minimize sum(softplus(score[k]) - obs.y[k]*score[k] for k in 1..n) + sum(w[j]^2 for j in 1..2)
            """);

    private static final Model MEAN = Model.parse("data obs var a minimize sum((obs.x[k] - a)^2 for k in 1..len(obs))");

    /** The filter empties the first partition and some in the middle, unless there is only one. */
    private static Dataset<Row> table(int partitions) {
        return LocalSpark.session()
                .range(0, 4800, 1, partitions)
                .where("id >= 1600 and (id < 2400 or id >= 3300)")
                .selectExpr("100 + 30*sin(id) as x", "cast(sin(id) + 2*cos(7*id) > 0.3 as int) as y");
    }

    private static Model onOneMachine(Model model) {
        List<Row> rows = table(1).collectAsList();
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("x", rows.stream().mapToDouble(row -> row.getDouble(0)).toArray());
        columns.put("y", rows.stream().mapToDouble(row -> row.getInt(1)).toArray());
        return model.withData("obs", columns);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 16})
    void findsTheMinimumOfOneMachine(int partitions) {
        Solution expected = onOneMachine(LOGISTIC).compile().solve();
        try (SparkProblem problem = SparkProblem.compile(LOGISTIC, "obs", table(partitions))) {
            Solution actual = problem.solve();
            assertThat(actual.converged()).isTrue();
            assertThat(actual.value()).isCloseTo(expected.value(), within(1e-9));
            assertThat(actual.point()).containsExactly(expected.point(), within(1e-8));
            assertThat(problem.rows()).isEqualTo(2300);
            assertThat(problem.passes()).isLessThan(25);
        }
    }

    @Test
    void aTreeOfTwoLevelsRepeatsItsBits() {
        Model model = Model.parse("""
                data obs
                var w[j in 1..40000] = sin(j)
                minimize sum(exp(w[1 + k % 7] * obs.x[k]/100) for k in 1..len(obs))
                """);
        double[] expected = new double[40000];
        double[] start = onOneMachine(model).compile().start();
        onOneMachine(model).compile().objective().evaluate(start, expected);
        double[][] gradients = new double[2][start.length];
        for (double[] gradient : gradients) {
            try (SparkProblem problem = SparkProblem.compile(model, "obs", table(33))) {
                problem.problem().objective().evaluate(start, gradient);
            }
        }
        assertThat(gradients[0]).containsExactly(expected, within(1e-9)).isEqualTo(gradients[1]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cg-descent", "tn"})
    void anyMethodMaximizesWithinBounds(String method) {
        Model model = Model.parse(
                "data obs var a in [0, 90] var b maximize -sum((obs.x[k] - a)^2 + (obs.y[k] - b)^2 for k in 1..len(obs))");
        double meanOfY = table(1).selectExpr("avg(y)").first().getDouble(0);
        try (SparkProblem problem = SparkProblem.compile(model, "obs", table(3))) {
            assertThat(problem.solve(Solver.of(method)).point())
                    .containsExactly(new double[] {90, meanOfY}, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            if(id = 6, null, id)                  | column 'x' of 'obs', in row 7, is null
            if(id = 8, '5d', cast(id as string))  | column 'x' of 'obs', in row 9, holds '5d'
            if(id > 3, double('NaN'), id)         | column 'x' of 'obs', in row 5, holds 'NaN'
            current_date()                        | column 'x' of 'obs', in row 1, holds '<date>'
            """)
    void aCellThatIsNoNumberNamesItsColumn(String cell, String message) {
        Dataset<Row> rows =
                LocalSpark.session().range(0, 10, 1, 3).select(expr(cell).as("x"));
        assertThatThrownBy(() -> SparkProblem.compile(MEAN, "obs", rows))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll(message, "^");
        assertThat(context().getPersistentRDDs()).isEmpty();
    }

    @Test
    void aMatrixMayHaveTextWhereItIsNotRead() {
        Dataset<Row> rows = LocalSpark.session().range(0, 5, 1, 2).selectExpr("id as `a.b`", "'north' as site");
        Model model = Model.parse("data obs param j = 1 var a minimize sum((obs[k, j] - a)^2 for k in 1..len(obs))");
        try (SparkProblem problem = SparkProblem.compile(model, "obs", rows)) {
            assertThat(problem.solve().scalar("a")).isCloseTo(2, within(1e-12));
        }
        assertThatThrownBy(() -> SparkProblem.compile(model.with("j", 2), "obs", rows))
                .hasMessageContainingAll("column 'site'", "north");
        assertThatThrownBy(() -> SparkProblem.compile(MEAN, "obs", rows)).hasMessageContaining("no column 'x'");
    }

    @Test
    void aRecurrenceIsRefusedBeforeAnyRowIsRead() {
        Model model = Model.parse("data obs\nvar a\nminimize sum((obs.x[k] - a*obs.x[k-1])^2 for k in 2..len(obs))");
        Dataset<Row> unreadable = LocalSpark.session().range(3).selectExpr("double(raise_error('read')) as x");
        assertThatThrownBy(() -> SparkProblem.compile(model, "obs", unreadable))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll(":3:", "can't be split");
    }

    @Test
    void aTableWithoutPartitionsSumsToZero() {
        try (SparkProblem problem = SparkProblem.compile(MEAN, "obs", table(2).where("false"))) {
            assertThat(problem.solve().value()).isZero();
        }
    }

    @Test
    void rowsThatChangeWhenReadAgainAreAnError() {
        Dataset<Row> rows = LocalSpark.session()
                .range(0, 4, 1, 2)
                .select(
                        udf((UDF0<Long>) System::nanoTime, DataTypes.LongType)
                                .apply()
                                .as("x"),
                        col("id"));
        try (SparkProblem problem = SparkProblem.compile(MEAN, "obs", rows)) {
            context().getPersistentRDDs().values().forEach(cached -> cached.unpersist(true));
            assertThatThrownBy(problem::solve)
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining("other rows");
        }
    }

    @Test
    void anInterruptCancelsAndClosingReleasesTheRows() {
        SparkProblem problem = SparkProblem.compile(LOGISTIC, "obs", table(2));
        Solution cancelled = problem.solve(
                Solver.of("lbfgs").withCallback(step -> Thread.currentThread().interrupt()));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
        problem.close();
        assertThat(context().getPersistentRDDs()).isEmpty();
        assertThatThrownBy(problem::solve).hasMessageContaining("closed");
    }

    private static JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    }
}
