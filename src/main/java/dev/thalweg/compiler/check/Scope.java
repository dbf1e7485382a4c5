package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Name;
import dev.thalweg.compiler.syntax.SourceStatement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The user's names that are visible at the place being checked, and why another is not. */
final class Scope {
    private final String text;
    private final Mistakes mistakes;
    private final Map<String, Symbol> globals = new LinkedHashMap<>();
    /** Innermost first: each is the variables of one reduction, array or function. */
    private final Deque<Map<String, Symbol>> frames = new ArrayDeque<>();

    private final Map<String, Name> firstDeclarations = new HashMap<>();
    private final Set<String> letArrays = new HashSet<>();
    private final Set<String> loopVariables = new HashSet<>();
    /** Names that are not reported as unknown: they were once already, or stand in unreadable text. */
    private final Set<String> excused = new HashSet<>();

    private @Nullable SourceStatement current;
    private @Nullable SourceText source;

    Scope(String text, List<SourceStatement> statements, Mistakes mistakes) {
        this.text = text;
        this.mistakes = mistakes;
        for (SourceStatement statement : statements) {
            if (statement instanceof SourceStatement.Named named) {
                firstDeclarations.putIfAbsent(named.name().text(), named.name());
                if (Coupling.isArrayFormula(statement)) {
                    letArrays.add(named.name().text());
                }
            } else if (statement instanceof SourceStatement.Constraint constraint && constraint.name() != null) {
                firstDeclarations.putIfAbsent(constraint.name().text(), constraint.name());
            }
        }
    }

    void begin(SourceStatement statement) {
        current = statement;
    }

    void declare(Name name, Symbol symbol) {
        Name first = firstDeclarations.getOrDefault(name.text(), name);
        if (first.span().start() == name.span().start()) {
            globals.put(name.text(), symbol);
        } else {
            mistakes.add(name.span(), name.quoted() + " is already declared on line " + line(first.span()));
            // Later uses could mean either.
            globals.put(name.text(), new Symbol.Broken());
        }
    }

    void excuse(SourceStatement.Unreadable statement) {
        if (statement.declared() != null) {
            globals.put(statement.declared(), new Symbol.Broken());
        }
        excused.addAll(statement.mentioned());
    }

    void open() {
        frames.push(new LinkedHashMap<>());
    }

    /** Goes back into a frame that was closed. */
    void open(Map<String, Symbol> frame) {
        frames.push(frame);
    }

    Map<String, Symbol> close() {
        return frames.pop();
    }

    /** Adds a loop variable or an argument to the innermost frame. */
    Counter bindArgument(Name name) {
        return bind(name, new Counter(name.text(), name.span()), true, null);
    }

    Counter bind(Name name, Counter counter, boolean isArgument, @Nullable Array levels) {
        if (frames.getFirst().put(name.text(), new Symbol.Bound(counter, isArgument, levels)) != null) {
            mistakes.add(
                    name.span(),
                    name.quoted() + " names two " + (isArgument ? "arguments" : "loop variables") + " here");
        }
        if (!isArgument) {
            loopVariables.add(name.text());
        }
        return counter;
    }

    @Nullable
    Symbol find(Name name) {
        for (Map<String, Symbol> frame : frames) {
            Symbol symbol = frame.get(name.text());
            if (symbol != null) {
                return symbol;
            }
        }
        Symbol global = globals.get(name.text());
        if (global instanceof Symbol.Constraint) {
            // It has no value, so it need not hide a built-in name.
            return null;
        }
        return global;
    }

    int line(Span span) {
        if (source == null) {
            source = new SourceText("", text);
        }
        return source.line(span);
    }

    /** Reports a name that is neither visible nor built in. */
    void reportUnknown(Name name, boolean called) {
        if (excused.add(name.text())) {
            mistakes.add(name.span(), whyUnknown(name, called));
        }
    }

    private String whyUnknown(Name name, boolean called) {
        Name declaration = firstDeclarations.get(name.text());
        if (globals.get(name.text()) instanceof Symbol.Constraint
                || (current instanceof SourceStatement.Constraint own
                        && declaration != null
                        && declaration.equals(own.name()))) {
            return name.quoted() + " names a constraint, which has no value; give its formula a name with 'let'";
        }
        if (current instanceof SourceStatement.Named named && named.name().equals(declaration)) {
            return name.quoted()
                    + (named instanceof SourceStatement.Function
                            ? " can't call itself"
                            : " is used in its own declaration")
                    + "; a recurrence is a 'let' array whose elements use earlier ones";
        }
        if (declaration != null) {
            return name.quoted() + " is used before its declaration on line " + line(declaration.span())
                    + (Coupling.isArrayFormula(current) && letArrays.contains(name.text())
                            ? "; lets may read each other only if they are arrays with the same first range, "
                                    + "and nothing else stands between them"
                            : "");
        }
        if (called) {
            return "there is no function " + name.quoted() + Guesses.function(name.text(), globals);
        }
        if (loopVariables.contains(name.text())) {
            return name.quoted()
                    + " is not declared here: a loop variable is known only inside its own reduction or array";
        }
        Map<String, Symbol> visible = new LinkedHashMap<>();
        frames.forEach(frame -> frame.forEach(visible::putIfAbsent));
        globals.forEach(visible::putIfAbsent);
        return name.quoted() + " is not declared" + Guesses.value(name.text(), visible, current);
    }
}
