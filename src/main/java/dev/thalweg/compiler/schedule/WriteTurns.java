package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.lower.Statement.Write;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Orders the writes that leave a vector loop. Where two windows may add to one place, the order of those additions
 * would depend on the width. So the second takes its turn only once the first is through the strip. So do
 * the rows of a stencil that are too many for one loop.
 */
final class WriteTurns {
    /** The rest of what the JIT can compile in one loop is left to the values. */
    private static final int MOST_OPERATIONS = 40;

    private WriteTurns() {}

    /** The writes in groups that meet in no place, with one write for each place. The sums are in the first. */
    static List<List<Write>> of(List<Write> writes, Counter counter) {
        List<List<Write>> turns = new ArrayList<>(List.of(new ArrayList<>()));
        List<Write> sliding = new ArrayList<>();
        writes.forEach(write -> (write.target() instanceof Element ? sliding : turns.get(0)).add(write));
        List<List<Window>> taken = new ArrayList<>(List.of(new ArrayList<>()));
        for (Window window : Window.group(
                sliding.stream().map(write -> (Element) write.target()).toList(), counter)) {
            int turn = 0;
            while (turn < taken.size() && !fits(window, taken.get(turn), counter)) {
                turn++;
            }
            if (turn == taken.size()) {
                taken.add(new ArrayList<>());
                turns.add(new ArrayList<>());
            }
            taken.get(turn).add(window);
            turns.get(turn).addAll(merged(window, sliding));
        }
        return turns;
    }

    private static boolean fits(Window window, List<Window> turn, Counter counter) {
        return turn.isEmpty()
                || (turn.stream().noneMatch(other -> window.mayMeet(other, counter))
                        && window.operations()
                                        + turn.stream()
                                                .mapToInt(Window::operations)
                                                .sum()
                                <= MOST_OPERATIONS);
    }

    private static Collection<Write> merged(Window window, List<Write> writes) {
        Map<Integer, Write> byDistance = new TreeMap<>();
        for (Write write : writes) {
            Integer distance = window.members().get((Element) write.target());
            if (distance != null) {
                byDistance.merge(
                        distance,
                        write,
                        (first, second) -> new Write(
                                first.target(), first.value().plus(second.value()), first.adds() && second.adds()));
            }
        }
        return byDistance.values();
    }
}
