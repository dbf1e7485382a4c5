package dev.thalweg.compiler.check;

import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.syntax.BuiltIns;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.machine.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an undeclared name may have meant. Each guess is the ending of a message, and is empty if there is none. */
final class Guesses {
    /** {@code x1}, {@code x_1} or {@code x_i}. */
    private static final Pattern SUBSCRIPTED = Pattern.compile("(.{1,40}?)(?:_?([0-9]{1,9})|_(\\p{L}))");

    private Guesses() {}

    static String function(String name, Map<String, Symbol> globals) {
        String advice = BuiltIns.adviceFor(name);
        if (advice != null) {
            return "; " + advice;
        }
        List<String> candidates = new ArrayList<>(globals.keySet());
        candidates.removeIf(candidate -> !(globals.get(candidate) instanceof Symbol.Function));
        candidates.addAll(BuiltIns.functionNames());
        return Spelling.suggestion(name, candidates);
    }

    /** @param visible innermost names first, since the earliest wins a tie */
    static String value(String name, Map<String, Symbol> visible, @Nullable SourceStatement current) {
        Matcher subscripted = SUBSCRIPTED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC));
        if (subscripted.matches()
                && visible.get(subscripted.group(1)) instanceof Symbol.Stored stored
                && stored.declaration().array().rank() == 1) {
            String index = subscripted.group(subscripted.group(2) != null ? 2 : 3);
            return "; an element is written " + subscripted.group(1) + "[" + index + "]";
        }
        List<String> candidates = new ArrayList<>(visible.keySet());
        candidates.addAll(List.of("pi", "inf"));
        String suggestion = Spelling.suggestion(name, candidates);
        String advice = BuiltIns.adviceFor(name);
        if (!suggestion.isEmpty()) {
            return suggestion;
        }
        if (advice != null) {
            return "; " + advice;
        }
        if (name.matches("[ijk]")) {
            return current instanceof SourceStatement.Definition definition
                            && definition.loops().stream().anyMatch(loop -> loop.counter() == null)
                    ? "; name the index in the declaration, as in x[" + name + " in 1..n]"
                    : "";
        }
        return visible.entrySet().stream()
                .filter(entry -> entry.getValue() instanceof Symbol.Table)
                .map(table -> "; if it is a column, write " + Mistakes.shorten(table.getKey() + "." + name) + "[k]")
                .findFirst()
                .orElse("");
    }
}
