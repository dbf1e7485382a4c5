package dev.thalweg.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class RunLogProperties {
    @Property(tries = 300, seed = "1")
    void aRowKeepsEveryBitAndLetter(
            @ForAll
                    @Chars({'=', '+', '-', '@', '\'', '"', ',', ';', '\n', '\t', ' ', '#', 'a', 'θ'})
                    @StringLength(max = 6)
                    String name,
            @ForAll long bits)
            throws IOException {
        RunRow run = new RunRow(
                name, new RunRow.Instance(name, 3), "stalled", 1, 2, 3, Double.longBitsToDouble(bits), 0.1, 1e-7);
        String line = RunsCsv.line(run);
        assertThat(RunsCsv.parse(RunsCsv.HEADER + "\n" + line)).containsExactly(run);
        assertThat(line).doesNotContainPattern("^\"?[-=+@\t]");
    }

    @Example
    void aFileTornAtAnyByteResumesToTheWholeFile() throws IOException {
        List<RunRow> runs = List.of(
                new RunRow("hs", new RunRow.Instance("a,θ", 10), "converged", 11, 22, 0, 1e-20, 1e-7, 0.125),
                new RunRow("dy", new RunRow.Instance("b", 10), "time-limit", 12, 23, 0, 2.5, 1e-3, 0.375));
        byte[] whole = (RunsCsv.HEADER + "\n" + RunsCsv.line(runs.get(0)) + RunsCsv.line(runs.get(1))).getBytes(UTF_8);
        Path file = Files.createTempFile("runs", ".csv");
        try {
            for (int length = 0; length <= whole.length; length++) {
                Files.write(file, Arrays.copyOf(whole, length));
                RunLog log = new RunLog(file, run -> true);
                for (RunRow run : runs) {
                    if (log.find(run.method(), run.instance()).isEmpty()) {
                        log.add(run);
                    }
                }
                assertThat(file).as("torn after %d bytes", length).hasBinaryContent(whole);
            }
        } finally {
            Files.delete(file);
        }
    }
}
