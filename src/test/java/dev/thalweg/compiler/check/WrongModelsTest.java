package dev.thalweg.compiler.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.thalweg.compiler.source.SourceText;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each file of {@code wrong-models} ends with all of its mistakes, as lines of {@code #! line:column: message}. */
class WrongModelsTest {
    @TestFactory
    Stream<DynamicTest> eachGetsItsMessagesAndNoOthers() {
        return Texts.wrongModels().stream()
                .map(file -> dynamicTest(file.getFileName().toString(), () -> {
                    String text = Texts.read(file);
                    List<String> expected =
                            text.lines().filter(line -> line.startsWith("#! ")).toList();
                    String model = text.substring(0, text.indexOf("#! "));
                    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                        SourceText source = new SourceText("", model.replaceAll("\\R", lineEnd));
                        assertThat(Texts.mistakes(source.text()))
                                .map(mistake ->
                                        "#! " + source.place(mistake.span()).substring(1) + ": " + mistake.message())
                                .containsExactlyElementsOf(expected);
                    }
                }));
    }
}
