package dev.thalweg.spark.submit;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_name;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.machine.Printable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads CSV with Spark so that the rows are those that one machine reads, or else the table is refused. */
final class StrictCsv {
    private static final String SUMMARY = "(?i)^\"?(total|totals|grand total|sum|mean|average):?\"?";

    private StrictCsv() {}

    /**
     * Cells stay strings, so that Spark needn't read the table to guess their types.
     *
     * @param given the user's options, which replace these
     */
    static Dataset<Row> read(SparkSession session, String path, String separator, Map<String, String> given) {
        Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        options.putAll(Map.of(
                "header", "true",
                "sep", given.getOrDefault("delimiter", separator),
                // Otherwise the first part's header serves all parts, whatever theirs say.
                "enforceSchema", "false",
                "mode", "FAILFAST",
                // Otherwise the cells after the last used one aren't counted.
                "columnPruning", "false",
                "escape", "\"",
                "ignoreLeadingWhiteSpace", "true"));
        options.putAll(given);
        Dataset<Row> table = session.read().format("csv").options(options).load(path);
        checkLines(session.read().text(path), options);
        return table;
    }

    /** Finds what Spark would take for a row without complaint. It costs one more reading of the text. */
    private static void checkLines(Dataset<Row> lines, Map<String, String> options) {
        if (Boolean.parseBoolean(options.get("multiLine"))) {
            return;
        }
        String separator = Pattern.quote(String.valueOf(options.get("sep")).replace("\\t", "\t"));
        String comment = "^#(\\s|$)";
        String openQuote = "^(?:(?> *\"(?:[^\"]++|\"\")*+\".*?" + separator + "|(?! *\").*?" + separator
                + "))*+ *\"(?:[^\"]++|\"\")*+$";
        String summary = SUMMARY + separator;
        boolean skipsComments = "#".equals(options.get("comment"));
        Dataset<Row> rows =
                skipsComments ? lines.where(col("value").startsWith("#").equalTo(false)) : lines;
        var text = col("value");
        var opens = text.contains("\"").and(text.rlike(openQuote));
        List<Row> suspects = rows.select(text, input_file_name(), opens, text.rlike(summary))
                .where(opens.or(text.rlike(comment)).or(text.rlike(summary)))
                .orderBy(text.rlike(summary))
                .limit(2)
                .collectAsList();
        // Several rows with such a label are data, as on one machine.
        if (suspects.isEmpty() || (suspects.size() > 1 && suspects.get(0).getBoolean(3))) {
            return;
        }
        Row first = suspects.get(0);
        throw new BadInput(
                first.getString(1) + ": the line " + Printable.quoted(Mistakes.shorten(first.getString(0)))
                        + (first.getBoolean(2)
                                ? " opens a quote that it doesn't close; if cells span lines, add --read-option multiLine=true"
                                : first.getBoolean(3)
                                        ? " looks like a summary of the other rows; remove it, or rename it if it is data"
                                        : " looks like a comment, which Spark would take for a row; add --read-option comment=#"));
    }
}
