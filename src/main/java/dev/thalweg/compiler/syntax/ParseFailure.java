package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import dev.thalweg.compiler.source.Mistakes;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/**
 * Where the parser could not go on.
 *
 * @param found the token that doesn't fit, between {@code previous} and {@code following}
 * @param rule the innermost rule being read
 * @param last the statement read before this one
 */
record ParseFailure(
        String text,
        @Nullable Token previous,
        Token found,
        Token following,
        IntervalSet expected,
        ParserRuleContext rule,
        @Nullable SourceStatement last) {

    /** How many characters on either side can give a hint of what was meant. */
    private static final int NEAR = 80;

    /** Whether a new line, a semicolon or the start of the text comes before {@code token}. */
    static boolean breaksBetween(String text, @Nullable Token previous, Token token) {
        if (previous == null || previous.getType() == OptLexer.SEMICOLON) {
            return true;
        }
        String gap = text.substring(previous.getStopIndex() + 1, token.getStartIndex());
        return gap.contains("\n") || gap.contains("\r");
    }

    boolean afterBreak() {
        return breaksBetween(text, previous, found);
    }

    /** Whether the statement stops short here. */
    boolean atEnd() {
        return is(Token.EOF) || is(OptLexer.SEMICOLON) || (Tokens.startsStatement(found) && afterBreak());
    }

    /** Whether all so far is whole statements. */
    boolean betweenStatements() {
        return in(OptParser.RULE_statement);
    }

    /** Whether this is where a constraint's expression has ended. */
    boolean followsConstraint() {
        return in(OptParser.RULE_constraint) && !expectsValue();
    }

    /** Whether this is in the name or the ranges of a constraint, but in none of their expressions. */
    boolean namesConstraint() {
        return in(OptParser.RULE_heading)
                || (in(OptParser.RULE_loop) && construct().getParent().getRuleIndex() == OptParser.RULE_heading);
    }

    /** Whether this is on the line of a declaration that has no value yet. */
    boolean inHeading() {
        boolean valueless = (last instanceof SourceStatement.Definition definition && definition.value() == null)
                || (last instanceof SourceStatement.Data data && data.path() == null);
        return valueless && betweenStatements() && !afterBreak();
    }

    /** The end of the line before the token found. */
    String before() {
        String near = text.substring(Math.max(0, found.getStartIndex() - NEAR), found.getStartIndex());
        return near.substring(Math.max(near.lastIndexOf('\n'), near.lastIndexOf('\r')) + 1);
    }

    /** The start of the line from the token found. */
    String onward() {
        String near = text.substring(found.getStartIndex(), Math.min(text.length(), found.getStartIndex() + NEAR));
        return near.lines().findFirst().orElse("");
    }

    boolean is(int type) {
        return found.getType() == type;
    }

    boolean follows(int type) {
        return previous != null && previous.getType() == type;
    }

    boolean followsValue() {
        return follows(OptLexer.NUMBER)
                || follows(OptLexer.NAME)
                || follows(OptLexer.CLOSE_ROUND)
                || follows(OptLexer.CLOSE_SQUARE)
                || follows(OptLexer.SUPERSCRIPT);
    }

    boolean touchesPrevious() {
        return previous != null && previous.getStopIndex() + 1 == found.getStartIndex();
    }

    boolean expects(int type) {
        return expected.contains(type);
    }

    boolean expectsValue() {
        return expects(OptLexer.NUMBER);
    }

    boolean in(int ruleIndex) {
        return construct().getRuleIndex() == ruleIndex;
    }

    /** A range counts as its loop or dimension, and a word as its column. */
    private ParserRuleContext construct() {
        return rule.getRuleIndex() == OptParser.RULE_range || rule.getRuleIndex() == OptParser.RULE_word
                ? rule.getParent()
                : rule;
    }

    String word() {
        return found.getText();
    }

    String previousWord() {
        return previous == null ? "" : previous.getText();
    }

    String quoted() {
        return Mistakes.quote(word());
    }
}
