package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognizes the notation of other languages and of print, and shows this language's spelling. */
final class ForeignSyntaxHints {
    static final String LEVELS =
            "levels takes a whole column and stands for a range, as in 'var a[levels(obs.site)]', 'for s in levels(obs.site)' or len(levels(obs.site))";
    static final String CONDITIONAL = "a conditional is written 'if c then a else b'";
    static final String FUNCTION = "a function is written 'func f(a, b) = ...'";
    static final String BOUNDS = "bounds are written 'var x in [0, inf] = 1', in square brackets and before the start";

    static final String REDUCTION = "a sum is written sum(x[i] for i in 1..n)";
    static final String CONSTRAINTS = "a constraint is written 'subject to x + y <= 1', and a family of them"
            + " 'subject to name[i in 1..n]: x[i] <= 1'";
    private static final String NUMBERS =
            "a number has a decimal point and no separators, as in 1000.5; a list is written [1, 2]";
    private static final String RANGE = "a range is written 1..n";
    private static final String COMMENT = "a comment starts with '#'";

    private ForeignSyntaxHints() {}

    static Optional<String> advice(ParseFailure at) {
        if (at.followsConstraint()) {
            Optional<String> own = afterConstraint(at);
            if (own.isPresent()) {
                return own;
            }
        }
        return Optional.ofNullable(
                switch (at.found().getType()) {
                    case OptLexer.FOREIGN_SIGN, OptLexer.COLON -> foreignSign(at);
                    case OptLexer.FOREIGN_COMMENT ->
                        at.word().startsWith("//")
                                ? COMMENT + ", not '//'; division that rounds down is 'div'"
                                : COMMENT + " and ends with its line; there is no /* ... */";
                    case OptLexer.UNCLOSED_STRING -> "this text has no closing quote on its line";
                    case OptParser.LEVELS -> LEVELS;
                    case OptLexer.NAME -> foreignWord(at);
                    case OptLexer.NUMBER -> misplacedNumber(at);
                    default -> misplaced(at);
                });
    }

    /** What stops a constraint short, since its comparison is still to come or is over. */
    private static Optional<String> afterConstraint(ParseFailure at) {
        return Optional.ofNullable(
                switch (at.found().getType()) {
                    case OptLexer.ASSIGN -> "an equation is written with '==', not '='";
                    case OptLexer.COMMA ->
                        at.onward().matches(",[0-9].*") ? NUMBERS : "each constraint has its own 'subject to'";
                    case OptLexer.IN -> "a range of values is written 'subject to 0 <= x <= 1'";
                    case OptLexer.COLON, OptLexer.FOR, OptLexer.WHERE, OptLexer.THROUGH -> CONSTRAINTS;
                    default -> null;
                });
    }

    private static String foreignSign(ParseFailure at) {
        return switch (at.word()) {
            case "{", "}" ->
                at.in(OptParser.RULE_function)
                        ? FUNCTION
                        : "braces are not used: " + REDUCTION + ", an array x[1..n] and a list [1, 2]";
            case ":" ->
                at.betweenStatements()
                        ? "':' is not used: write 'minimize x^2', 'var x = 1' or 'var x[1..n]'"
                        : at.in(OptParser.RULE_prefix) ? CONDITIONAL : RANGE + ", not 1:n";
            case "...", "…" -> RANGE + ", with two dots; a statement goes on over lines without any mark";
            case "?" -> CONDITIONAL + ", not 'c ? a : b'";
            case "!", "~" ->
                at.expectsValue() ? "write 'not' for " + at.quoted() : "a factorial is written exp(lgamma(n + 1))";
            case "&" -> "write 'and' for '&'";
            case "|" -> "write abs(x) for |x|, and 'or' between conditions";
            case "<>", "~=" -> "write '!=' for " + at.quoted();
            case "===" -> "write '==' for '==='";
            case "=>" -> "write '>=' for '=>'";
            case "=<" -> "write '<=' for '=<'";
            case ":=", "←" -> "write '=' for " + at.quoted();
            case ".^" -> "write '^' for '.^'; operators work on single numbers, so " + REDUCTION;
            case "∑" -> REDUCTION;
            case "∏" -> "a product is written prod(x[i] for i in 1..n)";
            case "√" -> "a square root is written sqrt(x)";
            case "‖", "∥" -> "a norm is written sqrt(sum(x[i]^2 for i in 1..n))";
            case "½" -> "write 1/2 for '½'";
            case "°" -> "angles are in radians: multiply degrees by pi/180";
            case "$" -> "'$' is not used; a column is written obs.y[k]";
            case "@" -> "there is no matrix product; write sum(A[i, j]*x[j] for j in 1..n)";
            case "\\" -> "'\\' is not used: write exp(x) or a/b without LaTeX, and break lines without any mark";
            case "'", "’", "′" -> "a lone quote is not used: there is no transpose, and a name can't have a prime";
            case "\0" -> "the character U+0000 has no meaning here; this may not be a text file";
            default -> Tokens.describe(at.word().codePointAt(0)) + " has no meaning here";
        };
    }

