package dev.thalweg.spark.submit;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which table Spark reads, and how. */
final class TableOptions {
    private static final Pattern ENDING = Pattern.compile("\\.(csv|tsv|txt|json|orc|xlsx)l?(\\.\\w+)?/*$");
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

    @Option(
            names = "--distribute",
            paramLabel = "NAME",
            description = "The table that Spark reads, if the model has several. The driver reads the others.")
    private @Nullable String distributed;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description =
                    "Spark's name for the table's format. By default the path's ending tells, or else it is parquet.")
    private @Nullable String format;

    @Option(
            names = "--read-option",
            paramLabel = "KEY=VALUE",
            description = "An option for Spark's reader, as in sep=; or header=false. Repeatable.")
    private Map<String, String> options = new LinkedHashMap<>();

    String table(Model model) {
        List<String> tables = model.tables();
        if (distributed != null) {
            if (!tables.contains(distributed)) {
                throw new BadInput("--distribute: " + Inputs.noSuch("data", distributed, tables));
            }
            return distributed;
        }
        if (tables.size() != 1) {
            throw new BadInput(
                    tables.isEmpty()
                            ? "the model has no data statement, so Spark has nothing to do; use 'thalweg solve'"
                            : "the model has the tables " + String.join(", ", tables)
                                    + "; name the large one, as in --distribute " + tables.get(0));
        }
        return tables.get(0);
    }

    /**
     * Where the table lies. It stays text, since a {@link Path} would mangle {@code hdfs://host/folder}.
     *
     * @param declared the path that the model names, if any
     * @param assignments the values of {@code --data}
     */
    static String location(String table, @Nullable String declared, Path modelFile, List<String> assignments) {
        for (int at = assignments.size() - 1; at >= 0; at--) {
            String[] sides = assignments.get(at).split("=", 2);
            if (sides[0].strip().equals(table)) {
                return sides[1];
            }
        }
        if (declared == null) {
            throw new BadInput("data '" + table + "' has no table; supply one, as in --data " + table + "=PATH");
        }
        return SCHEME.matcher(declared).lookingAt()
                ? declared
                : "file:" + modelFile.resolveSibling(declared).toAbsolutePath();
    }

    Dataset<Row> read(SparkSession session, String location) {
        Matcher matcher = ENDING.matcher(location.toLowerCase(Locale.ROOT));
        String ending = matcher.find() ? matcher.group(1) : "parquet";
        if (ending.equals("xlsx") && format == null) {
            throw new BadInput(
                    "Spark can't read the workbook " + location + "; use 'thalweg solve', or save the table as CSV");
        }
        String chosen = format != null ? format : ending.equals("tsv") || ending.equals("txt") ? "csv" : ending;
        String path = literalIfPresent(session, location);
        return chosen.equalsIgnoreCase("csv")
                ? StrictCsv.read(session, path, ending.equals("tsv") ? "\t" : ",", options)
                : session.read().format(chosen).options(options).load(path);
    }

    /** Spark takes any path as a pattern, in which {@code run[1]} means {@code run1}. */
    private static String literalIfPresent(SparkSession session, String location) {
        String escaped = location.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
        try {
            var path = new org.apache.hadoop.fs.Path(location);
            return !escaped.equals(location)
                            && path.getFileSystem(session.sparkContext().hadoopConfiguration())
                                    .exists(path)
                    ? escaped
                    : location;
        } catch (IOException | IllegalArgumentException leftToSpark) {
            return location;
        }
    }
}
