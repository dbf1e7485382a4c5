package dev.thalweg.compiler.split;

import dev.thalweg.column.ReadOptions;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.machine.DeepStack;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A model as ordinary smaller ones: a {@link BlockModel} for each total over a table's rows, and the rest. It is
 * immutable.
 */
final class Split {
    /** Clipped ranges and weights add about this many levels to an expression. */
    private static final int ADDED_DEPTH = 20;

    private final Declaration.Table table;
    private final int depth;
    private final Splitter splitter;
    private final Map<Array, Total> totals = new LinkedHashMap<>();
    private final Map<Array, BlockModel> parts = new LinkedHashMap<>();
    private final Formulation rest;
    private final Set<Array> behindObjective;

    private Split(Formulation formulation, Declaration.Table table, int depth) {
        this.table = table;
        this.depth = depth;
        splitter = new Splitter(formulation, table);
        splitter.totals.forEach(total -> totals.put(total.array(), total));
        List<Declaration> inBlock =
                splitter.declarations.stream().map(this::inBlock).toList();
        splitter.totals.forEach(total -> parts.put(total.array(), partFor(total, inBlock)));
        List<Declaration> shared = splitter.declarations.stream()
                .filter(declaration -> !isLocal(declaration.array()))
                .map(declaration -> totals.containsKey(declaration.array()) ? given(declaration.array()) : declaration)
                .toList();
        rest = new Formulation(shared, splitter.objective, formulation.maximizes());
        behindObjective =
                arraysOf(NeededDeclarations.of(NeededDeclarations.arraysIn(splitter.objective), splitter.declarations));
    }

    /** Splits by a table that the model declares, or throws a {@code MistakeException} at what prevents it. */
    static Split of(Formulation formulation, String tableName) {
        Declaration.Table table = formulation.all(Declaration.Table.class).stream()
                .filter(each -> each.array().name().equals(tableName))
                .findFirst()
                .orElseThrow();
        requireNumbers(formulation, table);
        int depth = formulation.depth() + ADDED_DEPTH;
        return DeepStack.call(depth, () -> new Split(formulation, table, depth));
    }

    /** A block knows neither the labels in other blocks nor how many rows those would drop. */
    private static void requireNumbers(Formulation formulation, Declaration.Table table) {
        RowArrays rows = new RowArrays(table);
        for (Declaration.Table any : formulation.all(Declaration.Table.class)) {
            if (!any.derived().isEmpty()) {
                throw rows.refusal(
                        any.derived().get(0).array().span(),
                        "text, levels(...) and missing(...) work on one machine only; number the groups from 1 and filter the rows in Spark first");
            }
        }
        if (!table.options().equals(ReadOptions.NONE)) {
            throw rows.refusal(
                    table.array().span(),
                    "the options of a data statement work on one machine only; filter and convert the rows in Spark first");
        }
    }

    Declaration.Table table() {
        return table;
    }

    /** All that needs no row. It takes each total as a supplied constant or as a further unknown. */
    Formulation rest() {
        return rest;
    }

    /**
     * The names, shapes, start, bounds and constraints that a user sees. It lacks the objective, the totals that vary,
     * and the formulas that no constraint needs.
     */
    Formulation outline() {
        Set<Array> read = new HashSet<>();
        splitter.constraints.forEach(constraint ->
                read.addAll(NeededDeclarations.arraysIn(constraint.body().formula())));
        Set<Array> needed = arraysOf(NeededDeclarations.of(read, rest.declarations()));
        List<Declaration> declarations = rest.declarations().stream()
                .filter(declaration -> !(declaration instanceof Declaration.Unknown && isTotal(declaration.array())))
                .map(declaration -> declaration instanceof Declaration.Let let && !needed.contains(let.array())
                        ? new Declaration.Let(let.array(), Constant.ZERO)
                        : declaration)
                .toList();
        return new Formulation(declarations, Constant.ZERO, splitter.constraints, rest.maximizes());
    }

