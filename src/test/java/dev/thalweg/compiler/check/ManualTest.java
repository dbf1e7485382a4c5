package dev.thalweg.compiler.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.compiler.syntax.BuiltIns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Keeps the manual and the editors' grammar in step with the language. */
class ManualTest {
    private static String pattern(String rule) throws IOException {
        JsonNode grammar = new ObjectMapper().readTree(Texts.read(Path.of("editors", "vscode", "opt.tmLanguage.json")));
        return grammar.required("repository").required(rule).required("match").asText();
    }

    @Test
    void everyExampleIsAModel() {
        assertThat(Texts.examples())
                .hasSizeGreaterThan(4)
                .allMatch(example -> Texts.check(example).objective().varies());
    }

    @Test
    void theSampleMessageIsReal() {
        SourceText source = new SourceText("fit.opt", "var rate\nminimize rtae^2");
        assertThat(Texts.read(Texts.MANUAL))
                .containsIgnoringNewLines(Texts.mistakes(source.text()).stream()
                        .map(mistake -> source.render("error", mistake))
                        .collect(Collectors.joining("\n")));
    }

    @Test
    void theManualNamesEveryFunction() {
        assertThat(Texts.read(Texts.MANUAL))
                .contains(BuiltIns.functionNames().stream()
                        .map(name -> "`" + name)
                        .toList());
    }

    @Test
    void editorsColourExactlyTheBuiltInFunctions() throws IOException {
        String alternatives = pattern("built-in").replaceAll(".*\\(([\\w|]+)\\).*", "$1");
        assertThat(alternatives.split("\\|", -1)).hasSameElementsAs(BuiltIns.functionNames());
    }

    @Test
    void editorsColourEveryReservedWord() throws IOException {
        String words = String.join("|", pattern("declaration"), pattern("keyword"), pattern("word-operator"));
        assertThat(IntStream.rangeClosed(OptLexer.PARAM, OptLexer.WHERE).mapToObj(OptLexer.VOCABULARY::getSymbolicName))
                .allMatch(Pattern.compile(words, Pattern.CASE_INSENSITIVE).asMatchPredicate());
    }

    @Test
    void editorsTellARangeFromADecimalPoint() throws IOException {
        List<String> pieces = Pattern.compile(pattern("range") + "|" + pattern("number"))
                .matcher("1..5 1.E+3 .5")
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(pieces).containsExactly("1", "..", "5", "1.E+3", ".5");
    }
}
