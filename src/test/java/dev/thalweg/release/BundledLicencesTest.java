package dev.thalweg.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class BundledLicencesTest {
    private static final Path PAGE = Path.of("src/release/licenses/README.md");

    @Test
    void exactlyTheBundledLibrariesHaveALicenceEntry() throws IOException {
        String list = System.getProperty("bundled.list");
        assumeTrue(list != null, "Maven's release profile lists the bundled libraries");
        List<String> bundled = matches("([\\w.-]+:[\\w.-]+):jar:", Files.readString(Path.of(list)));

        Set<String> entered = new HashSet<>();
        for (String row : matches("(?m)^\\| (`.*?) \\| [^`|]", Files.readString(PAGE))) {
            List<String> names = matches("`(.+?)`", row);
            names.stream().skip(1).forEach(name -> entered.add(names.get(0) + ":" + name));
        }

        assertThat(entered).as("the entries of %s", PAGE).isNotEmpty().containsExactlyInAnyOrderElementsOf(bundled);
    }

    @Test
    void theTextsThatThePageNamesAreThere() throws IOException {
        assertThat(matches("]\\(([\\w.-]+\\.txt)\\)", Files.readString(PAGE)))
                .isNotEmpty()
                .allSatisfy(text -> assertThat(PAGE.resolveSibling(text)).isNotEmptyFile());
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
