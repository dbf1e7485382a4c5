package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.Binder;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.compiler.bind.Numbers;
import dev.thalweg.compiler.bind.Tables;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.print.GradientPrinter;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.compiler.split.Cluster;
import dev.thalweg.compiler.split.SplitModel;
import dev.thalweg.machine.Supervision;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked model, with the values and tables given to it so far. It is immutable, so threads may share it. Each {@code
 * with} method returns a copy, and all copies share one set of generated code: to solve with new inputs, keep the model
 * and call {@link #compile()} on a copy.
 *
 * <p>A name that the model doesn't declare throws {@link ModelException} at once. A value of the wrong shape does so in
 * {@link #compile()}, since shapes depend on other values. A later value for a name replaces an earlier one.
 */
public final class Model {
    private final ParsedModel parsed;
    private final Map<String, Numbers> overrides;
    private final Map<String, TableSource> tables;
    private final Differentiation differentiation;

    private Model(
            ParsedModel parsed,
            Map<String, Numbers> overrides,
            Map<String, TableSource> tables,
            Differentiation differentiation) {
        this.parsed = parsed;
        this.overrides = overrides;
        this.tables = tables;
        this.differentiation = differentiation;
    }

    /**
     * Reads a model from a file in UTF-8, UTF-16 or Windows-1252. Its tables' paths start from the file's folder.
     *
     * @throws ModelException if the file can't be read or has mistakes
     */
    public static Model load(Path file) {
        return load(file, Restrictions.defaults());
    }

    /** As {@link #load(Path)}, under restrictions that all copies keep. They don't forbid reading {@code file}. */
    public static Model load(Path file, Restrictions restrictions) {
        return of(ModelFiles.read(file, restrictions), file.resolveSibling(""), restrictions);
    }

    /**
     * Reads a model from its text. Its tables' paths start from the working directory.
     *
     * @throws ModelException if it has mistakes
     */
    public static Model parse(String text) {
        return parse(text, Restrictions.defaults());
    }

    /** As {@link #parse(String)}, under restrictions that all copies keep. */
    public static Model parse(String text, Restrictions restrictions) {
        return of(new SourceText("model", text), Path.of(""), restrictions);
    }

    /**
     * As {@link #load(Path)}, from a stream such as a resource, which is left open.
     *
     * @param name what messages call the model
     * @param folder where its tables' paths start from
     */
    public static Model read(InputStream stream, String name, Path folder) {
        return of(ModelFiles.read(stream, name, Restrictions.defaults()), folder, Restrictions.defaults());
    }

    private static Model of(SourceText source, Path folder, Restrictions restrictions) {
        ParsedModel parsed = ParsedModel.of(source, restrictions);
        Map<String, TableSource> tables = new LinkedHashMap<>();
        for (Declaration.Table table : parsed.formulation().all(Declaration.Table.class)) {
            tables.put(table.array().name(), TableSource.declaredBy(table, folder, restrictions));
        }
        return new Model(parsed, Map.of(), tables, Differentiation.REVERSE);
    }

    /** Gives a {@code param} that is a single number its value. What depends on it follows. */
    public Model with(String name, double value) {
        return with(name, Numbers.scalar(value));
    }

    /** Gives a {@code param} of one dimension its values. Only declared ranges fix its length; a list doesn't. */
    public Model with(String name, double[] values) {
        return with(name, Numbers.list(values));
    }

    /** As {@link #with(String, double[])}, for counts and indices. */
    public Model with(String name, int[] values) {
        return with(name, Arrays.stream(values).asDoubleStream().toArray());
    }

    /**
     * Gives a {@code param} of two dimensions its rows.
     *
     * @throws IllegalArgumentException if the rows differ in length
     */
    public Model with(String name, double[][] rows) {
        return with(name, Numbers.matrix(rows));
    }

    /**
     * Gives a {@code param} of any number of dimensions its values, in row-major order.
     *
     * @throws IllegalArgumentException if a length is negative, or their product is not the number of values
     */
    public Model with(String name, double[] values, int[] lengths) {
        return with(name, Numbers.array(values, lengths));
    }

    /**
     * Gives a {@code param} a value written in the language, such as {@code 1e-3}, {@code pi/4} or {@code [[1, 2], [3,
     * 4]]}.
     *
     * @throws ModelException also if the text is no such value
     */
    public Model with(String name, String value) {
        requireParameter(name);
        Numbers numbers = parsed.runInTime(supervision -> {
            try {
                return ValueText.parse(value, parsed.restrictions().limits(), supervision);
            } catch (MistakeException unreadable) {
                throw new ModelException(
                        "the value '" + value + "' given for '" + name + "' is not a number or a list such as [1, 2]: "
                                + unreadable.getMessage(),
                        parsed.source());
            }
        });
        return with(name, numbers);
    }

    private Model with(String name, Numbers value) {
        requireParameter(name);
        return new Model(parsed, changed(overrides, name, value), tables, differentiation);
    }

    private void requireParameter(String name) {
        if (!parameters().contains(name)) {
            throw new ModelException(List.of(Inputs.noSuchParameter(parsed.formulation(), name)), parsed.source());
        }
    }

    /**
     * Names the file of a {@code data} statement. {@link #compile()} reads it, and copies of the returned model read it
     * again only if it may have changed.
     */
    public Model withData(String name, Path file) {
        return withData(name, new FileTable(Objects.requireNonNull(file)));
    }

    /**
     * Gives a {@code data} statement its columns, by their exact names. A model that uses the table as a matrix takes
     * them in the map's order. A NaN is a missing cell, but a model that reads one gets the NaN and no error.
     *
     * @throws IllegalArgumentException if there is no column, or they differ in length
     */
    public Model withData(String name, Map<String, double[]> columns) {
        return withData(name, columns, Map.of());
    }

    /**
     * As {@link #withData(String, Map)}, with columns of text too. A null, an empty text or {@code NA} is a missing
     * cell. A column of text that the model uses as numbers must spell numbers or dates. A matrix has only {@code
     * numbers}.
     *
     * @throws IllegalArgumentException also if a name is in both maps
     */
    public Model withData(
            String name, Map<String, double[]> numbers, Map<String, ? extends List<? extends @Nullable String>> texts) {
        return withData(name, new MemoryTable(numbers, texts));
    }

    /** With one table's rows on a cluster. It is no API, so {@code spark.cluster.Placement} finds it by its name. */
    Model withCluster(String name, Cluster.Loader loader) {
        return withData(name, new ClusterTable(loader));
    }

    private Model withData(String name, TableSource source) {
        if (!tables.containsKey(name)) {
            throw new ModelException(Inputs.noSuch("data", name, tables()), parsed.source());
        }
        return new Model(parsed, overrides, changed(tables, name, source), differentiation);
    }

    /** Chooses how gradients are derived. Code for each way is generated once, when first used. */
    public Model withDifferentiation(Differentiation differentiation) {
        return new Model(parsed, overrides, tables, Objects.requireNonNull(differentiation));
    }

    /** The names of the {@code param}s, in order of declaration. */
    public List<String> parameters() {
        return Inputs.parameters(parsed.formulation());
    }

    /** The names of the {@code data} statements, in order of declaration. */
    public List<String> tables() {
        return List.copyOf(tables.keySet());
    }

    /** The files that {@link #compile()} would read. */
    public List<Path> dataFiles() {
        return tables.values().stream()
                .flatMap(source -> source instanceof FileTable table ? Stream.of(table.file()) : Stream.empty())
                .toList();
    }

    /** Whether the objective is to be maximized. */
    public boolean maximizes() {
        return parsed.formulation().maximizes();
    }

    /** The model's text. */
    public String text() {
        return parsed.source().text();
    }

    /**
     * Reads the tables, computes the constants and checks every size, bound and index.
     *
     * @throws ModelException if an input is missing or doesn't fit, an index is out of range, bounds are reversed, or
     *     the model is too large for its restrictions or the heap
     * @throws java.util.concurrent.CancellationException if the thread is interrupted meanwhile; it stays interrupted
     */
    public Problem compile() {
        Mode mode = switch (differentiation) {
            case REVERSE -> Mode.REVERSE;
            case FORWARD -> Mode.FORWARD;
            case SYMBOLIC -> Mode.SYMBOLIC;
        };
        for (Map.Entry<String, TableSource> table : tables.entrySet()) {
            if (table.getValue() instanceof ClusterTable remote) {
                SplitModel split = parsed.runInTime(supervision -> new SplitModel(
                        parsed.formulation(),
                        text(),
                        inputs(supervision),
                        table.getKey(),
                        remote.loader(),
                        supervision));
                return new Problem(parsed, new ClusterBackend(parsed, split), mode);
            }
        }
        return new Problem(parsed, new LocalBackend(parsed, parsed.runInTime(this::bind)), mode);
    }

    /**
     * The gradient of the objective as written, as formulas for people: one statement for each {@code var}, after those
     * that they use. Those of the constraints follow. An array's is a formula in its indices, with the ends as cases.
     * The cases hold for this model's sizes, and a closing note says for which others. If a table or a parameter is yet
     * to be supplied, they are printed for the declared sizes and long data. The wording may change between releases.
     *
     * @throws ModelException as {@link #compile()} does, except for missing inputs; or if functions nest so that a
     *     formula would have millions of terms
     */
    public String gradientFormulas(Notation notation) {
        Objects.requireNonNull(notation, "notation");
        BoundModel bound = parsed.formulation().declarations().stream().anyMatch(this::awaitsInput)
                ? null
                : parsed.runInTime(this::bind);
        GradientPrinter printer = new GradientPrinter(parsed.formulation(), text(), bound);
        return parsed.run(unused -> notation == Notation.LATEX ? printer.latex() : printer.opt());
    }

    private boolean awaitsInput(Declaration declaration) {
        String name = declaration.array().name();
        if (declaration instanceof Declaration.Table table) {
            return table.path() == null
                    && !(tables.get(name) instanceof FileTable || tables.get(name) instanceof MemoryTable);
        }
        return declaration instanceof Declaration.Parameter parameter
                && parameter.value() instanceof Initializer.Supplied
                && !overrides.containsKey(name);
    }

    private BoundModel bind(Supervision supervision) {
        return Binder.bind(parsed.formulation(), text(), inputs(supervision), supervision, parsed.bindings());
    }

    private Inputs inputs(Supervision supervision) {
        ModelLimits limits = parsed.restrictions().limits();
        Tables cells = table ->
                Objects.requireNonNull(tables.get(table.array().name())).open(table, limits, supervision);
        return new Inputs(overrides, cells, limits);
    }

    ParsedModel parsed() {
        return parsed;
    }

    private static <T> Map<String, T> changed(Map<String, T> map, String name, T value) {
        Map<String, T> copy = new LinkedHashMap<>(map);
        copy.put(name, value);
        return copy;
    }
}
