package dev.thalweg.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.column.Table;
import dev.thalweg.machine.Digits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TableFormProperties {
    private static final List<String> PREAMBLES = List.of(
            "",
            "",
            "Run 12 of May\n",
            "Operator: Ann\nScans: 5\n>>>Begin<<<\n",
            "# made in 2024\n\n",
            "Device: A1\0\0\0\n");

    private enum Mark {
        NONE,
        NONE_AGAIN,
        BEFORE_FIRST_NAME,
        AS_OWN_CELL,
        AS_NAME_OF_NUMBERING
    }

    private enum RowNames {
        NONE,
        NONE_AGAIN,
        COUNTED,
        SKIPPING,
        TEXT
    }

    /** A table of columns a, b, c and d, as some program would write it. */
    private static final class Written {
        final double[][] columns;
        final String text;
        private final Random random;
        private final String separator;
        private final boolean quotesText;
        private final boolean quotesNumbers;
        private final Mark mark;
        private final RowNames rowNames;

        Written(Random random) {
            this.random = random;
            separator = pick(List.of(",", ";", "\t", " ", "|", "   "), random);
            quotesText = random.nextBoolean();
            quotesNumbers = quotesText && random.nextInt(4) == 0;
            mark = pick(List.of(Mark.values()), random);
            rowNames = mark.compareTo(Mark.BEFORE_FIRST_NAME) < 0
                    ? pick(List.of(RowNames.values()), random)
                    : RowNames.NONE;
            columns = new double[2 + random.nextInt(3)][3 + random.nextInt(5)];
            int decimals = random.nextInt(3);
            for (double[] column : columns) {
                // A column that counts the rows makes row names hard to tell. Under a lone # it is a numbering.
                boolean counts = random.nextInt(5) == 0 && mark != Mark.AS_OWN_CELL;
                Arrays.setAll(
                        column,
                        row -> counts
                                ? row + 1
                                : BigDecimal.valueOf(random.nextInt(2000) - 300, decimals)
                                        .doubleValue());
            }
            text = pick(PREAMBLES, random)
                    + lines().stream()
                            .map(cells -> String.join(separator, cells) + "\n")
                            .collect(Collectors.joining())
                    + pick(List.of("", "", "End of data\n"), random);
        }

        private List<List<String>> lines() {
            // Between spaces an empty cell leaves no trace, so no program writes one there.
            boolean showsEmpty = !separator.startsWith(" ");
            boolean hasRowNames = rowNames.compareTo(RowNames.COUNTED) >= 0;
            int emptyAt = showsEmpty && random.nextBoolean()
                    ? (random.nextBoolean() ? columns.length : random.nextInt(columns.length))
                    : -1;
            // Beside row names without R's quotes, an empty column gives the very bytes of a doubled or a last
            // separator.
            emptyAt = hasRowNames && (!quotesText || quotesNumbers) ? -1 : emptyAt;
            boolean trails = showsEmpty && !hasRowNames && random.nextInt(4) == 0;
            List<List<String>> lines = new ArrayList<>();
            for (int row = -1; row < columns[0].length; row++) {
                List<String> cells = new ArrayList<>();
                for (int column = 0; column < columns.length; column++) {
                    cells.add(
                            row < 0
                                    ? quoted(nameOf(column), quotesText && mark != Mark.BEFORE_FIRST_NAME)
                                    : quoted(Digits.inFull(columns[column][row]), quotesNumbers));
                }
                if (emptyAt >= 0) {
                    cells.add(emptyAt, quoted(row < 0 ? "note" : "", quotesText && mark != Mark.BEFORE_FIRST_NAME));
                }
                if (row >= 0 && trails) {
                    cells.add("");
                }
                lead(cells, row, hasRowNames);
                lines.add(cells);
            }
            return lines;
        }

        private void lead(List<String> cells, int row, boolean hasRowNames) {
            if (row < 0 && mark == Mark.BEFORE_FIRST_NAME) {
                cells.set(0, "# " + cells.get(0));
            } else if (row < 0 && mark.compareTo(Mark.AS_OWN_CELL) >= 0) {
                cells.add(0, "#");
            } else if (row >= 0 && mark == Mark.AS_NAME_OF_NUMBERING) {
                cells.add(0, String.valueOf(row + 1));
            } else if (row >= 0 && hasRowNames) {
                cells.add(
                        0,
                        quoted(
                                rowNames == RowNames.TEXT
                                        ? "r" + row
                                        : String.valueOf(rowNames == RowNames.COUNTED ? row + 1 : 3 * row + 2),
                                quotesText));
            }
        }

        private static String quoted(String cell, boolean quotes) {
            return quotes ? '"' + cell + '"' : cell;
        }
    }

    private static String nameOf(int column) {
        return String.valueOf((char) ('a' + column));
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 20, seed = "19")
    void aTableInAnyFormReadsBackOrIsRefused(@ForAll Random random) {
        int tables = 200;
        int refused = 0;
        for (int trial = 0; trial < tables; trial++) {
            Written written = new Written(random);
            int[] used = IntStream.range(0, written.columns.length)
                    .filter(column -> column == 0 || random.nextBoolean())
                    .toArray();
            try {
                Table table = Tables.columns(
                        written.text,
                        Arrays.stream(used)
                                .mapToObj(TableFormProperties::nameOf)
                                .toArray(String[]::new));
                for (int column : used) {
                    assertThat(Tables.numbers(table, nameOf(column)))
                            .as("%s of%n%s", nameOf(column), written.text)
                            .isEqualTo(written.columns[column]);
                }
            } catch (TableException fault) {
                assertThat(fault).hasMessageStartingWith("t.csv");
                refused++;
            }
        }
        assertThat(refused).as("refusals").isLessThan(tables / 4);
    }
}
