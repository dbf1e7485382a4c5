package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Clear;
import dev.thalweg.compiler.lower.Statement.If;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.lower.Statements;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where the first loop to touch a cleared buffer adds to a dense stretch of it, lets that loop store instead, and
 * clears only the rest. That saves a cheap gradient about a third of its memory traffic.
 */
final class FirstWrite {
    /** Finding a buffer's first write takes a scan, so only so many buffers are tried. */
    private static final int MOST_BUFFERS = 8;

    private final Buffer buffer;
    private final CodeTarget target;

    private FirstWrite(Buffer buffer, CodeTarget target) {
        this.buffer = buffer;
        this.target = target;
    }

    static List<Statement> apply(List<Statement> program, CodeTarget target) {
        List<Statement> statements = program;
        for (Clear clear : Statements.find(program, Clear.class).stream()
                .limit(MOST_BUFFERS)
                .toList()) {
            int position = statements.indexOf(clear);
            if (position >= 0) {
                List<Statement> changed = new ArrayList<>(statements.subList(0, position));
                changed.addAll(new FirstWrite(clear.buffer(), target)
                        .clearedBefore(statements.subList(position + 1, statements.size())));
                statements = changed;
            }
        }
        return statements;
    }

    /** The statements, with the buffer cleared as late and as little as possible. */
    private List<Statement> clearedBefore(List<Statement> statements) {
        int position = 0;
        while (position < statements.size() && touched(statements.get(position)).isEmpty()) {
            position++;
        }
        List<Statement> result = new ArrayList<>(statements.subList(0, position));
        Statement first = position < statements.size() ? statements.get(position) : null;
        Optional<List<Statement>> replaced = Optional.empty();
        if (first instanceof If branch) {
            replaced = Optional.of(List.of(Statements.mapBodies(branch, this::clearedBefore)));
        } else if (first instanceof Loop loop) {
            replaced = storing(loop);
        }
        result.addAll(replaced.orElse(List.of(new Clear(buffer, List.of()))));
        result.addAll(statements.subList(replaced.isPresent() ? position + 1 : position, statements.size()));
        return result;
    }

    /** The buffer's elements that a statement reads or writes, once for each access. */
    private List<Element> touched(Statement statement) {
        List<Element> touched = new ArrayList<>();
        for (Statement inner : Statements.find(List.of(statement), Statement.class)) {
            for (Node node : inner.expressions()) {
                if (node instanceof Element element
                        && Buffer.of(element.array()).equals(buffer)) {
                    touched.add(element);
                }
            }
        }
        return touched;
    }

    private Optional<List<Statement>> storing(Loop loop) {
        Counter counter = loop.range().counter();
        List<Element> touched = touched(loop);
        long certainWrites = loop.body().stream()
                .filter(statement -> statement instanceof Write write && touched.contains(write.target()))
                .count();
        if (certainWrites < touched.size() || !touched.stream().allMatch(element -> Window.slides(element, counter))) {
            return Optional.empty();
        }
        List<Window> windows =
                target.lanes() > 0 ? Window.group(touched, counter) : Window.group(touched, counter, touched.size());
        Window window = windows.get(0);
        int overlap = window.width() - window.stride();
        // With overlap, an iteration adds to what the one before it stored, so they must run in order.
        boolean inOrder = window.stride() == 1 && loop.order() == Statement.Order.ASCENDING && !target.chunked();
        if (window.members().size() < touched.size() || !window.isDense() || (overlap > 0 && !inOrder)) {
            return Optional.empty();
        }
        List<Element> leading = List.copyOf(window.members().keySet()).subList(overlap, window.width());
        List<Statement> body = loop.body().stream()
                .map(statement -> statement instanceof Write write && leading.contains(write.target())
                        ? new Write(write.target(), write.value(), false)
                        : statement)
                .toList();
        List<Node> spared = List.of(
                Rewriter.substitute(leading.get(0), Map.of(counter, loop.range().first())),
                Rewriter.substitute(
                        leading.get(leading.size() - 1),
                        Map.of(counter, loop.range().last())));
        return Optional.of(List.of(new Clear(buffer, spared), loop.withBodies(List.of(body))));
    }
}
