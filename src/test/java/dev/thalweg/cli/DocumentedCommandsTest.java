package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual. A fenced block that names a file is saved under that name, and a {@code console} block is a command
 * with lines that its output must hold, in order.
 */
class DocumentedCommandsTest {
    private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!http)([^)#]+)");
    private static final Pattern LOOSE_FILE = Pattern.compile("[\\w-]+\\.(opt|csv|json|svg)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhereAndCommandsPrintWhatIsShown(Path page, @TempDir Path folder) throws IOException {
        String text = Files.readString(page);
        assertThat(LINK.matcher(FENCE.matcher(text).replaceAll(""))
                        .results()
                        .map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
        for (MatchResult block : FENCE.matcher(text).results().toList()) {
            if (!block.group(2).isEmpty()) {
                Files.writeString(folder.resolve(block.group(2)), block.group(3));
            } else if (block.group(1).equals("console")) {
                run(block.group(3).lines().toList(), folder);
            }
        }
    }

    private static void run(List<String> lines, Path folder) {
        Object[] arguments = Arrays.stream(lines.get(0).split(" "))
                .skip(2)
                .map(word -> LOOSE_FILE.matcher(word).matches() ? folder.resolve(word) : word)
                .toArray();
        List<String> shown = lines.stream()
                .skip(1)
                .filter(line -> !line.isBlank() && !line.strip().equals("..."))
                .toList();
        assertThat(Outcome.of(arguments).succeeded().out()).containsSubsequence(shown);
    }
}
