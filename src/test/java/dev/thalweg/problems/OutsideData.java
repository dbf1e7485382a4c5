package dev.thalweg.problems;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reference data that are not part of the project. A test that needs them is skipped where they are absent. */
public final class OutsideData {
    private OutsideData() {}

    public static Path nist() {
        return folder("thalweg.nist", "../shared/reference/nist");
    }

    public static Path cutest() {
        return folder("thalweg.cutest", "../shared/cutest");
    }

    private static Path folder(String property, String usual) {
        Path folder = Path.of(System.getProperty(property, usual));
        assumeTrue(Files.isDirectory(folder), "-D" + property + " names no folder");
        return folder;
    }
}
