package dev.thalweg.column;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
}
