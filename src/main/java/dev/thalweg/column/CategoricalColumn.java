package dev.thalweg.column;

import dev.thalweg.machine.Digits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column as its levels, the distinct values in order of first appearance, and the level of each row. */
public final class CategoricalColumn extends Column {
    /** The code of a missing cell. */
    public static final int MISSING = -1;

    private static final long serialVersionUID = 1;

    /** Other marks of a missing number, such as "none" and "-", are ordinary labels. */
    private static final Set<String> MISSING_LABELS = Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN");

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

    private final int[] codes;
    private final ArrayList<String> labels;
    private final double[] numbers;

    CategoricalColumn(int[] codes, List<String> labels, double[] numbers, @Nullable Gaps gaps) {
        super(gaps);
        this.codes = codes;
        this.labels = new ArrayList<>(labels);
        this.numbers = numbers;
    }

    /**
     * A column of texts. If all spell numbers, then 1 and 1.0 are one level, under the spelling that came first.
     *
     * @param codes for each row its position among the distinct {@code texts}, or {@link #MISSING}
     */
    static CategoricalColumn of(int[] codes, List<String> texts, @Nullable Gaps gaps) {
        double[] numbers =
                texts.stream().mapToDouble(CategoricalColumn::numberIn).toArray();
        int[] firstEqual = firstEqual(texts, numbers);
        if (firstEqual == null) {
            // Among other texts, 007 and 2E1 are names, and only a number's plain spelling is that number.
            Arrays.setAll(
                    numbers,
                    level -> Digits.inFull(numbers[level]).equals(texts.get(level)) ? numbers[level] : Double.NaN);
            return new CategoricalColumn(codes, texts, numbers, gaps);
        }
        return new CategoricalColumn(codes, texts, numbers, gaps)
                .renumbered(IntStream.of(codes).map(code -> code == MISSING ? code : firstEqual[code]), gaps);
    }

    /** For each text, the first with its value; null unless all are numbers that a double tells apart. */
    private static int @Nullable [] firstEqual(List<String> texts, double[] numbers) {
        Map<Double, Integer> firsts = new HashMap<>();
        int[] firstEqual = new int[numbers.length];
        for (int level = 0; level < numbers.length; level++) {
            int first = Objects.requireNonNullElse(firsts.putIfAbsent(numbers[level] + 0.0, level), level);
            if (Double.isNaN(numbers[level]) || (first < level && !spellOneValue(texts.get(first), texts.get(level)))) {
                return null;
            }
            firstEqual[level] = first;
        }
        return firstEqual;
    }

    private static boolean spellOneValue(String one, String other) {
        return !NUMBER.matcher(one).matches()
                || !NUMBER.matcher(other).matches()
                || new BigDecimal(one).compareTo(new BigDecimal(other)) == 0;
    }

    /** The number or the date that a text spells, or NaN. */
    public static double numberIn(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Dates.days(text);
    }

    public static boolean marksMissing(String text) {
        return MISSING_LABELS.contains(text);
    }

    public int rows() {
        return codes.length;
    }

    /** A row's level, counted from 0, or {@link #MISSING}. */
    public int code(int row) {
        return codes[row];
    }

    public List<String> labels() {
        return Collections.unmodifiableList(labels);
    }

    /** The number that a level is, or NaN if it is text. */
    public double number(int level) {
        return numbers[level];
    }

    @Override
    public boolean isMissing(int row) {
        return codes[row] == MISSING;
    }

    @Override
    public CategoricalColumn categorical() {
        return this;
    }

    @Override
    Column keep(BitSet rows) {
        return renumbered(rows.stream().map(row -> codes[row]), null);
    }

    /** The column with these codes, and only the levels that occur in them. */
    private CategoricalColumn renumbered(IntStream kept, @Nullable Gaps gaps) {
        Map<Integer, Integer> positions = new LinkedHashMap<>();
        int[] renumbered = kept.map(
                        code -> code == MISSING ? code : positions.computeIfAbsent(code, unseen -> positions.size()))
                .toArray();
        return new CategoricalColumn(
                renumbered,
                positions.keySet().stream().map(labels::get).toList(),
                positions.keySet().stream().mapToDouble(code -> numbers[code]).toArray(),
                gaps);
    }
}
