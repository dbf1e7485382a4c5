package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.Table;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, x = (1.5, 3) and y = (-2, 40.25), saved in many ways. */
class TableFormsTest {
    private static final double[] X = {1.5, 3};
    private static final double[] Y = {-2, 40.25};
    private static final double[] CELLS = {1.5, -2, 3, 40.25};

    static List<String> numbersOnly() {
        return List.of(
                // Separators and decimal commas
                "x,y\n1.5,-2\n3,40.25\n",
                "x;y\n1.5;-2\n3;40.25\n",
                "x;y\n1,5;-2\n3;40,25\n",
                "x\ty\n1,5\t-2\n3\t40,25\n",
                "x\t\ty\n1.5\t-2\n3\t\t\t40.25\n",
                "x y\n1.5 -2\n3 40.25\n",
                "    x      y\n  1,5     -2\n    3  40,25\n",
                "x, y\n1.5, -2\n3, 40.25\n",
                "| x | y |\n|---|---:|\n| 1.5 | -2 |\n| 3 | 40.25 |\n",
                "x    y\n---  -----\n1.5  -2\n3    40.25\n",
                "sep=;\nx;y\n1,5;-2\n3;40,25\n",
                "\"sep=,\"\r\nx,y\r\n1.5,-2\r\n3,40.25\r\n",
                // Line ends
                "x,y\r\n1.5,-2\r\n3,40.25",
                "x,y\r1.5,-2\r3,40.25\r",
                "x y\r1.5 -2\r\n3 40.25",
                "x,y\r\r\n1.5,-2\r\r\n3,40.25\r\r\n\u001A",
                // Quotes
                "\"x\",\"y\"\n\"1.5\",\"-2\"\n\"3\",\"40.25\"\n",
                "x,y\n\"1,5\",-2\n3,\"40,25\"\n",
                "\"x\", \"y\"\n\"1,5\" , -2\n3, \"40,25\"\n",
                "\"x\" \"y\"\n1.5 -2\n3 40.25\n",
                // Titles and comments
                "Run 12 of May\n\nx,y\n1.5,-2\n3,40.25\n",
                "Results, second run\nx,y\n1.5,-2\n3,40.25\n",
                "Results; a, b;;\nx;y;\n1,5;-2;\n3;40,25;\n",
                "\"Best\" results\nx,y\n1.5,-2\n3,40.25\n",
                "Results, \"run A\" on Monday\nx,y\n1.5,-2\n3,40.25\n",
                "Operator,Ann\nSamples,2\nDate,2024-05-01\n\nx,y\n1.5,-2\n3,40.25\n",
                "x against y\nx y\n1.5 -2\n3 40.25\n",
                "# 1, 2, 3\n% more\n// and more\nx,y\n1.5,-2\n# 7,8\n#a note\n3,40.25\n# end\n",
                "# by savetxt\n# x y\n1.5 -2\n3 40.25 # the last\n",
                "#x,y\n1.5,-2\n3,40.25\n",
                "# a long preamble\n".repeat(500) + "x,y\n1.5,-2\n3,40.25\n",
                "```csv\nx,y\n1.5,-2\n3,40.25\n```\n",
                // Instruments
                "Device: A1\0\0\0\0\r\nx;y\r\n1,5;-2\r\n3;40,25\r\n\0\0\0\0",
                "x\ty\nEnd of notes\n1.5\t-2\n3\t40.25\n>>>End<<<\n",
                "x,y\n1.5,-2\n3,40.25\n\nSource: the lab\n2 rows exported\n",
                // Empty rows and columns
                "\n\nx,y\n\n1.5,-2\n,\n  \n3,40.25\n\n\n",
                "x,y\n1.5,-2,\n3,40.25,\n",
                ",,,\n,x,y,\n,1.5,-2,\n,3,40.25,\n",
                // Headers
                " X ,\u00A0Y\n1.5,-2\n3,40.25\n",
                // Numbers
                "x,y\n１．５,－２\n３,４０２５ｅ－２\n",
                "x,y\n1.5D0,−2\n+3.,4025d−2\n",
                "x;y\n1,5E+00;–2\n\u00A03;,4025e2\n");
    }

