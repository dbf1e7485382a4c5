package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.column.Dates;
import dev.thalweg.column.ReadOptions;
import dev.thalweg.column.Table;
import dev.thalweg.column.Use;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Dates, line ranges, notes, compressed files and workbooks. 2024-03-01 is day 19,783. */
class TableOptionsTest {
    private static Table read(byte[] bytes, ReadOptions options, String... names) throws TableException {
        Map<String, Use> uses = new LinkedHashMap<>();
        Arrays.stream(names).forEach(name -> uses.put(name, name.equals("site") ? Use.LABELS : Use.NUMBERS));
        return Tables.read(bytes, new TableRequest(uses, false, options, Long.MAX_VALUE, Long.MAX_VALUE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-01                | UNSTATED    | 19783
            2024/3/1                  | MONTH_FIRST | 19783
            2024-03                   | UNSTATED    | 19783
            2024-03-01 06:00          | UNSTATED    | 19783.25
            2024-03-01T12:00:00.5Z    | UNSTATED    | 19783.500005787037
            2024-03-01T06:00:00+12:00 | UNSTATED    | 19782.75
            1 March 2024              | UNSTATED    | 19783
            01-Mar-2024 12:00 AM      | UNSTATED    | 19783
            Mar 1, 2024 6:00 PM       | UNSTATED    | 19783.75
            01.03.2024                | DAY_FIRST   | 19783
            3/1/24                    | MONTH_FIRST | 19783
            31/12/1969                | UNSTATED    | -1
            """)
    void aDateIsItsDaysSince1970(String cell, Dates.Order order, double days) throws TableException {
        Table table = read(
                ("x;y\n" + cell + ";1\n").getBytes(UTF_8), new ReadOptions(false, 1, Long.MAX_VALUE, order, null), "x");
        assertThat(Tables.numbers(table, "x")[0]).isCloseTo(days, within(1e-9));
    }

    @Test
    void theLastDateMaySettleTheOrder() throws TableException {
        assertThat(Tables.numbers(Tables.columns("x,y\n03/01/2024,1\n03/03/2024,1\n03/13/2024,1\n", "x"), "x"))
                .containsExactly(19783, 19785, 19795);
        assertThat(Tables.matrix("x,y\n01/03/2024,1\n13/03/2024,2\n").matrix()).containsExactly(19783, 1, 19795, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void aRangeOfLinesKeepsTheirNumbers(String end) throws TableException {
        byte[] text = ("1,2\n".repeat(5000) + "x,y\n1,NA\n3,4\nt,v\n5,6\n")
                .replace("\n", end)
                .getBytes(UTF_8);
        Table table = read(text, new ReadOptions(false, 5001, 5003, Dates.Order.UNSTATED, null), "x", "y");
        assertThat(Tables.numbers(table, "x")).containsExactly(1, 3);
        assertThat(table.column("y").gaps().fault(0, Double.NaN)).startsWith("t.csv, line 5002,");
        assertThatThrownBy(() -> read(text, new ReadOptions(false, 6000, 6001, Dates.Order.UNSTATED, null), "x"))
                .hasMessageContaining("ends before line 6000");
    }

    @Test
    void whateverCouldHaveBeenARowGetsANote() throws TableException {
        assertThat(Tables.columns("x,y\ns,kg\n1,2\n# 3,4\n,\n5,6\n,\nThe end\nof it\n", "x", "y")
                        .notes())
                .containsExactly(
                        "t.csv, line 2: passed over a line without numbers, \"s,kg\".",
                        "t.csv, line 8: passed over 2 lines without numbers, from \"The end\" on.",
                        "t.csv, line 4: passed over a row that starts with #, as a comment.",
                        "t.csv, line 5: passed over 1 empty row.");
        assertThat(Tables.columns("Title\nx,y\n1,2\n\n# a remark\n3,4\n", "x").notes())
                .isEmpty();
    }

    private static byte[] gzip(String text, int times) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            for (int time = 0; time < times; time++) {
                out.write(text.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aCompressedFileIsReadToItsEndOrRefused() throws IOException, TableException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(gzip("x,y\n1,2\n", 1));
        joined.write(gzip("3,4\n", 2));
        byte[] bytes = joined.toByteArray();
        assertThat(Tables.numbers(read(bytes, ReadOptions.NONE, "y"), "y")).containsExactly(2, 4, 4);
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length - 10), ReadOptions.NONE, "y"))
                .hasMessageEndingWith("it ends too early");
    }

    @Test
    void whatUnpacksBeyondTheLimitIsRefused() throws IOException {
        String block = "x,y\n1,2\n" + " ".repeat(1 << 20) + "\n";
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(archive)) {
            out.putNextEntry(new ZipEntry("[Content_Types].xml"));
            out.write(new byte[70 << 20]);
        }
        for (byte[] bytes : List.of(gzip(block, 70), archive.toByteArray())) {
            assertThatThrownBy(() -> read(bytes, new ReadOptions(false, 1000, 1001, Dates.Order.UNSTATED, null), "x"))
                    .hasMessageContaining("unpacks to more than 64 MB");
        }
    }

    private static byte[] workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "nothing here");
            Worksheet sheet = book.newWorksheet("Run 2");
            sheet.value(0, 1, "Trial of March");
            List<String> headers = List.of("site", "day", "y", "sum");
            for (int column = 0; column < headers.size(); column++) {
                sheet.value(2, 1 + column, headers.get(column));
            }
            sheet.value(3, 1, "6\" pipe, red");
            sheet.value(3, 2, LocalDate.of(2024, 3, 1));
            sheet.style(3, 2).format("dd/mm/yyyy").set();
            sheet.value(3, 3, 1.234);
            sheet.style(3, 3).format("0.0 \"days\"").set();
            sheet.formula(3, 4, "D4+1");
            sheet.value(4, 1, "north");
            sheet.value(4, 2, LocalDateTime.of(2024, 3, 1, 18, 0));
            sheet.style(4, 2).format("yyyy-mm-dd hh:mm").set();
        }
        return bytes.toByteArray();
    }

    private static ReadOptions sheet(String name) {
        return new ReadOptions(false, 1, Long.MAX_VALUE, Dates.Order.UNSTATED, name);
    }

    @Test
    void aSheetIsReadAsAFileIs() throws IOException, TableException {
        byte[] bytes = workbook();
        Table table = read(bytes, sheet("Run 2"), "site", "day", "y");
        assertThat(table.column("site").categorical().labels()).containsExactly("6\" pipe, red", "north");
        assertThat(Tables.numbers(table, "day")).containsExactly(19783, 19783.75);
        assertThat(Tables.numbers(table, "y")[0]).isEqualTo(1.234);
        assertThat(table.column("y").gaps().fault(1, Double.NaN))
                .startsWith("t.csv, sheet \"Run 2\", line 5, column 3 (\"y\"): the cell is empty");
        assertThatThrownBy(() -> read(bytes, sheet("Run 2"), "sum")).hasMessageContaining("\"=D4+1\" is not a number");
        assertThatThrownBy(() -> read(bytes, sheet("Run2"), "y")).hasMessageContaining("did you mean \"Run 2\"?");
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length / 2), ReadOptions.NONE, "y"))
                .hasMessageContaining("damaged or cut short");
    }

    @Test
    void withoutANameTheFirstVisibleSheetIsReadAndNamed() throws IOException, TableException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            for (int place = 0; place < 3; place++) {
                Worksheet sheet = book.newWorksheet("Run " + place);
                sheet.value(0, 0, "y");
                sheet.value(1, 0, place);
                sheet.setVisibilityState(place == 0 ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
            }
        }
        Table table = read(bytes.toByteArray(), ReadOptions.NONE, "y");
        assertThat(Tables.numbers(table, "y")).containsExactly(1);
        assertThat(table.notes()).singleElement().asString().contains("sheet \"Run 1\" was read", "\"Run 2\"");
        assertThatThrownBy(() -> read(workbook(), ReadOptions.NONE, "y"))
                .hasMessageContaining("If this is the wrong sheet");
    }

    /** The workbook with one piece of its XML replaced. */
    private static byte[] edited(String pattern, String replacement, byte[] workbook) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipArchiveEntry part : Collections.list(in.getEntries())) {
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write(new String(in.getInputStream(part).readAllBytes(), UTF_8)
                        .replaceFirst(pattern, replacement)
                        .getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void aFormulaThatAwaitsComputingIsNotReadAsZero() throws IOException, TableException {
        byte[] zero = edited("</f>", "</f><v>0</v>", workbook());
        assertThat(Tables.numbers(read(zero, sheet("Run 2"), "sum"), "sum")[0]).isZero();
        byte[] placeholder = edited("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>", zero);
        assertThatThrownBy(() -> read(placeholder, sheet("Run 2"), "sum"))
                .hasMessageContaining("open the table in a spreadsheet");
    }
}
