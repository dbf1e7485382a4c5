package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text columns, levels, missing cells and dates in a model. Each expected value is a sum over the five rows below. */
class LabelsTest {
    private static final String TABLE = """
            site,other,dose,y,gappy,day,X.1
            south,north,10,1,5,2024-03-01,1
            north,north,0.5,2,NA,2024-03-02,1
            south,south,10.0,4,7,2024-03-03,1
            east,south,2,8,,2024-03-04,1
            north,west,2,16,9,2024-03-05,1
            """;

    @TempDir
    Path folder;

    private Model model(String options, String statements) throws IOException {
        return Model.parse("data d " + options + "\n" + statements)
                .withData("d", Files.writeString(folder.resolve("t.csv"), TABLE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(d.y[k] for k in 1..len(d) where d.site[k] == "north")                              | 18
            sum(d.y[k] for k in 1..len(d) where "north" != d.site[k])                              | 13
            sum(d.y[k] for k in 1..len(d) where d.site[k] == d.other[k])                           | 6
            sum(d.y[k] for k in 2..len(d) where d.dose[k] == d.dose[k-1])                          | 16
            sum(d.y[k]*a[d.site[k]] for k in 1..len(d))                                            | 83
            sum(d.y[k]*a[d.other[k]] for k in 1..len(d) where d.other[k] != "west")                | 21
            sum(a[s]*d.y[k] for s in levels(d.site), k in 1..len(d) where d.site[k] == s)          | 83
            sum(a[s] for s in levels(d.other) where s != "west")                                   | 4
            a["east"] + f("north") + sum(f(d.site[k]) for k in 1..2)                               | 84
            a[if d.y[1] > 0 then "east" else d.site[1]] + len(levels(d.site)) + len(a)             | 9
            sum(s for s in levels(d.dose)) + b[0.5] + b[d.dose[3]] + b["2"]                        | 37.5
            sum(i for i in 1..len(levels(d.site)))                                                 | 6
            sum(d.gappy[k] for k in 1..len(d) where not missing(d.gappy[k]))                       | 21
            sum(g(d.gappy[k]) + missing(d[k, 5]) for k in 1..len(d))                               | 23
            sum(d.y[k] for k in 1..len(d) where d.day[k] > date("2024-03-03 12:00")) + d.X.1[1]    | 25
            sum(d.y[k] for k in 1..len(d) where d.day[k] == "2024-03-02")                          | 2
            """)
    void aFormulaReadsTheCells(String formula, double value) throws IOException {
        // Levels come in order of first appearance: south, north, east.
        Model model = model("", """
                param a[levels(d.site)] = [1, 3, 3]
                let b[s in levels(d.dose)] = 2*s
                func f(s) = if s == "north" then 40 else a[s]
                func g(y) = if missing(y) then 0 else y
                var x
                minimize x*(""" + formula + ")");
        for (Differentiation mode : List.of(Differentiation.REVERSE, Differentiation.FORWARD)) {
            double[] gradient = new double[1];
            model.withDifferentiation(mode).compile().objective().evaluate(new double[] {1}, gradient);
            assertThat(gradient).containsExactly(value);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a["nroth"]                                  | "nroth" is not among the levels(d.site); did you mean "north"?
            a[1]                                        | 1 is not among the levels(d.site), which are "south", "north", "east"
            sum(a[i] for i in 1..3)                     | its index is a label
            sum(a[d.other[k]] for k in 1..5)            | "west" is not among the levels(d.site)
            sum(a[s]*s for s in levels(d.site))         | line 2, column 1 ("site"): "south" is not a number
            a["east"]*(d.site[1] < "north")             | text is not a value
            a["east"]*(d.site[1] == 1)                  | "south" is not a number
            sum(a["east"]*d.gappy[k] for k in 1..5)     | line 3, column 5 ("gappy"): "NA" is a missing value
            if a["east"] > 9 then d.gappy[4] else 0     | line 5, column 5 ("gappy"): the cell is empty
            a["east"]*d[2, 5]                           | line 3, column 5 ("gappy"): "NA" is a missing value
            a["east"]*missing(d[2, 1])                  | "south" is not a number
            a["east"]*missing(2)                        | 'missing' takes a cell
            a["east"]*date("01/02/2024")                | with the year first
            a["east"] + levels(d.site)                  | stands for a range
            a["east"] + random(0, 1)                    | only in the start
            sum(a[s]*d.y[9] for s in levels(d.site))    | out of range at s = "south"
            """)
    void aMistakeNamesItsCause(String formula, String message) {
        assertThatThrownBy(() ->
                        model("", "var a[levels(d.site)] minimize " + formula).compile())
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(message);
    }

    @Test
    void omittedRowsTakeTheirLevelsAlongAndAreCounted() throws IOException {
        Problem problem = model(
                        "(missing = \"omit\")",
                        "var m[levels(d.site)] minimize sum((d.gappy[k] - m[d.site[k]])^2 for k in 1..len(d))")
                .compile();
        assertThat(problem.unknowns().get(0).labels(0)).containsExactly("south", "north");
        assertThat(problem.unknowns().get(0).elementName(1)).isEqualTo("m[\"north\"]");
        assertThat(problem.solve().array("m")).containsExactly(new double[] {6, 9}, within(1e-9));
        assertThat(problem.notes()).containsExactly("Omitted 2 of the 5 rows of d, for a missing value in gappy.");
        assertThat(model("(missing = \"omit\")", "var m minimize m*d.y[len(d)]")
                        .compile()
                        .notes())
                .isEmpty();
    }

    @Test
    void theNewWordsStayFreeAsNames() {
        Problem problem = Model.parse(
                        "func levels(n) = n + 1 param missing = 2 param date = [3] func random(a, b) = a*b"
                                + " var x[levels(0)..levels(1)] = random(missing, date[1]) minimize x[1]")
                .compile();
        assertThat(problem.start()).containsExactly(6, 6);
    }

    @Test
    void javaPassesTextAndAnEarlierSolutionCarriesOverByLabel() {
        Model model = Model.parse(
                "data d (missing = \"omit\") var m[levels(d.site)] = -1 minimize sum((d.y[k] - m[d.site[k]])^2 for k in 1..len(d))");
        Solution first = model.withData(
                        "d",
                        Map.of("y", new double[] {1, 2, 3, Double.NaN, 9}),
                        Map.of("site", Arrays.asList("a", "b", "a", "b", null)))
                .compile()
                .solve();
        assertThat(first.array("m")).containsExactly(new double[] {2, 2}, within(1e-9));
        Problem later = model.withData("d", Map.of("y", new double[] {5, 5}), Map.of("site", List.of("c", "a")))
                .compile();
        assertThat(later.solve(Solver.of("auto").withMaxIterations(0), first).array("m"))
                .containsExactly(new double[] {-1, 2}, within(1e-9));
    }

    @Test
    void identifiersThatADoubleCannotTellApartStayApart() {
        List<String> ids = List.of("90071992547409921", "90071992547409922", "1.0", "1");
        Model model = Model.parse("data d var m[levels(d.id)] minimize m[d.id[1]]");
        assertThat(model.withData("d", Map.of(), Map.of("id", ids)).compile().dimension())
                .isEqualTo(4);
        Problem merged =
                model.withData("d", Map.of(), Map.of("id", ids.subList(2, 4))).compile();
        assertThat(merged.dimension()).isEqualTo(1);
        assertThat(merged.notes()).singleElement().asString().contains("\"1\" is the same number as an earlier label");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum((d.y[k] - a[d.site[k]]*c)^2 for k in 1..len(d) where d.other[k] != \"west\" and not missing(d.gappy[k]))",
                "sum(a[s]^2*c for s in levels(d.site)) + (a[\"north\"] - a[\"east\"])^4",
                "sum(sin(a[s])*c*d.y[k] for s in levels(d.site), k in 1..len(d) where d.site[k] == s) + mean(a[s] for s in levels(d.site))^2",
                "sum(a[s]^2*c for s in levels(d.other) where s != \"west\") + a[if d.y[1] > 0 then \"east\" else d.site[1]]^3"
            })
    void thePrintedGradientIsAModelAgain(String objective) throws IOException {
        String text = "var a[levels(d.site)] = [1, 2, 3] var c = 2 minimize " + objective + "\n";
        Problem problem = model("", text).compile();
        double[] gradient = new double[4];
        problem.objective().evaluate(problem.start(), gradient);
        String formulas = model("", text).gradientFormulas(Notation.OPT);
        assertThat(model("", text + formulas).compile().values("df_da", problem.start()))
                .as(formulas)
                .containsExactly(Arrays.copyOf(gradient, 3), within(1e-12));
    }

    @Test
    void thePrintedGradientOfARecurrenceKeepsTheLevelsInOrder() throws IOException {
        String text =
                "var a[levels(d.site)] = [1, 2, 3] let h[s in levels(d.site), t in 1..3] = if t == 1 then a[s] else a[s]*h[s, t-1] minimize sum(h[s, 3] for s in levels(d.site))\n";
        Problem pasted =
                model("", text + model("", text).gradientFormulas(Notation.OPT)).compile();
        assertThat(pasted.values("df_da", pasted.start())).containsExactly(new double[] {3, 12, 27}, within(1e-12));
    }

    @Test
    void labelsThatDifferInCaseStayApartWithANote() {
        Problem problem = Model.parse("data d var m[levels(d.id)] minimize m[d.id[1]]")
                .withData("d", Map.of(), Map.of("id", List.of("north", "Aa", "aa", "North")))
                .compile();
        assertThat(problem.dimension()).isEqualTo(4);
        assertThat(problem.notes()).singleElement().asString().contains("\"north\" and \"North\"");
    }
}
