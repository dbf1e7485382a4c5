package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.compiler.source.MistakeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rewrites a model's declarations in order, and declares each total as a let just before its first use. */
final class Splitter {
    final List<Declaration> declarations = new ArrayList<>();
    final List<Total> totals = new ArrayList<>();

    /** What only a block has. */
    final Set<Array> local = new HashSet<>();

    final Node objective;
    final List<Constraint> constraints = new ArrayList<>();

    private final Rows rows;
    private final RowArrays rowArrays;
    private final Extraction extraction;

    Splitter(Formulation formulation, Declaration.Table table) {
        rows = new Rows(table);
        rowArrays = new RowArrays(table);
        extraction = new Extraction(rows, rowArrays, total -> {
            totals.add(total);
            declarations.add(new Declaration.Let(total.array(), total.value()));
        });
        for (Array constant : List.of(rows.count, rows.width, rows.before)) {
            declarations.add(new Declaration.Parameter(constant, new Initializer.Supplied(), true));
        }
        local.addAll(List.of(rows.before, table.array()));
        extraction.measure(table.array(), 0, rows.count.current());
        extraction.measure(table.array(), 1, rows.width.current());
        table.columns().forEach(column -> extraction.measure(column.array(), 0, rows.count.current()));
        Map<Array, LetGroup> groups = formulation.groupsByArray();
        List<Declaration> together = new ArrayList<>();
        for (Declaration declaration : formulation.declarations()) {
            LetGroup group = groups.get(declaration.array());
            together.add(declaration);
            if (group == null || together.size() == group.members().size()) {
                declarations.addAll(declaration instanceof Declaration.Table ? together : rewrite(together));
                together.clear();
            }
        }
        objective = extraction.rewrite(formulation.objective(), RowContext.outermost());
        formulation.constraints().forEach(constraint -> constraints.add(rewrite(constraint)));
    }

    /** Constraints stay on one machine, so they may use the rows only through constants, such as a column's mean. */
    private Constraint rewrite(Constraint constraint) {
        LoopNest written = constraint.body().nest();
        if (rowArrays.rangeOverRows(written.ranges(), constraint.body().formula()) != RowArrays.NONE) {
            throw readsRows(constraint);
        }
        RowContext scope = RowContext.outermost();
        for (Range range : written.ranges()) {
            scope = scope.inside(extraction.rewrite(range, scope), false);
        }
        LoopNest nest = scope.nest();
        for (Node condition : written.conditions()) {
            nest = nest.where(extraction.rewrite(condition, scope));
        }
        Node body = extraction.rewrite(constraint.body().formula(), scope);
        List<Declaration> needed = NeededDeclarations.of(NeededDeclarations.arraysIn(body), declarations);
        if (totals.stream()
                .anyMatch(total -> total.varies()
                        && needed.stream().anyMatch(each -> each.array().equals(total.array())))) {
            throw readsRows(constraint);
        }
        return Constraint.of(
                constraint.label(),
                constraint.isNamed(),
                new Root(nest, body),
                extraction.rewrite(constraint.lower(), scope),
                extraction.rewrite(constraint.upper(), scope),
                constraint.span());
    }

    private MistakeException readsRows(Constraint constraint) {
        return rowArrays.refusal(
                constraint.span(), "this constraint reads the rows, which only the objective and constants may do");
    }

    /** Lets that read each other all get their new arrays before any gets its formula. */
    private List<Declaration> rewrite(List<Declaration> group) {
        List<RowContext> scopes = group.stream().map(this::replaceArray).toList();
        int earlierTotals = totals.size();
        List<Declaration> rewritten = new ArrayList<>();
        for (Declaration declaration : group) {
            Array array = extraction.replacement(declaration.array());
            if (group.size() > 1 && local.contains(array)) {
                throw rowArrays.refusal(
                        array.span(),
                        "lets that read each other can't run over the rows, which may lie on several machines");
            }
            rewritten.add(withFormulas(declaration, array, scopes.get(rewritten.size())));
        }
        for (Total total : totals.subList(earlierTotals, totals.size())) {
            for (Declaration member : rewritten) {
                if (Nodes.arraysRead(total.value()).contains(member.array())) {
                    throw rowArrays.refusal(
                            total.array().span(),
                            "this runs over the rows inside a recurrence of '"
                                    + member.array().name() + "'");
                }
            }
        }
        return rewritten;
    }

    /** Returns what surrounds the declaration's formulas. */
    private RowContext replaceArray(Declaration declaration) {
        Array written = declaration.array();
        int overRows = rowArrays.rangeOverRows(written.ranges(), formulaOf(declaration));
        RowContext scope = RowContext.outermost();
        for (Range each : written.ranges()) {
            Range range = extraction.rewrite(each, scope);
            boolean isRows = scope.nest().ranges().size() == overRows;
            if (overRows != RowArrays.NONE) {
                extraction.measure(written, scope.nest().ranges().size(), range.count());
            }
            scope = scope.inside(isRows ? rows.clip(range) : range, isRows);
        }
        Array array = scope.nest().ranges().equals(written.ranges())
                ? written
                : new Array(written.name(), written.role(), scope.nest().ranges(), written.span());
        extraction.replace(written, array);
        if (overRows != RowArrays.NONE) {
            rowArrays.add(written, overRows);
            local.add(array);
        }
        return scope;
    }

    private static Node formulaOf(Declaration declaration) {
        if (declaration instanceof Declaration.Parameter parameter
                && parameter.value() instanceof Initializer.Formula formula) {
            return formula.value();
        }
        return declaration instanceof Declaration.Let let ? let.formula() : Constant.ZERO;
    }

    private Declaration withFormulas(Declaration declaration, Array array, RowContext scope) {
        if (declaration instanceof Declaration.Parameter parameter) {
            return new Declaration.Parameter(array, rewrite(parameter.value(), scope), parameter.overridable());
        }
        if (declaration instanceof Declaration.Unknown unknown) {
            return new Declaration.Unknown(
                    array,
                    rewrite(unknown.start(), scope),
                    extraction.rewrite(unknown.lower(), scope),
                    extraction.rewrite(unknown.upper(), scope));
        }
        return new Declaration.Let(array, extraction.rewrite(formulaOf(declaration), scope));
    }

    private Initializer rewrite(Initializer initializer, RowContext scope) {
        if (initializer instanceof Initializer.Listed listed) {
            List<Node> values = listed.values().stream()
                    .map(value -> extraction.rewrite(value, scope))
                    .toList();
            return new Initializer.Listed(listed.lengths(), values, listed.span());
        }
        return initializer instanceof Initializer.Formula formula
                ? new Initializer.Formula(extraction.rewrite(formula.value(), scope))
                : initializer;
    }
}
