package dev.thalweg.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import dev.thalweg.machine.Digits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "0, 6, 0",
        "-0.0, 6, 0",
        "0.99999999, 6, 1",
        "-1234.5678, 6, -1234.57",
        "0.000123456, 3, 0.000123",
        "0.0000123456, 3, 1.23e-5",
        "999999.9, 3, 1e6",
        "5e11, 8, 5e11",
        "4.9e-324, 2, 4.9e-324",
        "NaN, 3, NaN",
        "-Infinity, 3, -inf"
    })
    void roundsToSignificantDigits(double value, int digits, String text) {
        assertThat(Digits.significant(value, digits)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0.01234, 12.3 ms", "0.9999, 1 s", "59.96, 60 s", "125, 2 min 5 s", "7500, 2 h 5 min"})
    void writesDurations(double seconds, String text) {
        assertThat(Digits.duration(seconds)).isEqualTo(text);
    }

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");
        assertThatIOException()
                .isThrownBy(() -> WholeFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("disk full");
                }));
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("result.json");
    }

    @Test
    @DisabledOnOs(WINDOWS)
    void replacingKeepsALinkAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("real"));
        WholeFile.write(link, out -> out.write('n'));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }
}
