package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.column.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TableProperties {
    private static final List<String> PIECES = List.of(
            ",", ";", "\t", " ", "  ", "|", "\"", "\"\"", "\n", "\r", "#", "# ", "%", "//", ".", "-", "e", "1", "234",
            "x", "y", "NA", "sep=", "(", "---", "\uFEFF", "\uFFFF", "\u00A0", "😀", "Total");
    private static final List<String> SEPARATORS = List.of(",", ", ", ";", "\t", " ", "    ", "|");

    @Property(tries = 3000, seed = "7")
    void aMutatedFileGivesATableOrAMessage(@ForAll Random random) {
        StringBuilder text = new StringBuilder(pick(TableFormsTest.numbersOnly(), random));
        for (int edits = 1 + random.nextInt(8); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at, at + random.nextInt(2) * random.nextInt(6), random.nextInt(4) == 0 ? "" : pick(PIECES, random));
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (bytes.length > 0 && random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        List<String> names = List.of("x", "y").subList(0, random.nextInt(3));
        boolean matrix = random.nextBoolean();
        try {
            Table table = Tables.read(bytes, Tables.request(names, matrix));
            assertThat(table.rows()).isPositive();
            names.forEach(name -> assertThat(Tables.numbers(table, name)).hasSize(table.rows()));
            if (matrix) {
                assertThat(table.matrix()).hasSize(table.rows() * table.width());
            }
        } catch (TableException fault) {
            assertThat(fault).hasMessageStartingWith("t.csv");
        }
    }

    /** A random table in a random dialect. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Saved(List<String> opening, String[][] cells, double[] values, String separator, String lineEnd) {
        static Saved of(Random random) {
            int width = 2 + random.nextInt(4);
            String separator = pick(SEPARATORS, random);
            char mark = separator.contains(",") || random.nextBoolean() ? '.' : ',';
            List<String> opening = new ArrayList<>();
            if (random.nextBoolean()) {
                opening.add(
                        pick(List.of("Measurements", "# run 7, day 2", "", "Second run of the spring trial"), random));
            }
            if (random.nextBoolean()) {
                opening.add(
                        String.join(separator, List.of("a", "b", "c", "d", "e").subList(0, width)));
            }
            String[][] cells = new String[3 + random.nextInt(5)][width];
            double[] values = new double[cells.length * width];
            int decimals = pick(List.of(0, 1, 2, 4), random);
            for (int at = 0; at < values.length; at++) {
                BigDecimal value =
                        BigDecimal.valueOf(random.nextInt(2000) - 300, random.nextInt(4) == 0 ? 0 : decimals);
                values[at] = Double.parseDouble(value.toString());
                cells[at / width][at % width] = value.toPlainString().replace('.', mark);
            }
            return new Saved(opening, cells, values, separator, pick(List.of("\n", "\r\n", "\r"), random));
        }

        String text() {
            List<String> lines = new ArrayList<>(opening);
            Arrays.stream(cells).forEach(row -> lines.add(String.join(separator, row)));
            return String.join(lineEnd, lines);
        }
    }

    @Property(tries = 500, seed = "11")
    void anyDialectGivesTheSameNumbers(@ForAll Random random) {
        Saved saved = Saved.of(random);
        try {
            assertThat(Tables.matrix(saved.text()).matrix()).as(saved.text()).isEqualTo(saved.values);
        } catch (TableException fault) {
            assertThat(fault).as(saved.text()).hasMessageContaining("could be two cells or one");
        }
    }

    @Property(tries = 500, seed = "13")
    void aBrokenCellIsNeverPassedOver(@ForAll Random random) {
        Saved saved = Saved.of(random);
        String[] row = saved.cells[random.nextInt(saved.cells.length)];
        row[random.nextInt(row.length)] = pick(List.of("", "NA", "oops", "1.2.3", "#DIV/0!", "?"), random);
        assertThatThrownBy(() -> Tables.matrix(saved.text()), "%s", saved.text())
                .isInstanceOf(TableException.class);
    }

    /** The hardest decimals lie halfway between two doubles, or a hair to either side. */
    @Property(tries = 500, seed = "17")
    void numbersAreCorrectlyRounded(@ForAll Random random) {
        double below = Math.scalb(1 + random.nextDouble(), random.nextInt(2090) - 1074);
        double above = Math.nextUp(below);
        BigDecimal halfway = new BigDecimal(below).add(new BigDecimal(above)).divide(BigDecimal.valueOf(2));
        BigDecimal hair = halfway.ulp().movePointLeft(3);
        assertThat(scan(halfway.subtract(hair).toString())).isEqualTo(below);
        assertThat(scan(halfway.add(hair).toString())).isEqualTo(above);
        assertThat(scan(halfway.toString())).isEqualTo(Double.doubleToLongBits(below) % 2 == 0 ? below : above);
        assertThat(scan(Double.toString(below).replace('.', ',').replace('E', 'D')))
                .isEqualTo(below);
    }

    private static double scan(String cell) {
        NumberScanner scanner = new NumberScanner();
        assertThat(scanner.scan(cell)).isNotEqualTo(NumberScanner.Spelling.NOT_A_NUMBER);
        return scanner.value();
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 5000, seed = "17")
    void aDecimalOfAnyLengthIsTheNearestDouble(@ForAll Random random) {
        String cell = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(19))
                .toPlainString();
        NumberScanner scanner = new NumberScanner();
        assertThat(scanner.scan(cell)).isNotEqualTo(NumberScanner.Spelling.NOT_A_NUMBER);
        assertThat(scanner.value()).as(cell).isEqualTo(Double.parseDouble(cell));
    }
}
