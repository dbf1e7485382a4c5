package dev.thalweg.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualFiguresTest {
    private static final Path README = Path.of("README.md");

    @Test
    void theReadmeHasTheFiguresOfTheManual() throws IOException {
        String table = Headlines.table();
        String readme = Files.readString(README);
        if (Boolean.getBoolean("thalweg.figures")) {
            readme = readme.replaceFirst(
                    "(?s)(?<=<!-- table: figures -->\n\n).*?(?=\n<!-- end -->)", Matcher.quoteReplacement(table));
            Files.writeString(README, readme);
        }
        assertThat(readme).as("-Dthalweg.figures=true renews it").contains(table);
    }

    @Test
    void noTableOfTheExperimentsIsEmpty() throws IOException {
        List<MatchResult> tables = Pattern.compile("(?s)<!-- table: (\\S+) -->(.*?)<!-- end -->")
                .matcher(Files.readString(Path.of("docs/experiments.md")))
                .results()
                .toList();
        assertThat(tables)
                .isNotEmpty()
                .allSatisfy(table -> assertThat(table.group(2).lines().filter(line -> line.matches("\\|.*\\| \\d.*")))
                        .as(table.group(1))
                        .hasSizeGreaterThan(2));
    }
}
