package dev.thalweg.column;

import dev.thalweg.machine.Printable;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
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

    /** Says so if the {@link #column} has made one level of two spellings, as it does of 1.1 and 1.10. */
    public Optional<String> noteOnMerging(CategoricalColumn column, String description) {
        Set<String> kept = Set.copyOf(column.labels());
        return levels.keySet().stream()
                .filter(text -> !kept.contains(text))
                .findFirst()
                .map(
                        text -> description + ": " + Printable.quoted(text)
                                + " is the same number as an earlier label, so they are one level. To keep such labels apart, give any cell of the column a letter.");
    }
}
