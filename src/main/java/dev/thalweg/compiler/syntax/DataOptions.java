package dev.thalweg.compiler.syntax;

import dev.thalweg.column.Dates;
import dev.thalweg.column.ReadOptions;
import dev.thalweg.compiler.grammar.OptParser.OptionContext;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the options of a {@code data} statement, whose values are literals. */
final class DataOptions {
    private static final String MISSING = "missing";
    private static final String LINES = "lines";
    private static final String DATES = "dates";
    private static final String SHEET = "sheet";
    private static final List<String> NAMES = List.of(MISSING, LINES, DATES, SHEET);

    static final String FORM =
            "a table's options are written (missing = \"omit\", lines = 14..inf, dates = \"dmy\", sheet = \"Run 2\")";

    private final Map<String, List<Expression>> values = new HashMap<>();

    private DataOptions() {}

    static ReadOptions of(List<OptionContext> trees, ExpressionBuilder expressions) {
        DataOptions given = new DataOptions();
        for (OptionContext tree : trees) {
            Name name = Tokens.name(tree.start);
            if (!NAMES.contains(name.text())) {
                String hint = Spelling.suggestion(name.text(), NAMES);
                throw new MistakeException(
                        name.span(), "there is no option " + name.quoted() + (hint.isEmpty() ? "; " + FORM : hint));
            }
            if (given.values.put(
                            name.text(),
                            tree.expression().stream().map(expressions::take).toList())
                    != null) {
                throw new MistakeException(name.span(), name.quoted() + " is given twice");
            }
        }
        String order = given.text(DATES, "dmy", "mdy");
        long[] lines = given.lines();
        return new ReadOptions(
                given.text(MISSING, "omit") != null,
                lines[0],
                lines[1],
                order == null
                        ? Dates.Order.UNSTATED
                        : order.equals("dmy") ? Dates.Order.DAY_FIRST : Dates.Order.MONTH_FIRST,
                given.text(SHEET));
    }

    /** @param choices none if any text will do */
    private @Nullable String text(String option, String... choices) {
        List<Expression> value = values.get(option);
        if (value == null) {
            return null;
        }
        if (value.size() == 1
                && value.get(0) instanceof Expression.Text text
                && (choices.length == 0 || List.of(choices).contains(text.text()))) {
            return text.text();
        }
        throw new MistakeException(
                value.get(0).span(),
                "'" + option + "' must be "
                        + (choices.length == 0 ? "a name in quotes" : '"' + String.join("\" or \"", choices) + '"'));
    }

    private long[] lines() {
        List<Expression> ends = values.get(LINES);
        if (ends == null) {
            return new long[] {1, Long.MAX_VALUE};
        }
        double first = number(ends.get(0));
        double last = ends.size() == 2 ? number(ends.get(1)) : Double.NaN;
        if (!(first >= 1 && first % 1 == 0 && last >= first && last == Math.rint(last))) {
            throw new MistakeException(
                    ends.get(0).span().through(ends.get(ends.size() - 1).span()),
                    "'lines' must be a range of whole numbers from 1 up, such as 14..200 or 14..inf");
        }
        return new long[] {(long) first, (long) last};
    }

    private static double number(Expression end) {
        if (end instanceof Expression.Reference name
                && name.column() == null
                && name.indices().isEmpty()) {
            return Objects.requireNonNullElse(BuiltIns.constant(name.name().text()), Double.NaN);
        }
        return end instanceof Expression.Literal literal ? literal.value() : Double.NaN;
    }
}
