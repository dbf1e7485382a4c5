package dev.thalweg.bench;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.thalweg.output.CsvCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The text of a runs file. Columns are found by name, so one that a user has added does no harm. */
final class RunsCsv {
    static final String HEADER =
            "method,problem,n,status,iterations,evaluations,hessian_evaluations,f,gradient_norm,seconds";

    private final List<String> columns;
    private final CsvRecord row;

    private RunsCsv(List<String> columns, CsvRecord row) {
        this.columns = columns;
        this.row = row;
    }

    static String line(RunRow run) {
        return String.join(
                        ",",
                        CsvCells.text(run.method()),
                        CsvCells.text(run.instance().problem()),
                        Long.toString(run.instance().n()),
                        CsvCells.text(run.status()),
                        Long.toString(run.iterations()),
                        Long.toString(run.evaluations()),
                        Long.toString(run.hessianEvaluations()),
                        Double.toString(run.value()),
                        Double.toString(run.gradientNorm()),
                        Double.toString(run.seconds()))
                + "\n";
    }

    /** The runs of a file. A last line that has no end and isn't a row was torn by an interruption, and is left out. */
    static List<RunRow> parse(String text) throws IOException {
        List<CsvRecord> rows = rows(text.startsWith("\uFEFF") ? text.substring(1) : text);
        List<String> columns = rows.isEmpty()
                ? List.of()
                : rows.get(0).getFields().stream().map(String::strip).toList();
        for (String column : HEADER.split(",", -1)) {
            if (!columns.contains(column)) {
                throw new IOException("it has no column '" + column + "'. A runs file starts with " + HEADER);
            }
        }
        List<RunRow> runs = new ArrayList<>();
        for (int index = 1; index < rows.size(); index++) {
            try {
                runs.add(new RunsCsv(columns, rows.get(index)).run());
            } catch (IOException broken) {
                if (index < rows.size() - 1 || text.endsWith("\n")) {
                    throw broken;
                }
            }
        }
        return runs;
    }

    private static List<CsvRecord> rows(String text) throws IOException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .allowMissingFields(true)
                .allowExtraFields(true)
                .ofCsvRecord(text)) {
            return reader.stream().toList();
        } catch (CsvParseException broken) {
            throw new IOException("it is not a CSV file: " + broken.getMessage(), broken);
        }
    }

    private RunRow run() throws IOException {
        if (row.getFieldCount() != columns.size()) {
            throw mistake("has " + row.getFieldCount() + " cells, and the header has " + columns.size());
        }
        return new RunRow(
                CsvCells.name(cell("method")),
                new RunRow.Instance(CsvCells.name(cell("problem")), count("n")),
                CsvCells.name(cell("status")).strip(),
                count("iterations"),
                count("evaluations"),
                count("hessian_evaluations"),
                number("f"),
                number("gradient_norm"),
                amount("seconds"));
    }

    private String cell(String column) {
        return row.getField(columns.indexOf(column));
    }

    private long count(String column) throws IOException {
        double count = amount(column);
        if (count != Math.rint(count)) {
            throw wrongCell(column, "a whole number");
        }
        return (long) count;
    }

    /** Other programs leave the costs of a failed run empty. */
    private double amount(String column) throws IOException {
        double amount = number(column);
        if (Double.isNaN(amount) && !cell("status").strip().equals("converged")) {
            return 0;
        }
        if (!Double.isFinite(amount) || amount < 0) {
            throw wrongCell(column, "a number from 0 up");
        }
        return amount;
    }

    private double number(String column) throws IOException {
        try {
            return switch (cell(column).strip().toLowerCase(Locale.ROOT)) {
                case "", "nan", "na", "null" -> Double.NaN;
                case "inf" -> Double.POSITIVE_INFINITY;
                case "-inf" -> Double.NEGATIVE_INFINITY;
                default -> Double.parseDouble(cell(column));
            };
        } catch (NumberFormatException notNumber) {
            throw wrongCell(column, "a number");
        }
    }

    private IOException wrongCell(String column, String expected) {
        return mistake("has '" + cell(column) + "' in column " + column + ", which should be " + expected);
    }

    private IOException mistake(String what) {
        return new IOException("line " + row.getStartingLineNumber() + " " + what);
    }
}
