package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Spelling;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;

/** Says what is wrong where the parser is stuck, in the terms of the language and not of its grammar. */
final class SyntaxMessages {
    private static final List<String> STATEMENTS =
            List.of("param", "data", "var", "let", "func", "minimize", "maximize");

    private SyntaxMessages() {}

    static Mistake explain(ParseFailure at) {
        if (at.namesConstraint()) {
            return new Mistake(Tokens.span(at.rule().start), ForeignSyntaxHints.CONSTRAINTS);
        }
        if (at.in(OptParser.RULE_option)) {
            return new Mistake(Tokens.span(at.found()), DataOptions.FORM);
        }
        if (at.atEnd() && at.previous() != null) {
            return cutShort(at, at.previous());
        }
        String message =
                ForeignSyntaxHints.advice(at).or(() -> Juxtaposition.advice(at)).orElseGet(() -> unexpected(at));
        return new Mistake(Tokens.span(at.found()), message);
    }

    /** The place is in the unfinished statement, not at the innocent one that follows. */
    private static Mistake cutShort(ParseFailure at, Token last) {
        if (at.is(OptLexer.SEMICOLON) && at.in(OptParser.RULE_list)) {
            return new Mistake(Tokens.span(at.found()), "a matrix is a list of rows, as in [[1, 2], [3, 4]]");
        }
        if (at.expects(OptLexer.CLOSE_ROUND) || at.expects(OptLexer.CLOSE_SQUARE)) {
            boolean round = at.expects(OptLexer.CLOSE_ROUND);
            Token opening = at.rule()
                    .getToken(round ? OptLexer.OPEN_ROUND : OptLexer.OPEN_SQUARE, 0)
                    .getSymbol();
            return new Mistake(
                    Tokens.span(opening),
                    round ? "this '(' is never closed by a ')'" : "this '[' is never closed by a ']'");
        }
        Span place = Tokens.span(at.expects(OptLexer.ELSE) && at.in(OptParser.RULE_prefix) ? at.rule().start : last);
        return new Mistake(
                place, missing(at).orElseGet(() -> wanted(at) + " must follow " + Mistakes.quote(last.getText())));
    }

    private static String unexpected(ParseFailure at) {
        boolean nameIsDue = at.in(OptParser.RULE_parameters) || (at.expects(OptLexer.NAME) && !at.expectsValue());
        if (nameIsDue && Tokens.isReservedWord(at.found())) {
            return at.quoted() + " is a reserved word, so it can't be a name; choose another";
        }
        if (at.is(OptLexer.NUMBER) && at.in(OptParser.RULE_declaration) && at.expects(OptLexer.NAME)) {
            return "a name starts with a letter";
        }
        if (at.betweenStatements() || at.followsConstraint()) {
            return stray(at);
        }
        if (Tokens.startsStatement(at.found()) && at.expectsValue()) {
            return "a value must come here, but " + at.quoted() + " is a reserved word that starts a statement";
        }
        return missing(at).orElseGet(() -> "expected " + wanted(at) + " here, not " + at.quoted());
    }

    /** Something that neither continues a statement nor starts one. */
    private static String stray(ParseFailure at) {
        if (at.is(OptLexer.CLOSE_ROUND) || at.is(OptLexer.CLOSE_SQUARE)) {
            return "this " + at.quoted() + " closes no bracket";
        }
        if (at.is(OptLexer.THEN) || at.is(OptLexer.ELSE)) {
            return "this " + at.quoted() + " belongs to no 'if'; " + ForeignSyntaxHints.CONDITIONAL;
        }
        if (!at.afterBreak()) {
            return at.quoted() + " can't follow " + Mistakes.quote(at.previousWord());
        }
        int following = at.following().getType();
        if (at.is(OptLexer.NAME) && following == OptLexer.ASSIGN) {
            String name = Mistakes.shorten(at.word());
            return "a statement starts with a keyword: write 'param " + name + "' for a constant, 'var " + name
                    + "' for an unknown or 'let " + name + "' for a formula";
        }
        if (at.onward().matches("[^=#]*\\)\\s*=[^=].*") && following == OptLexer.OPEN_ROUND) {
            return ForeignSyntaxHints.FUNCTION;
        }
        if (at.onward().matches("[^=#]*]\\s*=[^=].*") && following == OptLexer.OPEN_SQUARE) {
            return "an array gets all its values where it is declared, as in 'var x[i in 1..n] = ...' or 'param y = [1, 2]'";
        }
        if (at.onward().matches("[^#]*(<=|>=|==).*")) {
            return at.quoted() + " starts no statement; each constraint has its own 'subject to'";
        }
        return Spelling.nearest(at.word(), STATEMENTS)
                .map(keyword -> at.quoted() + " starts no statement; did you mean '" + keyword + "'?")
                .orElse(at.quoted() + " starts no statement: each begins with param, data, var, let, func, minimize,"
                        + " maximize or subject to"
                        + (at.previous() == null ? "" : ". If it continues the line above, an operator is missing"));
    }

    /** The message where one part of a construct is missing, and the whole form is the best help. */
    private static Optional<String> missing(ParseFailure at) {
        if (at.in(OptParser.RULE_prefix)) {
            return Optional.of(
                    at.expects(OptLexer.THEN)
                            ? "'then' is missing; " + ForeignSyntaxHints.CONDITIONAL
                            : "this 'if' has no 'else'; " + ForeignSyntaxHints.CONDITIONAL);
        }
        if ((at.in(OptParser.RULE_dimension) || at.in(OptParser.RULE_loop))
                && at.before().matches(".*levels\\s*\\(.*\\)\\s*")) {
            return Optional.of(ForeignSyntaxHints.LEVELS);
        }
        if (at.in(OptParser.RULE_dimension)) {
            return Optional.of("an array's size is a range, as in x[1..n] or x[i in 1..n]");
        }
        if (at.in(OptParser.RULE_loop)) {
            return Optional.of("a loop is written 'for i in 1..n', and includes both ends");
        }
        if (at.in(OptParser.RULE_bounds)) {
            return Optional.of(ForeignSyntaxHints.BOUNDS);
        }
        if (at.in(OptParser.RULE_table) && at.expects(OptLexer.STRING)) {
            return Optional.of("a table comes from a file, whose name goes in quotes: data obs = \"file.csv\";"
                    + " for a list of numbers use 'param'");
        }
        if (at.in(OptParser.RULE_table)) {
            return Optional.of(DataOptions.FORM);
        }
        if (at.in(OptParser.RULE_column) && (at.is(OptLexer.TIMES) || at.is(OptLexer.DIVIDE))) {
            return Optional.of("write " + at.quoted() + " without the '.'; operators work on single numbers");
        }
        if (at.in(OptParser.RULE_column)) {
            return Optional.of("a column's name must follow the '.', as in obs.y[k] or obs.\"Time (s)\"[k]");
        }
        if (at.in(OptParser.RULE_function) || at.in(OptParser.RULE_parameters)) {
            return Optional.of(ForeignSyntaxHints.FUNCTION);
        }
        return Optional.empty();
    }

    private static String wanted(ParseFailure at) {
        if (at.expectsValue()) {
            return "a value";
        }
        if (at.expects(OptLexer.NAME)) {
            return "a name";
        }
        String closing = at.expects(OptLexer.CLOSE_ROUND) ? "')'" : "']'";
        return at.in(OptParser.RULE_group) ? "an operator or " + closing : "an operator, ',' or " + closing;
    }
}
