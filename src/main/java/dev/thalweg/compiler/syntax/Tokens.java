package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import java.text.Normalizer;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** The places, kinds and values of tokens. */
final class Tokens {
    private Tokens() {}

    static Span span(Token token) {
        return new Span(token.getStartIndex(), token.getStopIndex() + 1);
    }

    static Span span(ParserRuleContext rule) {
        return new Span(rule.start.getStartIndex(), rule.stop.getStopIndex() + 1);
    }

    // These three rely on the order of the keywords in the grammar.

    static boolean startsDeclaration(Token token) {
        return token.getType() >= OptLexer.PARAM && token.getType() <= OptLexer.FUNC;
    }

    static boolean startsStatement(Token token) {
        return (token.getType() >= OptLexer.PARAM && token.getType() <= OptLexer.MAXIMIZE)
                || token.getType() == OptParser.SUBJECT_TO
                || token.getType() == OptParser.SUBJECT_TO_HEADING;
    }

    static boolean isReservedWord(Token token) {
        return token.getType() >= OptLexer.PARAM
                && token.getType() <= OptLexer.WHERE
                && Character.isLetter(token.getText().charAt(0));
    }

    /** A name, with its accents composed, since two spellings that look the same must be one name. */
    static Name name(Token token) {
        String text = token.getText();
        boolean ascii = true;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int letter = text.codePointAt(at);
            if (letter > 127) {
                ascii = false;
                if (!belongsInName(letter)) {
                    int start = token.getStartIndex() + at;
                    throw new MistakeException(
                            new Span(start, start + Character.charCount(letter)),
                            describe(letter) + " can't be part of a name");
                }
            }
        }
        return new Name(ascii ? text : Normalizer.normalize(text, Normalizer.Form.NFC), span(token));
    }

    private static boolean belongsInName(int letter) {
        int type = Character.getType(letter);
        // An unassigned character may be a letter that is newer than this JDK.
        return Character.isUnicodeIdentifierPart(letter)
                || type == Character.OTHER_NUMBER
                || type == Character.UNASSIGNED
                || letter == '∞';
    }

    /** A character with its code, since it may be invisible or look like another. */
    static String describe(int letter) {
        if (letter > ' ' && letter < 127) {
            return Mistakes.quote(Character.toString(letter));
        }
        String code = String.format(Locale.ROOT, "U+%04X", letter);
        int type = Character.getType(letter);
        boolean visible = type != Character.CONTROL && type != Character.FORMAT && type != Character.SURROGATE;
        return visible ? "'" + Character.toString(letter) + "' (" + code + ")" : "the character " + code;
    }

    /** The value of a number or a superscript. */
    static double number(Token token) {
        char[] digits = token.getText().toCharArray();
        for (int at = 0; at < digits.length; at++) {
            if (digits[at] > 127) {
                int raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺".indexOf(digits[at]);
                digits[at] = raised < 0 ? '-' : "0123456789+".charAt(raised);
            }
        }
        double value = Double.parseDouble(new String(digits));
        if (Double.isInfinite(value)) {
            throw new MistakeException(
                    span(token),
                    Mistakes.quote(token.getText()) + " is too large: numbers end near 1.8e308, and infinity is 'inf'");
        }
        return value;
    }

    /** What stands between a string's quotes. */
    static String string(Token token) {
        String quoted = token.getText();
        return quoted.substring(1, quoted.length() - 1).replace("\"\"", "\"");
    }
}
