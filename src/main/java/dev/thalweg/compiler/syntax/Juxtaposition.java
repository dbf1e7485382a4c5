package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import dev.thalweg.compiler.source.Mistakes;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Explains two things that stand side by side with nothing to join them, as in {@code 2x}. */
final class Juxtaposition {
    /** The {@code sin^2} of {@code sin^2(x)}. */
    private static final Pattern RAISED_NAME = Pattern.compile("(\\w+)\\s*(\\^\\s*\\d+|[²³])\\s*$");

    private Juxtaposition() {}

    static Optional<String> advice(ParseFailure at) {
        return Optional.ofNullable(at.inHeading() ? inHeading(at) : twoValues(at) ? inFormula(at) : null);
    }

    private static @Nullable String inHeading(ParseFailure at) {
        if (at.touchesPrevious() && (at.is(OptLexer.MINUS) || at.is(OptLexer.DOT))) {
            return "a name is made of letters, digits and '_'";
        }
        return switch (at.found().getType()) {
            case OptLexer.OPEN_ROUND -> "an array is declared as x[1..n], and " + ForeignSyntaxHints.FUNCTION;
            case OptLexer.NAME ->
                "a statement declares one name, which has no spaces: write 'var a; var b' or 'var a_b'";
            case OptLexer.NUMBER, OptLexer.MINUS, OptLexer.STRING -> "'=' is missing before the value";
            default -> null;
        };
    }

    private static boolean twoValues(ParseFailure at) {
        boolean startsValue = at.is(OptLexer.NAME) || at.is(OptLexer.NUMBER) || at.is(OptLexer.OPEN_ROUND);
        boolean inFormula =
                !at.in(OptParser.RULE_function) && !at.in(OptParser.RULE_parameters) && !at.expects(OptLexer.IN);
        boolean wordIsDue = at.expects(OptLexer.THEN) || at.expects(OptLexer.ELSE) || at.expects(OptLexer.THROUGH);
        return startsValue
                && at.followsValue()
                && inFormula
                && (at.touchesPrevious() || !wordIsDue)
                && !(at.betweenStatements() && at.afterBreak());
    }

    private static String inFormula(ParseFailure at) {
        String previous = at.previousWord();
        if (at.in(OptParser.RULE_list) && !at.touchesPrevious()) {
            return "a comma is missing before " + at.quoted();
        }
        if (at.follows(OptLexer.NAME) && at.before().matches(".*%[\\s\\p{L}]+")) {
            return "'%' gives a remainder; a comment starts with '#'";
        }
        if (BuiltIns.isCallable(previous)) {
            return BuiltIns.function(previous) == null && BuiltIns.reduction(previous) != null
                    ? ForeignSyntaxHints.REDUCTION
                    : "a function's argument goes in round brackets, as in " + previous + "(x)";
        }
        Matcher raised = RAISED_NAME.matcher(at.before());
        if (raised.find() && BuiltIns.isCallable(raised.group(1))) {
            return "a function's power follows its argument, as in " + raised.group(1) + "(x)^2";
        }
        String left = at.follows(OptLexer.CLOSE_ROUND)
                ? "(...)"
                : at.follows(OptLexer.NUMBER) || at.follows(OptLexer.NAME)
                        ? Mistakes.shorten(previous)
                        : "..." + previous;
        String right = at.is(OptLexer.OPEN_ROUND) ? "(...)" : Mistakes.shorten(at.word());
        String rest = at.is(OptLexer.NAME) && at.following().getType() == OptLexer.OPEN_ROUND ? "(...)" : "";
        return "an operator is missing before " + at.quoted() + "; a product is written " + left + "*" + right + rest;
    }
}
