package dev.thalweg.compiler.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Whatever is done to a model's text, the outcome is a formulation or mistakes that can be shown. */
class MutatedModelProperties {
    private static final Pattern PIECE = Pattern.compile("\\w+|\\.\\.|.", Pattern.DOTALL);
    private static final List<String> INSERTIONS = List.of(
            "",
            "",
            "",
            "(",
            ")",
            "[",
            "]",
            "[]",
            "()",
            ",",
            ";",
            ".",
            "..",
            "=",
            "==",
            "<",
            "-",
            "^",
            "%",
            "\"",
            "'",
            "#",
            "\n",
            "\r",
            " if ",
            " then ",
            " else ",
            " for ",
            " in ",
            " where ",
            " not ",
            " var ",
            "\nlet ",
            "\nfunc ",
            "\ndata ",
            "\nminimize ",
            "sum",
            "len",
            "max",
            "x",
            "i",
            "obs",
            "0",
            "1e999",
            ".5",
            "²",
            "−",
            "“",
            "{",
            "/*",
            "\0",
            "\uFEFF",
            "\uD835",
            "\uDC65",
            "\uFFFF");

    record Edit(int place, int removed, String inserted) {}

    @Provide
    Arbitrary<String> mutants() {
        List<String> wrong = Texts.wrongModels().stream()
                .map(file -> Texts.read(file).replaceAll("#!.*\\R", ""))
                .toList();
        Arbitrary<Edit> edits = Combinators.combine(
                        Arbitraries.randomValue(random -> random.nextInt(10_000)),
                        Arbitraries.integers().between(0, 2),
                        Arbitraries.of(INSERTIONS))
                .as(Edit::new);
        return Combinators.combine(
                        Arbitraries.oneOf(Arbitraries.of(Texts.examples()), Arbitraries.of(wrong)),
                        edits.list().ofMinSize(1).ofMaxSize(4))
                .as(MutatedModelProperties::edited);
    }

    private static String edited(String text, List<Edit> edits) {
        List<String> pieces = new ArrayList<>(
                PIECE.matcher(text).results().map(MatchResult::group).toList());
        for (Edit edit : edits) {
            int at = edit.place() % (pieces.size() + 1);
            pieces.subList(at, Math.min(pieces.size(), at + edit.removed())).clear();
            pieces.add(at, edit.inserted());
        }
        return String.join("", pieces);
    }

    @Property(tries = 1500, seed = "20261220")
    void givesAFormulationOrMistakes(@ForAll("mutants") String text) {
        try {
            Formulation model = Texts.check(text);
            assertThat(model.objective().counters()).isEmpty();
        } catch (MistakeException refusal) {
            SourceText source = new SourceText("m.opt", text);
            for (Mistake mistake : refusal.mistakes()) {
                assertThat(mistake.span().start()).isBetween(0, mistake.span().end());
                assertThat(mistake.span().end()).isLessThanOrEqualTo(text.length());
                assertThat(source.render("error", mistake)).hasLineCount(3).doesNotContain("<EOF>", "null");
            }
        }
    }
}
