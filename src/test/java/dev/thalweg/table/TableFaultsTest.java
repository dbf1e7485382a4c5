package dev.thalweg.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.thalweg.machine.Supervision;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFaultsTest {
    static List<Arguments> faultsOfColumns() {
        return List.of(
                // Cells
                arguments("x,y\n1,2\n3,\n", ", line 3, column 2 (\"y\"): the cell is empty"),
                arguments("x\tz\ty\n1\t2\t3\n\t5\t6\n", ", line 3, column 1 (\"x\"): the cell is empty"),
                arguments("x,y\n1,2\n3\n", ", line 3, column 2 (\"y\"): the cell is missing"),
                arguments("x,y\nNA,NaN\n3,4\n", ", line 2, column 1 (\"x\"): \"NA\" is a missing value"),
                arguments("x,y\n1,2\n#N/A,4\n", ", line 3, column 1 (\"x\"): \"#N/A\" is a missing value"),
                arguments("x,y\n1,1e999\n", ", line 2, column 2 (\"y\"): \"1e999\" is too large"),
                arguments("x,y\n1,2\n3,\u001B[2J\n", ", line 3, column 2 (\"y\"): \"\uFFFD[2J\" is not a number"),
                // Numbers with two readings
                arguments("x,y\n1,\"1,234\"\n", ", line 2, column 2 (\"y\"): \"1,234\" could be 1.234 or 1234"),
                arguments("x;y\n1;1,234\n2;987\n", ", line 2, column 2 (\"y\"): \"1,234\" could be"),
                arguments("x;y\n1;2.5\n2;1,234\n", ", line 3, column 2 (\"y\"): \"1,234\" could be"),
                arguments("x;y\n1;1.234\n2;2,5\n", ", line 2, column 2 (\"y\"): \"1.234\" could be"),
                arguments("x;y;z\n1;1.234;0,5\n", ", line 2, column 2 (\"y\"): \"1.234\" could be"),
                arguments("x;y\n1;2,5\n2;12.05\n", ", line 3, column 2 (\"y\"): \"12.05\" has another decimal mark"),
                // Rows that must not get lost, or be shifted
                arguments("x,y\n1,2\n3,4,5\n", ", line 3: the row \"3,4,5\" has 3 cells, but the header on line 1"),
                arguments("x,y\n1,5,2,5\n3,5,4,5\n", ", line 2: the row \"1,5,2,5\" has 4 cells"),
                arguments("x,y,z\n1,2,3\n4,6\n7,8,9\n", ", line 3: the row \"4,6\" has 2 cells"),
                arguments("x y z w\n1 2 3 a\n  5 6 b\n7 8 9 c\n", ", line 3: the row \"5 6 b\" has 3 cells"),
                arguments(
                        "x,y\n1,2\nSource: the lab\n3,4\n", ", line 3, column 1 (\"x\"): \"Source: the lab\" is not a"),
                arguments("id,x,y\na,1,2\nb,3,4\nTotal,4,6\n", ", line 4: the row \"Total,4,6\" looks like a summary"),
                arguments(
                        "x,y\n3,4\ns,kg\n1,2\n",
                        ", line 3, column 1 (\"x\"): \"s\" is not a number; if the line \"s kg\""),
                arguments("id,x,y\na,<0.5,<0.5\nb,3,4\n", ", line 2, column 2 (\"x\"): \"<0.5\" is not a number"),
                arguments("x,y\na,b\n", ", line 2, column 1 (\"x\"): \"a\" is not a number"),
                arguments("id,x,y\na,1,2\nid,x,y\nb,3,4\n", ", line 3, column 2 (\"x\"): \"x\" is not a number"),
                arguments("7,8\nx,y\n1,2\n", ", line 1: \"7,8\" looks like a row, but stands above the header"),
                arguments("id,x,y\n1,1,2\n#2,3,4\n", ", line 3: the row \"#2,3,4\" could be a row or a comment"),
                arguments("x,y,note\n1,2,\"a\n3,4,b\n", ", line 2: a quote (\") opens here and is never closed"),
                arguments("x,y,note\n1,2,\"a\n3,4,\"b\n5,6,c\n", ", line 2: a quoted cell goes on after"),
                arguments("x,y,note\n1,2,a\n3,4,\"\n5,6,\"\n", ", line 3: a lone quote"),
                // Dates
                arguments(
                        "x,y\n01/02/2024,1\n",
                        ", line 2, column 1 (\"x\"): \"01/02/2024\" could have its day or its month first"),
                arguments(
                        "x,y\n13/02/2024,1\n02/13/2024,1\n",
                        ", line 3, column 1 (\"x\"): \"02/13/2024\" is no date with the day first"),
                arguments("x,y\n2024-02-30,1\n", ", line 2, column 1 (\"x\"): \"2024-02-30\" is not a number"),
                arguments(
                        "x,y\n2024-02-01,1\n45000,2\n",
                        ", line 3, column 1 (\"x\"): \"45000\" is a number, but the cells above are dates"),
                arguments(
                        "x,y\n7,1\n2024-02-01,2\n",
                        ", line 3, column 1 (\"x\"): \"2024-02-01\" is a date, but the cells above are numbers"),
                arguments(
                        "x,y\n13/02/24,1\n",
                        ", line 2, column 1 (\"x\"): \"13/02/24\" is not a number; if it is a date with a year of two"),
                // Headers
                arguments(
                        "#,x,y,note\n7,1,2,\n9,3,4,\n", ", line 1: the header \"#,x,y,note\" can be read in two ways"),
                arguments(
                        "#\tx\ty\tnote\n1\t1\t2\t\n2\t3\t4\t\n",
                        ", line 1: the header \"# x y note\" can be read in two ways"),
                arguments("x,y,y\n1,2,3\n", ": \"y\" could be column 2 (\"y\") or column 3 (\"y\")"),
                arguments("x,Y,y_\n1,2,3\n", ": \"y\" could be column 2 (\"Y\") or column 3 (\"y_\")"),
                arguments("x,y (kg)\n1,2\n", ": there is no column \"y\"; did you mean \"y (kg)\"?"),
                arguments("1,2\n3,4\n", ": there is no column \"x\"; the file has no header, so its columns are"),
                // Files
                arguments("", ": the table has no rows"),
                arguments("x,y\n", ": the table has no rows"),
                arguments("sep=:\nx:y\n", ", line 1: sep= must be followed by"),
                arguments("PK\u0003\u0004...", ": the file can't be read: it starts as a workbook does"),
                arguments("\u007FELF\2\1\1\0\0", ": this is not a text file"));
    }

    @ParameterizedTest
    @MethodSource("faultsOfColumns")
    void namesThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> Tables.columns(text, "x", "y"))
                .isInstanceOf(TableException.class)
                .hasMessageStartingWith("t.csv" + message);
    }

    static List<Arguments> faultsOfMatrices() {
        return List.of(
                arguments("oops,2\n3,4\n5,6\n", "line 1, column 1: \"oops\" is not a number"),
                arguments("1,2\n3,4,5\n6,7,8\n", "line 1, column 3: the cell is missing"),
                arguments("1,2\n3,4\n5\n", "line 3, column 2: the cell is missing"),
                arguments("NA,NA\n3,4\n", "line 1, column 1: \"NA\" is a missing value"),
                arguments("x,y\n1,5,2,5\n", "line 2: the row \"1,5,2,5\" has 4 cells"),
                arguments("Lengths\n1,5\n2,5\n", "line 2: \"1,5\" could be two cells or one with a decimal comma"),
                arguments("1,2,\n".repeat(300) + "1,2,3\n", "line 301: the row \"1,2,3\" has a cell where"));
    }

    @ParameterizedTest
    @MethodSource("faultsOfMatrices")
    void losesNoRowOfAMatrix(String text, String message) {
        assertThatThrownBy(() -> Tables.matrix(text)).hasMessageStartingWith("t.csv, " + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.2.3",
                "12abc",
                "1f",
                "1d",
                "0x10",
                "1e",
                "e5",
                "--1",
                "1-2",
                "5%",
                "$5",
                "1 2",
                "1,23.4",
                "1.234.56",
                "1.234.567.8",
                "+",
                "1_000",
                "<0.5",
                "1,"
            })
    void takesNothingElseForANumber(String cell) {
        assertThatThrownBy(() -> Tables.columns("x;y\n1;2\n3;" + cell + "\n", "y"))
                .hasMessage("t.csv, line 3, column 2 (\"y\"): \"" + cell + "\" is not a number");
    }

    @Test
    void suggestsTheNearestColumn() {
        assertThatThrownBy(() -> Tables.columns("time,weight\n1,2\n", "wieght"))
                .hasMessage("t.csv: there is no column \"wieght\"; did you mean \"weight\"? "
                        + "The columns are \"time\", \"weight\"")
                .isInstanceOfSatisfying(
                        TableException.class,
                        fault -> assertThat(fault.column()).contains("wieght"));
    }

    @Test
    void explainsAFileThatCannotBeOpened(@TempDir Path folder) {
        TableRequest request = Tables.request(List.of(), true);
        Path absent = folder.resolve("absent.csv");
        assertThatThrownBy(() -> TableReader.read(absent, request, Supervision.NONE))
                .hasMessage(absent + ": there is no such file");
        assertThatThrownBy(() -> TableReader.read(folder, request, Supervision.NONE))
                .hasMessage(folder + ": this is a folder, not a file");
    }
}
