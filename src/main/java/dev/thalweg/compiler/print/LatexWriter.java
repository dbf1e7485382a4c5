package dev.thalweg.compiler.print;

import dev.thalweg.column.Column;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.print.Definition.Case;
import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes one {@code align*} environment, which needs only amsmath. */
final class LatexWriter extends Writer {
    private static final Set<String> COMMANDS =
            Set.of("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "min", "max");

    private final Map<Array, Definition> adjoints = new HashMap<>();
    private final String objective;

    LatexWriter(Formulation formulation, UsedNames names) {
        super(formulation, names);
        boolean isTaken = names.isDeclared("f")
                || formulation.constraints().stream()
                        .anyMatch(each -> each.label().equals("f"));
        objective = isTaken ? "\\mathcal{F}" : "f";
    }

    @Override
    String document(List<Definition> definitions, List<Node> assumptions) {
        for (Definition definition : definitions) {
            if (definition.by() != null) {
                adjoints.put(definition.array(), definition);
            }
        }
        List<String> lines = new ArrayList<>();
        for (Definition definition : definitions) {
            lines.add(within(definition.array().ranges(), () -> equation(definition)));
        }
        if (!assumptions.isEmpty()) {
            lines.add("&\\text{for } " + String.join(",\\ ", each(assumptions)));
        }
        return "\\begin{align*}\n" + String.join(" \\\\\n", lines) + "\n\\end{align*}\n";
    }

    private String equation(Definition definition) {
        List<Case> cases = definition.cases();
        String value = cases.size() == 1 ? write(cases.get(0).value()).text() : cases(cases, "\n  ");
        StringBuilder line =
                new StringBuilder(element(definition.array().current()).text() + " &= " + value);
        definition.array().ranges().forEach(range -> line.append(", \\quad ").append(between(range)));
        return line.toString();
    }

    private String cases(List<Case> cases, String space) {
        List<String> rows = new ArrayList<>();
        for (Case each : cases) {
            String when = each.condition().is(1) ? "\\text{otherwise}" : "\\text{if } " + condition(each.condition());
            rows.add(write(each.value()).text() + " & " + when);
        }
        return "\\begin{cases}" + space + String.join(" \\\\" + space, rows) + space + "\\end{cases}";
    }

    private String between(Range range) {
        Array levels = range.levels();
        if (levels != null) {
            return write(range.counter()).text() + " \\in " + nameOfAny(levels);
        }
        return String.join(" \\le ", each(List.of(range.first(), range.counter(), range.last())));
    }

    @Override
    String bracketed(String text) {
        return "\\left(" + text + "\\right)";
    }

    @Override
    String name(String name) {
        return LatexNames.symbol(name);
    }

    @Override
    String sign(String spelling) {
        return switch (spelling) {
            case "and", "or" -> " \\text{ " + spelling + " } ";
            case "not" -> "\\lnot ";
            case "==" -> " = ";
            case "!=" -> " \\ne ";
            case "<=" -> " \\le ";
            case ">=" -> " \\ge ";
            default -> " " + spelling + " ";
        };
    }

    @Override
    Text number(double value) {
        if (!Double.isFinite(value) || value == Math.PI) {
            return Text.atom(Double.isNaN(value) ? "\\text{NaN}" : value == Math.PI ? "\\pi" : "\\infty");
        }
        String[] parts = Digits.exact(value).split("e", -1);
        if (parts.length == 1) {
            return Text.atom(parts[0]);
        }
        String power = "10^{" + parts[1] + "}";
        return parts[0].equals("1")
                ? new Text(power, Level.POWER)
                : new Text(parts[0] + " \\cdot " + power, Level.PRODUCT);
    }

    @Override
    Text element(Element element) {
        Definition adjoint = adjoints.get(element.array());
        List<Node> indices = element.operands();
        if (adjoint == null || adjoint.by() == null) {
            return Text.atom(subscripted(nameOf(element.array()), indices));
        }
        int own = indices.size() - adjoint.by().rank();
        String top = adjoint.constraint() == null
                ? objective
                : subscripted(name(adjoint.constraint()), indices.subList(0, own));
        String bottom = subscripted(nameOf(adjoint.by()), indices.subList(own, indices.size()));
        return new Text("\\frac{\\partial " + top + "}{\\partial " + bottom + "}", Level.POWER);
    }

    private String subscripted(String symbol, List<Node> indices) {
        return symbol + (indices.isEmpty() ? "" : "_{" + String.join(",", each(indices)) + "}");
    }

    @Override
    Text label(String text) {
        return Text.atom(LatexNames.text(Printable.of(text)));
    }

    @Override
    Text call(String function, String arguments) {
        return Text.atom("\\operatorname{" + function + "}(" + arguments + ")");
    }

    @Override
    String nameOf(Array array) {
        Column column = columns.get(array);
        return column == null ? name(array.name()) : LatexNames.text(column.table() + "." + column.header());
    }

    @Override
    Text length(Length length) {
        String dimension = length.dimension() == 0 ? "" : ", " + (length.dimension() + 1);
        return call("len", nameOfAny(length.array()) + dimension);
    }

    @Override
    Text operation(Apply node) {
        if (node.operator().isFunction()) {
            return call(node.operator(), each(node.operands()));
        }
        Text left = write(node.operand(0));
        Text right = write(node.operand(1));
        return switch (node.operator()) {
            case POWER -> new Text(atLeast(left, Level.ATOM) + "^{" + right.text() + "}", Level.POWER);
            case DIVIDE -> new Text(fraction(left, right), Level.POWER);
            case FLOOR_DIVIDE -> call(Operator.FLOOR, List.of(fraction(left, right)));
            case MODULO -> new Text(atLeast(left, Level.POWER) + " \\bmod " + atLeast(right, Level.POWER), Level.SUM);
            default -> product(node, left, right);
        };
    }

    private static String fraction(Text top, Text bottom) {
        return "\\frac{" + top.text() + "}{" + bottom.text() + "}";
    }

    private Text product(Apply node, Text left, Text right) {
        // A large operator reaches over all the factors after it.
        String first = endsInLoop(node.operand(0)) ? bracketed(left.text()) : atLeast(left, Level.NEGATION);
        String second = atLeast(right, Level.PRODUCT);
        boolean needsDot = Character.isDigit(second.charAt(0)) || second.matches("(?s)\\\\frac\\{[0-9].*");
        Level level = left.level() == Level.NEGATION ? Level.NEGATION : Level.PRODUCT;
        return new Text(first + (needsDot ? " \\cdot " : " \\, ") + second, level);
    }

    private static boolean endsInLoop(Node node) {
        boolean open = node.is(Operator.MULTIPLY) || node.is(Operator.NEGATE);
        return open ? endsInLoop(node.operand(node.operands().size() - 1)) : node instanceof Reduction;
    }

    private Text call(Operator function, List<String> arguments) {
        String all = String.join(", ", arguments);
        return switch (function) {
            case SQRT -> new Text("\\sqrt{" + all + "}", Level.POWER);
            case CBRT -> new Text("\\sqrt[3]{" + all + "}", Level.POWER);
            case ABS -> Text.atom("\\left|" + all + "\\right|");
            case FLOOR -> Text.atom("\\left\\lfloor " + all + "\\right\\rfloor");
            case CEIL -> Text.atom("\\left\\lceil " + all + "\\right\\rceil");
            case LOG2, LOG10 -> Text.atom("\\log_{" + function.spelling().substring(3) + "}" + bracketed(all));
            case POLYGAMMA -> Text.atom("\\psi^{(" + arguments.get(0) + ")}" + bracketed(arguments.get(1)));
            default -> Text.atom(command(function.spelling()) + bracketed(all));
        };
    }

    private static String command(String function) {
        return COMMANDS.contains(function) ? "\\" + function : "\\operatorname{" + function + "}";
    }

    @Override
    Text conditional(Choice choice) {
        List<Case> cases = new ArrayList<>();
        Node rest = choice;
        while (rest instanceof Choice next) {
            cases.add(new Case(next.condition(), next.whenTrue()));
            rest = next.whenFalse();
        }
        cases.addAll(Case.only(rest));
        return new Text(cases(cases, " "), Level.CONDITIONAL);
    }

    @Override
    Text reduction(Reduction reduction) {
        String symbol = switch (reduction.kind()) {
            case SUM -> "\\sum";
            case PROD -> "\\prod";
            case MIN, MAX -> command(reduction.kind().spelling());
            case LOGSUMEXP -> "\\operatorname*{logsumexp}";
        };
        boolean large = reduction.kind() == Reduction.Kind.SUM || reduction.kind() == Reduction.Kind.PROD;
        StringBuilder text = new StringBuilder();
        if (large
                && reduction.filter().is(1)
                && reduction.ranges().stream().allMatch(range -> range.levels() == null)) {
            for (Range range : reduction.ranges()) {
                List<String> parts = each(List.of(range.counter(), range.first(), range.last()));
                text.append(symbol + "_{" + parts.get(0) + "=" + parts.get(1) + "}^{" + parts.get(2) + "} ");
            }
        } else {
            List<String> rows = new ArrayList<>();
            reduction.ranges().forEach(range -> rows.add(between(range)));
            if (!reduction.filter().is(1)) {
                rows.add(condition(reduction.filter()));
            }
            text.append(symbol + "_{\\substack{" + String.join(" \\\\ ", rows) + "}} ");
        }
        return new Text(text + write(reduction.body(), Level.PRODUCT), Level.PRODUCT);
    }
}