    private static @Nullable String foreignWord(ParseFailure at) {
        String word = at.word().toLowerCase(Locale.ROOT);
        if (at.follows(OptLexer.NUMBER) && at.touchesPrevious()) {
            if (word.matches("_[0-9_]+")) {
                return "a number has no separators: write 1000 or 1e3";
            }
            return word.matches("d[0-9]+") ? "a number's exponent is written with 'e', as in 1.5e3" : null;
        }
        if (at.betweenStatements() && at.onward().matches("(?i)(subject\\b|subj\\b|s\\.\\s?t\\b).*")) {
            return CONSTRAINTS;
        }
        if (at.betweenStatements() && at.afterBreak()) {
            return at.following().getType() == OptLexer.ASSIGN ? null : foreignStatement(at, word);
        }
        if (!at.followsValue()) {
            return null;
        }
        return switch (word) {
            case "mod" -> "a remainder is written a % b";
            case "to" -> RANGE;
            case "by", "step" -> "a range has no step: use 2*i for i, or add 'where i % 2 == 0'";
            case "elif", "elseif", "elsif" -> "write 'else if' for " + at.quoted();
            case "end", "endif", "fi" -> at.quoted() + " is not needed: a conditional ends with its 'else' value";
            case "and", "or", "then", "else", "for", "in", "where", "div" -> "write '" + word + "' in lower case";
            default -> null;
        };
    }

    private static @Nullable String foreignStatement(ParseFailure at, String word) {
        return switch (word) {
            case "st", "constraint", "constraints", "such" -> CONSTRAINTS;
            case "min" -> "write 'minimize' for " + at.quoted();
            case "max" -> "write 'maximize' for " + at.quoted();
            case "def", "function", "fn", "fun" -> FUNCTION;
            case "const", "constant", "parameter", "int", "double", "float" -> "a constant is written 'param n = 10'";
            case "variable", "variables", "unknown" -> "an unknown is written 'var x = 1'";
            case "set" -> "there are no sets; loop over a range, as in 'for i in 1..n'";
            default -> null;
        };
    }

    private static @Nullable String misplacedNumber(ParseFailure at) {
        if (at.word().startsWith(".") && at.touchesPrevious()) {
            return at.follows(OptLexer.NAME)
                    ? "a column whose name starts with a digit goes in quotes, as in obs.\"2020\"[k]"
                    : at.follows(OptLexer.NUMBER) ? "a number has one decimal point at most; " + RANGE : null;
        }
        return null;
    }

    /** One of the language's own tokens, where another language would have it. */
    private static @Nullable String misplaced(ParseFailure at) {
        if (at.is(OptLexer.MODULO) && (at.afterBreak() || at.expectsValue())) {
            return COMMENT + ", not '%'";
        }
        if (at.expects(OptLexer.NAME) || at.in(OptParser.RULE_loop) || at.in(OptParser.RULE_function)) {
            return null;
        }
        boolean outside = at.betweenStatements();
        return switch (at.found().getType()) {
            case OptLexer.ASSIGN ->
                outside
                        ? "'=' can't stand here: a comparison is written '==', and an objective has no name, as in"
                                + " 'minimize x^2'"
                        : at.in(OptParser.RULE_dimension)
                                ? null
                                : inReduction(at) ? REDUCTION : "a comparison is written '==', not '='";
            case OptLexer.IF ->
                at.rule() instanceof OptParser.ArgumentsContext arguments && arguments.loops() != null
                        ? "a filter is written with 'where', as in sum(x[i] for i in 1..n where i != 3)"
                        : CONDITIONAL + ", with the condition first";
            case OptLexer.FOR, OptLexer.WHERE ->
                at.quoted() + " belongs inside a reduction: " + REDUCTION + ", and an array 'let r[i in 1..n] = ...'";
            case OptLexer.IN -> outside ? BOUNDS : at.in(OptParser.RULE_arguments) ? REDUCTION : null;
            case OptLexer.LESS, OptLexer.LESS_OR_EQUAL, OptLexer.GREATER, OptLexer.GREATER_OR_EQUAL ->
                outside ? BOUNDS : null;
            case OptLexer.EQUAL -> outside ? "a declaration takes a single '='" : null;
            case OptLexer.COMMA -> outside || at.in(OptParser.RULE_group) ? strayComma(at) : null;
            case OptLexer.THROUGH ->
                at.in(OptParser.RULE_bounds) ? null : "a range belongs in a declaration or a loop: " + REDUCTION;
            case OptLexer.DOT ->
                at.follows(OptLexer.CLOSE_SQUARE) ? "a column's name comes before the row, as in obs.y[k]" : null;
            case OptLexer.OPEN_SQUARE ->
                at.follows(OptLexer.CLOSE_SQUARE) && outside
                        ? "ranges share one pair of brackets, as in u[1..m, 1..n], and bounds follow 'in'"
                        : null;
            default -> null;
        };
    }

    /** Whether this is where a reduction's {@code for} should have come. */
    private static boolean inReduction(ParseFailure at) {
        return at.rule() instanceof OptParser.ArgumentsContext arguments
                && arguments.loops() == null
                && BuiltIns.reduction(arguments.getParent().start.getText()) != null;
    }

    private static String strayComma(ParseFailure at) {
        if (at.follows(OptLexer.NUMBER) && at.onward().matches(",[0-9].*")) {
            return NUMBERS;
        }
        if (at.betweenStatements()) {
            return "a statement declares one name, and has no comma here: write 'var a; var b', or a list as [1, 2]";
        }
        return "round brackets hold one value: a list is written [a, b], and " + CONDITIONAL;
    }
}
