package dev.thalweg.compiler.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SourceTextTest {
    private static String render(String text, String marked) {
        int start = text.indexOf(marked);
        return new SourceText("m.opt", text)
                .render("error", new Mistake(new Span(start, start + marked.length()), "wrong"));
    }

    @Test
    void countsEveryKindOfLineEnd() {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertThat(render(String.join(end, "var x", "", "let bad = 1", "minimize x"), "bad"))
                    .isEqualTo("m.opt:3:5: error: wrong\n    let bad = 1\n        ^^^");
        }
    }

    @Test
    void linesTheCaretUpAfterTabsAndWideOrAstralLetters() {
        assertThat(render("\t𝑥 + 速 + bad", "bad"))
                .isEqualTo("m.opt:1:10: error: wrong\n    \t𝑥 + 速 + bad\n    \t         ^^^");
    }

    @Test
    void skipsAByteOrderMark() {
        assertThat(render("\uFEFFbad", "bad")).isEqualTo("m.opt:1:1: error: wrong\n    bad\n    ^^^");
    }

    @Test
    void marksOnlyTheFirstLineOfALongSpan() {
        assertThat(render("a + b\n+ c", "b\n+ c")).endsWith("\n    a + b\n        ^");
    }

    @Test
    void showsAWindowOfAnEnormousLine() {
        List<String> lines = render("x + ".repeat(50_000) + "bad" + " + x".repeat(50_000), "bad")
                .lines()
                .toList();
        assertThat(lines.get(0)).isEqualTo("m.opt:1:200001: error: wrong");
        assertThat(lines.get(1)).hasSizeLessThan(200).startsWith("    ...").endsWith("...");
        assertThat(lines.get(2).indexOf("^^^")).isEqualTo(lines.get(1).indexOf("bad"));
    }

    @Test
    void keepsControlCharactersFromTheTerminal() {
        assertThat(render("bad \u001B[2J", "bad")).doesNotContain("\u001B");
    }

    @Test
    void placesTheEndOfTheTextAndNoPlaceAtAll() {
        SourceText source = new SourceText("m.opt", "var x\n");
        assertThat(source.place(new Span(6, 6))).isEqualTo("m.opt:2:1");
        assertThat(source.render("error", new Mistake(Span.NONE, "too long"))).isEqualTo("m.opt: error: too long");
    }
}
