package dev.thalweg.column;

import dev.thalweg.machine.Printable;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the cells of a column of text. */
public final class Labels {
    private final Map<String, Integer> levels = new LinkedHashMap<>();
    private final IntStream.Builder codes = IntStream.builder();

    /** Adds the next row's cell, and returns false if it is missing. */
    public boolean add(String text) {
        Integer code = levels.get(text);
        if (code == null) {
            // Two spellings of an accent look the same, so they must be one label.
            code = CategoricalColumn.marksMissing(text)
                    ? CategoricalColumn.MISSING
                    : levels.computeIfAbsent(Normalizer.normalize(text, Normalizer.Form.NFC), unseen -> levels.size());
        }
        codes.add(code);
        return code != CategoricalColumn.MISSING;
    }

    /** To be asked once, at the end. */
    public CategoricalColumn column(@Nullable Gaps gaps) {
        return CategoricalColumn.of(codes.build().toArray(), List.copyOf(levels.keySet()), gaps);
    }

    /** Says so if the {@link #column} has made one level of 1.1 and 1.10, or two of north and North. */
    public Optional<String> noteOnSpellings(CategoricalColumn column, String description) {
        Set<String> kept = Set.copyOf(column.labels());
        Map<String, String> byLowerCase = new HashMap<>();
        for (String text : levels.keySet()) {
            if (!kept.contains(text)) {
                return Optional.of(
                        description + ": " + Printable.quoted(text)
                                + " is the same number as an earlier label, so they are one level. To keep such labels apart, give any cell of the column a letter.");
            }
            String similar = byLowerCase.putIfAbsent(
                    Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), text);
            // Short codes such as Aa and aa differ on purpose.
            if (similar != null && text.length() > 2) {
                return Optional.of(description + ": " + Printable.quoted(similar) + " and " + Printable.quoted(text)
                        + " differ only in the form of their letters, but are two levels.");
            }
        }
        return Optional.empty();
    }
}