    /** The least that must be bound before some parts can run: their constants, and the shapes of their points. */
    Formulation preparation(List<BlockModel> chosen) {
        List<Declaration> declarations = new ArrayList<>(rest.declarations());
        List<Array> roots = new ArrayList<>();
        for (BlockModel part : chosen) {
            roots.addAll(arraysOf(part.formulation().declarations()));
            if (!part.total().isScalar()) {
                declarations.add(given(part.output()));
            }
        }
        return new Formulation(
                DeepStack.call(depth, () -> NeededDeclarations.of(roots, declarations)), Constant.ZERO, false);
    }

    List<BlockModel> parts() {
        return List.copyOf(parts.values());
    }

    /** The chosen parts, with those together that one pass can compute. */
    List<List<BlockModel>> rounds(Predicate<BlockModel> chosen) {
        return List.copyOf(parts.values().stream()
                .filter(chosen)
                .collect(Collectors.groupingBy(BlockModel::round, TreeMap::new, Collectors.toList()))
                .values());
    }

    boolean isTotal(Array array) {
        return totals.containsKey(array);
    }

    boolean isLocal(Array array) {
        return splitter.local.contains(array);
    }

    boolean affectsObjective(BlockModel part) {
        return behindObjective.contains(part.total().array());
    }

    private BlockModel partFor(Total total, List<Declaration> inBlock) {
        Array array = total.array();
        List<Declaration> available = new ArrayList<>(inBlock);
        Node objective = total.value();
        Array output = array;
        if (!total.isScalar()) {
            output = new Array(BlockModel.WEIGHTS + array.name(), Array.Role.UNKNOWN, array.ranges(), array.span());
            available.add(given(output));
            Node weighted = new Apply(Operator.CHAIN, List.of(output.current(), objective), array.span());
            objective = new Reduction(Reduction.Kind.SUM, array.ranges(), Constant.ONE, weighted, array.span());
        }
        Formulation formulation = new Formulation(
                NeededDeclarations.of(NeededDeclarations.arraysIn(objective), available), objective, false);
        List<Array> unknowns =
                formulation.unknowns().stream().map(Declaration::array).toList();
        List<Array> inputs = unknowns.subList(0, unknowns.size() - (total.isScalar() ? 0 : 1));
        return new BlockModel(parts.size(), total, roundOf(total), formulation, inputs, output);
    }

    private int roundOf(Total total) {
        return 1
                + NeededDeclarations.of(List.of(total.array()), splitter.declarations).stream()
                        .map(declaration -> parts.get(declaration.array()))
                        .filter(Objects::nonNull)
                        .filter(earlier -> earlier.total().varies() == total.varies())
                        .mapToInt(BlockModel::round)
                        .max()
                        .orElse(0);
    }

    /** A block is handed the values of the shared constants, and has no use for a start or bounds. */
    private Declaration inBlock(Declaration declaration) {
        Array array = declaration.array();
        if (declaration instanceof Declaration.Unknown unknown
                && unknown.start() instanceof Initializer.Listed listed) {
            List<Node> zeros = Collections.nCopies(listed.values().size(), Constant.ZERO);
            return Declaration.Unknown.free(array, new Initializer.Listed(listed.lengths(), zeros, listed.span()));
        }
        boolean handedOver = isTotal(array)
                || declaration instanceof Declaration.Unknown
                || (declaration instanceof Declaration.Parameter && !isLocal(array));
        return handedOver ? given(array) : declaration;
    }

    private static Declaration given(Array array) {
        return array.role() == Array.Role.CONSTANT
                ? new Declaration.Parameter(array, new Initializer.Supplied(), true)
                : Declaration.Unknown.free(array, new Initializer.Formula(Constant.ZERO));
    }

    private static Set<Array> arraysOf(Collection<Declaration> declarations) {
        return declarations.stream().map(Declaration::array).collect(Collectors.toSet());
    }
}
