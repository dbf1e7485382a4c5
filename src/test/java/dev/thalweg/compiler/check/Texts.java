package dev.thalweg.compiler.check;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Models' texts for the tests of the front end, and what the checker makes of them. */
final class Texts {
    static final Path MANUAL = Path.of("docs", "language.md");

    private Texts() {}

    static Formulation check(String text) {
        return Checker.check(text, ModelLimits.DEFAULT);
    }

    static List<Mistake> mistakes(String text) {
        return Objects.requireNonNull(
                        catchThrowableOfType(MistakeException.class, () -> check(text)), "it was accepted")
                .mistakes();
    }

    /** The pieces for 1 to {@code count}, joined. */
    static String repeat(int count, String separator, IntFunction<String> piece) {
        return IntStream.rangeClosed(1, count).mapToObj(piece).collect(Collectors.joining(separator));
    }

    static List<Path> wrongModels() {
        try (Stream<Path> files = Files.list(Path.of("src", "test", "resources", "wrong-models"))) {
            return files.sorted().toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static List<String> examples() {
        return Pattern.compile("```opt\\R(.*?)```", Pattern.DOTALL)
                .matcher(read(MANUAL))
                .results()
                .map(fence -> fence.group(1))
                .toList();
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
