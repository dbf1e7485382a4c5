package dev.thalweg.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the page's examples as one method, outside the package, and runs them with their assertions on. */
class EmbeddingPageTest {
    private static final String FRAME = """
            import dev.thalweg.model.*;
            import dev.thalweg.solve.*;
            import java.nio.file.Path;
            import java.time.Duration;
            import java.util.*;
            import java.util.stream.*;
            public class Page { public static void run(Path folder) { BODY } }
            """;

    @Test
    void theExamplesRun(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("docs/embedding.md"));
        Files.writeString(folder.resolve("decay.opt"), blocks(page, "opt"));
        String body = blocks(page, "java").replace("Path.of(", "folder.resolve(");
        assertThat(body).contains("assert ");
        Path source = Files.writeString(folder.resolve("Page.java"), FRAME.replace("BODY", body));
        Path program = Files.writeString(folder.resolve("Decay.java"), blocks(page, "java Decay.java"));
        String library = Path.of(Model.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", library, source.toString(), program.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Model.class.getClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            loader.loadClass("Decay").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
            loader.loadClass("Page").getMethod("run", Path.class).invoke(null, folder);
        }
    }

    private static String blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining("\n"));
    }
}