    @ParameterizedTest
    @MethodSource("numbersOnly")
    void givesTheCleanColumns(String text) throws TableException {
        assertClean(Tables.columns(text, "x", "y"));
        assertThat(Tables.numbers(Tables.columns(text, "y"), "y")).containsExactly(Y);
        assertThat(Tables.columns(text).rows()).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource("numbersOnly")
    void givesTheCleanMatrix(String text) throws TableException {
        Table table = Tables.matrix(text);
        assertThat(table.matrix()).containsExactly(CELLS);
        assertThat(table.width()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "day,x,y\n2024-05-01 12:00,1.5,-2\n2 May 2024 10 30,3,40.25\n",
                "day;x;y\n01.05.2024;1,5;-2\n02.05.2024;3;40,25\n",
                "x,note,y\n1.5,\"a, b; \"\"c\"\"\n7,8,9\",-2\n3,5\" pipe,40.25\n",
                "x\tnote\ty\n1.5\t\"Best\" run 1 2 3\t-2\n3\t\t40.25\n",
                "x,y,note\n1.5,-2\n3,40.25,checked\n",
                "x,z,y\n1.5,NA,-2\n3,,40.25\n",
                ",x,y\n0,1.5,-2\n1,3,40.25\n",
                "#,x,y\n1,1.5,-2\n2,3,40.25\n",
                "#,x,y,note\n1,1.5,-2,\n2,3,40.25,\n",
                "#\tx\ty\n1.5\t-2\t\n3\t40.25\t\n",
                "\"x\" \"y\"\n\"4\" 1.5 -2\n\"7\" 3 40.25\n",
                "\"x\" \"note\" \"y\"\n\"a b\" 1.5 \"6\\\" pipe\" -2\n\"c\" 3 \"C:\\\" 40.25\n",
                "\"x\",\"y\",\"note\"\n\"1\",1.5,-2,\"\"\n\"2\",3,40.25,\"\"\n",
                "x\ty\ngene a\t1.5\t-2\ngene b\t3\t40.25\n",
                "x,y\n1/s,-\n1.5,-2\n3,40.25\n",
                "colour,x,y\n#ff8800,1.5,-2\n#N/A,3,40.25\n",
                "name,x,y\nx,1.5,-2\ny,3,40.25\n",
                "city       x    y\nNew York   1.5  -2\nRome       3    40.25\n",
                "when x y\n2024-05-01 12:00  1.5  -2\n2024-05-02 12:00  3  40.25\n",
                "city x y\n\"New York\" 1.5 -2\n\"\" 3 40.25\n",
                "x,X,y,z,z\n1.5,0,-2,1,1\n3,0,40.25,1,1\n",
                "kind,x,y\nmean,1.5,-2\ntotal,3,40.25\n"
            })
    void ignoresUnusedColumns(String text) throws TableException {
        assertClean(Tables.columns(text, "x", "y"));
        assertThat(Tables.columns(text).rows()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n3,40.25\n",
                "1,5;-2\n3;40,25\n",
                " 1,5  -2\n 3  40,25\n",
                "Second run of May\n1.5,-2\n3,40.25\n",
                "Second run,\n1.5,-2\n3,40.25\n",
                "Export\nUser: nobody\nScans: 5 (A1)\n>>>Begin<<<\n1.5\t-2\n3\t40.25\n>>>End<<<\n",
                "# made in 2024\n1.5 -2\n3 40.25\n"
            })
    void readsATableWithNoHeader(String text) throws TableException {
        assertThat(Tables.matrix(text).matrix()).containsExactly(CELLS);

        assertThat(Tables.numbers(Tables.columns(text, "column2"), "column2")).containsExactly(Y);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time (s),Mass\n1.5,-2\n3,40.25\n",
                "TIME(S);mass\n1,5;-2\n3;40,25\n",
                "Time (s)   Mass\n1.5 -2\n3 40.25\n",
                "Time (s) Mass\n1.5      -2\n3        40.25\n",
                "\"Time\n(s)\",Mass\n1.5,-2\n3,40.25\n"
            })
    void findsAHeaderWithSpaces(String text) throws TableException {
        assertThat(Tables.numbers(Tables.columns(text, "Time (s)"), "Time (s)")).containsExactly(X);
        assertThat(Tables.matrix(text).matrix()).containsExactly(CELLS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"x\n1.5\n3\n", "x\n1,5\n3\n", "x\n1,5\n3,0\n", "Two values\nx\n\"1,5\"\n\n3\n", "# x\n1.5\n3"})
    void readsASingleColumn(String text) throws TableException {
        assertThat(Tables.numbers(Tables.columns(text, "x"), "x")).containsExactly(X);
    }

