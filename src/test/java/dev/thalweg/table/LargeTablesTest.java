package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.column.Table;
import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargeTablesTest {
    private static final TableRequest X = Tables.request(List.of("x"), false);

    @ParameterizedTest
    @ValueSource(strings = {",", "  "})
    void streamsManyRows(String separator) throws TableException {
        int rows = 100_000;
        InputStream pipe = lines(rows + 1, k -> k == 0 ? "note" + separator + "x\n" : "a" + separator + k + ".5\r\n");
        Table table = TableReader.read(pipe, "pipe", X, Supervision.NONE);
        assertThat(Tables.numbers(table, "x"))
                .isEqualTo(
                        IntStream.rangeClosed(1, rows).mapToDouble(k -> k + 0.5).toArray());
    }

    @Test
    void readsAWideMatrix() throws TableException {
        String row = IntStream.range(0, 20_000).mapToObj(Integer::toString).collect(Collectors.joining(",", "", "\n"));
        Table table = Tables.matrix(row.repeat(3));
        assertThat(table.width()).isEqualTo(20_000);
        assertThat(table.matrix())
                .isEqualTo(
                        IntStream.range(0, 60_000).mapToDouble(k -> k % 20_000).toArray());
    }

    @Test
    void letsTheLastRowSettleAColumn() throws TableException {
        double[] x = Tables.numbers(Tables.columns("x;y\n" + "1.001;0\n".repeat(20_000) + "1.000,5;0\n", "x"), "x");
        assertThat(x).hasSize(20_001).containsOnly(1001, 1000.5);
    }

    @Test
    void saysHowMuchATableBeyondTheLimitNeeds() throws TableException {
        byte[] text = ("x,y,z\n" + "1,2,3\n".repeat(100)).getBytes(UTF_8);
        assertThat(Tables.read(text, Tables.request(List.of("x", "y"), false, 200, 2400))
                        .rows())
                .isEqualTo(100);
        assertThatThrownBy(() -> Tables.read(text, Tables.request(List.of("x", "y"), false, 50, 2400)))
                .hasMessageContaining("has 100 rows, and there is room for 25")
                .isInstanceOfSatisfying(
                        TableException.TooLarge.class,
                        fault -> assertThat(fault.cells()).isEqualTo(200));
        assertThatThrownBy(() -> Tables.read(text, Tables.request(List.of("x", "y"), false, 200, 2399)))
                .isInstanceOfSatisfying(
                        TableException.TooLarge.class,
                        fault -> assertThat(fault.bytes()).isEqualTo(2400));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2\n", "\n", "# note\n"})
    void stopsInAnEndlessTable(String line) {
        AtomicInteger polls = new AtomicInteger();
        InputStream endless = lines(Integer.MAX_VALUE, k -> k == 0 ? "x,y\n1,2\n" : line);
        Supervision supervision = new Supervision(1, () -> polls.incrementAndGet() > 2);
        assertThatThrownBy(() -> TableReader.read(endless, "pipe", X, supervision))
                .isInstanceOf(Stopped.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x,y\n1,2\n3,\""})
    void refusesAnEndlessRow(String start) {
        String more = "a".repeat(1 << 12);
        InputStream endless = lines(Integer.MAX_VALUE, k -> k == 0 ? start : more);
        assertThatThrownBy(() -> TableReader.read(endless, "pipe", X, Supervision.NONE))
                .hasMessageContaining("the row is longer than");
    }

    /** Gives a line at a time, as a pipe may. */
    private static InputStream lines(int count, IntFunction<String> line) {
        return new InputStream() {
            private byte[] current = {};
            private int position;
            private int next;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                while (position == current.length) {
                    if (next == count) {
                        return -1;
                    }
                    current = line.apply(next++).getBytes(UTF_8);
                    position = 0;
                }
                int given = Math.min(length, current.length - position);
                System.arraycopy(current, position, buffer, offset, given);
                position += given;
                return given;
            }
        };
    }
}
