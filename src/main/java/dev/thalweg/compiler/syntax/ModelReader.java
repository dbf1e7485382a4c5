package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.syntax.SourceStatement.Unreadable;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.jspecify.annotations.Nullable;

/** Reads a model's statements. After a syntax error it goes on at the next statement, so that all are found at once. */
public final class ModelReader {
    private final String text;
    private final Mistakes mistakes;
    private final TokenStream tokens;
    private final StatementParser parser;
    private final List<SourceStatement> statements = new ArrayList<>();
    /** Reserved words that were declared as names. That is reported once, and not again at each use. */
    private final Set<String> misusedWords = new HashSet<>();

    private ModelReader(String text, ModelLimits limits, Mistakes mistakes) {
        this.text = text;
        this.mistakes = mistakes;
        // A stream of chars rather than of code points, so that tokens' offsets are those of the string.
        CodePointBuffer letters = CodePointBuffer.withChars(CharBuffer.wrap(text.toCharArray()));
        this.tokens = new UnbufferedTokenStream<>(new ContextLexer(CodePointCharStream.fromBuffer(letters)));
        this.parser = new StatementParser(tokens, text, limits.depth());
    }

    /** The statements in order. The caller's stack must hold a recursion over {@link ModelLimits#depth()} levels. */
    public static List<SourceStatement> read(String text, ModelLimits limits, Mistakes mistakes) {
        ModelReader reader = new ModelReader(text, limits, mistakes);
        while (reader.tokens.LA(1) != Token.EOF) {
            if (reader.tokens.LA(1) == OptLexer.SEMICOLON) {
                reader.tokens.consume();
            } else {
                reader.readStatement();
            }
        }
        return reader.statements;
    }

    private void readStatement() {
        Token first = tokens.LT(1);
        Token second = tokens.LT(2);
        try {
            statements.add(parser.next());
        } catch (MistakeException unreadable) {
            Token stuck = tokens.LT(1);
            boolean reserved = Tokens.isReservedWord(stuck) && !atBreak();
            if (!(reserved && misusedWords.contains(stuck.getText()))) {
                Mistake mistake = unreadable.mistakes().get(0);
                mistakes.add(mistake.span(), mistake.message());
            }
            if (reserved && stuck.equals(second) && Tokens.startsDeclaration(first)) {
                misusedWords.add(stuck.getText());
            }
            String declared = null;
            if (Tokens.startsStatement(first)) {
                boolean declares = Tokens.startsDeclaration(first) && second.getType() == OptLexer.NAME;
                declared = declares ? second.getText() : null;
            } else if (!atBreak()) {
                declared = retractLast();
            }
            statements.add(new Unreadable(declared, skipRest()));
        }
    }

    /** The last statement only seemed to end, and checking its first half would find mistakes that aren't there. */
    private @Nullable String retractLast() {
        return statements.remove(statements.size() - 1) instanceof SourceStatement.Named named
                ? named.name().text()
                : null;
    }

    /** Skips to a keyword that starts a line or follows a semicolon; elsewhere it may be meant as a name. */
    private Set<String> skipRest() {
        Set<String> names = new HashSet<>();
        while (tokens.LA(1) != Token.EOF && !(Tokens.startsStatement(tokens.LT(1)) && atBreak())) {
            if (tokens.LA(1) == OptLexer.NAME) {
                names.add(tokens.LT(1).getText());
            }
            tokens.consume();
        }
        return names;
    }

    private boolean atBreak() {
        return ParseFailure.breaksBetween(text, tokens.LT(-1), tokens.LT(1));
    }
}
