package dev.thalweg.compiler.check;

import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.compiler.syntax.SourceStatement.Definition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the consecutive {@code let} arrays that must be checked together, since one reads a later one. */
final class Coupling {
    private Coupling() {}

    /** The statements in order: each by itself, or in a list of such lets. */
    static List<List<SourceStatement>> groups(List<SourceStatement> statements) {
        List<List<SourceStatement>> groups = new ArrayList<>();
        Map<String, Integer> run = new HashMap<>();
        int runEnd = 0;
        for (int first = 0, end; first < statements.size(); first = end) {
            if (first >= runEnd) {
                run = new HashMap<>();
                for (runEnd = first; runEnd < statements.size() && isArrayFormula(statements.get(runEnd)); runEnd++) {
                    run.putIfAbsent(((Definition) statements.get(runEnd)).name().text(), runEnd);
                }
            }
            int furthest = first;
            for (end = first; end <= furthest; end++) {
                for (String name : run.size() > 1 ? namesIndexed((Definition) statements.get(end)) : Set.<String>of()) {
                    furthest = Math.max(furthest, run.getOrDefault(name, first));
                }
            }
            groups.add(statements.subList(first, end));
        }
        return groups;
    }

    static boolean isArrayFormula(@Nullable SourceStatement statement) {
        return statement instanceof Definition let
                && let.keyword() == SourceStatement.Keyword.LET
                && let.rank() > 0
                && let.rank() <= DefinitionChecker.MOST_DIMENSIONS
                && let.loops().size() == let.rank()
                && let.bounds() == null
                && let.value() != null
                && !(let.value() instanceof Expression.Listing);
    }

    private static Set<String> namesIndexed(Definition let) {
        Set<String> names = new HashSet<>();
        Deque<Expression> waiting = new ArrayDeque<>(List.of(Objects.requireNonNull(let.value())));
        while (!waiting.isEmpty()) {
            Expression next = waiting.pop();
            if (next instanceof Expression.Reference reference
                    && !reference.indices().isEmpty()) {
                names.add(reference.name().text());
            }
            waiting.addAll(next.parts());
        }
        return names;
    }
}