    @Test
    void takesPairsOfWholeNumbersForTwoColumns() throws TableException {
        assertThat(Tables.matrix("1,2\n3,4\n").matrix()).containsExactly(1, 2, 3, 4);
        assertThat(Tables.matrix("# edges\n1,200\n3,400\n").matrix()).containsExactly(1, 200, 3, 400);
        assertThat(Tables.matrix("a,b,c\n1,200,300\n").matrix()).containsExactly(1, 200, 300);
        assertThat(Tables.matrix("sep=;\n1,2\n3,4\n").matrix()).containsExactly(1.2, 3.4);
    }

    @Test
    void findsHeadersThatAreNumbers() throws TableException {
        assertThat(Tables.numbers(Tables.columns("site,2023,2024\na,1.5,-2\nb,3,40.25\n", "2024"), "2024"))
                .containsExactly(Y);
    }

    @Test
    void givesColumnsAndTheMatrixTogether() throws TableException {
        byte[] text = "x,y\n1.5,-2\n3,40.25\n".getBytes(Charset.forName("UTF-8"));
        Table table = Tables.read(text, Tables.request(List.of("y", "x", "column1"), true));
        assertClean(table);
        assertThat(Tables.numbers(table, "column1")).containsExactly(X);
        assertThat(table.matrix()).containsExactly(CELLS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,false",
        "UTF-16LE,true",
        "UTF-16BE,false",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void readsEachEncoding(String encoding, boolean marked) throws TableException {
        String text = "größe €;µ ×\u00A0\r\n1,5;–2\r\n3;40,25\r\n";
        byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(encoding));
        assertThat(TextDecoder.decode(bytes)).isEqualTo(text);
        Table table = Tables.read(bytes, Tables.request(List.of("größe €", "μ×"), false));
        assertThat(Tables.numbers(table, "größe €")).containsExactly(X);
        assertThat(Tables.numbers(table, "μ×")).containsExactly(Y);
    }

    @Test
    void readsWindows1252ThatShowsOnlyLate() throws TableException {
        byte[] bytes = ("x,note\n" + "1,a\n".repeat(20_000) + "–7,é").getBytes(Charset.forName("windows-1252"));
        assertThat(Tables.numbers(Tables.read(bytes, Tables.request(List.of("x"), false)), "x"))
                .hasSize(20_001)
                .endsWith(1, -7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,234;1/2,5;1       | 1.234   | 2.5",
                "1,234;0,5/2,500;1   | 1.234   | 2.5",
                "1.234;1/2.500;1     | 1.234   | 2.5",
                "1.234;0,5/2.5;1     | 1.234   | 2.5",
                "1.001;1/-2.000,5;1  | 1001    | -2000.5",
                "1,001;1/2,000,000;1 | 1001    | 2000000",
                "0,125;1/1234,567;1  | 0.125   | 1234.567",
                "1'234.5;1/1\u202F000;1 | 1234.5 | 1000",
                "-Inf;1/1e-999;1     | -Infinity | 0"
            })
    void settlesSeparatorsOfThousands(String rows, double first, double second) throws TableException {
        String text = "x;y\n" + rows.replace('/', '\n');
        assertThat(Tables.numbers(Tables.columns(text, "x"), "x")).containsExactly(first, second);
        double[] cells = Tables.matrix(text).matrix();
        assertThat(new double[] {cells[0], cells[2]}).containsExactly(first, second);
    }

    @Test
    void knowsEachRowsLine() throws TableException {
        String text = "Title\nx,y,note\n1,,a\n2,,a\n\n3,,\"b\nc\"\n4,,a\n# no\n5,,a\n6,,a\n7,,a\n";
        Gaps gaps = Tables.read(text.getBytes(UTF_8), Tables.request(List.of("y"), false))
                .column("y")
                .gaps();
        assertThat(IntStream.range(0, 7)
                        .mapToObj(row -> gaps.fault(row, Double.NaN).split("[ ,]+", -1)[2]))
                .containsExactly("3", "4", "6", "8", "10", "11", "12");
    }

    private static void assertClean(Table table) {
        assertThat(Tables.numbers(table, "x")).containsExactly(X);
        assertThat(Tables.numbers(table, "y")).containsExactly(Y);
    }
}
