package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Array.Role;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.syntax.SourceStatement.Definition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks the formulas of lets, which may read their own arrays and those of the others in their group. */
final class LetChecker {
    /** A let whose ranges are checked, with the frame that holds its loop variables. */
    record Header(Definition definition, List<Range> ranges, Map<String, Symbol> frame) {
        Array array(Role role) {
            return new Array(
                    definition.name().text(), role, ranges, definition.name().span());
        }
    }

    private final Scope scope;
    private final ExpressionChecker expressions;

    LetChecker(Scope scope, ExpressionChecker expressions) {
        this.scope = scope;
        this.expressions = expressions;
    }

    /** An array's role is known only once the formulas are, so all are first supposed constant. */
    List<Declaration> check(List<Header> group) {
        List<Array> supposed =
                group.stream().map(header -> header.array(Role.CONSTANT)).toList();
        List<Node> formulas = formulas(group, supposed);
        Set<Array> varying = varying(supposed, formulas);
        List<Array> arrays = new ArrayList<>();
        for (Array array : supposed) {
            arrays.add(varying.contains(array) ? group.get(arrays.size()).array(Role.LET) : array);
        }
        if (!varying.isEmpty() && expressions.references().recurred()) {
            formulas = formulas(group, arrays);
        }
        List<Declaration> declarations = new ArrayList<>();
        for (Array array : arrays) {
            Node formula = formulas.get(declarations.size());
            declarations.add(
                    array.role() == Role.LET
                            ? new Declaration.Let(array, formula)
                            : new Declaration.Parameter(array, new Initializer.Formula(formula), false));
        }
        return declarations;
    }

    private List<Node> formulas(List<Header> group, List<Array> arrays) {
        expressions
                .references()
                .allowRecurrence(
                        arrays.stream().filter(array -> array.rank() > 0).toList());
        List<Node> formulas = new ArrayList<>();
        for (Header header : group) {
            scope.begin(header.definition());
            scope.open(header.frame());
            formulas.add(
                    expressions.whole(Objects.requireNonNull(header.definition().value())));
            scope.close();
        }
        expressions.references().endRecurrence();
        return formulas;
    }

    /** The arrays that read an unknown, or read another that does. */
    private static Set<Array> varying(List<Array> arrays, List<Node> formulas) {
        List<Set<Array>> reads = formulas.stream()
                .map(formula -> arrays.size() > 1 ? Nodes.arraysRead(formula) : Set.<Array>of())
                .toList();
        Set<Array> varying = new HashSet<>();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int at = 0; at < arrays.size(); at++) {
                grew |= (formulas.get(at).varies() || !Collections.disjoint(reads.get(at), varying))
                        && varying.add(arrays.get(at));
            }
        }
        return varying;
    }
}
