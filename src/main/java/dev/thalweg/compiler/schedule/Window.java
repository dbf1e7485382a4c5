package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.machine.PartialSums;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Neighbouring elements that slide along an array together as a loop runs, such as {@code x[i]} and {@code x[i+1]}, or
 * {@code x[2*i-1]} and {@code x[2*i]}.
 *
 * @param stride how many places the window moves in an iteration
 * @param members each element's distance from the first, in ascending order
 */
public record Window(int stride, Map<Element, Integer> members) {
    /** Sorting the lanes of a window takes a number of shuffles that grows as the square of its stride. */
    private static final int WIDEST_STRIDE = 4;

    private static final int SHIFT_OPERATIONS = 6;

    private record Track(Array array, int stride, LinearForm base) {}

    /** Whether an element moves through its array by a small fixed step. */
    public static boolean slides(Element element, Counter counter) {
        LinearForm position = position(element);
        int stride = position.stride(counter);
        return stride >= 1
                && stride <= WIDEST_STRIDE
                && !position.rest().counters().contains(counter);
    }

    /** Groups elements that slide, in the same way for vectors of any width. */
    public static List<Window> group(Collection<Element> elements, Counter counter) {
        return group(elements, counter, PartialSums.COUNT);
    }

    /** A window spans fewer than {@code reach} iterations. */
    static List<Window> group(Collection<Element> elements, Counter counter, int reach) {
        Map<Track, List<Element>> tracks = new LinkedHashMap<>();
        for (Element element : elements) {
            LinearForm position = position(element);
            Track track = new Track(element.array(), position.stride(counter), position.base(counter));
            tracks.computeIfAbsent(track, key -> new ArrayList<>()).add(element);
        }
        List<Window> windows = new ArrayList<>();
        tracks.forEach((track, onTrack) -> {
            onTrack.sort(Comparator.comparingInt(element -> position(element).shift()));
            Window window = null;
            for (Element element : onTrack) {
                if (window == null || window.distanceTo(element) / track.stride() >= reach) {
                    window = new Window(track.stride(), new LinkedHashMap<>(Map.of(element, 0)));
                    windows.add(window);
                }
                window.members().put(element, window.distanceTo(element));
            }
        });
        return windows;
    }

    private static LinearForm position(Element element) {
        return LinearForm.of(Positions.of(element));
    }

    private int distanceTo(Element element) {
        return position(element).shift() - position(first()).shift();
    }

    public Element first() {
        return members.keySet().iterator().next();
    }

    /** The number of places from the first member to the last, both included. */
    public int width() {
        return members.values().stream().mapToInt(Integer::intValue).max().orElse(0) + 1;
    }

    /** Whether another window may come to a place that this one does, other than in the same iteration. */
    boolean mayMeet(Window other, Counter counter) {
        boolean inStep =
                members.size() == 1 && other.members.size() == 1 && movesInStep(first(), other.first(), counter);
        return !inStep
                && members.keySet().stream()
                        .anyMatch(own ->
                                other.members.keySet().stream().anyMatch(theirs -> mayMeet(own, theirs, counter)));
    }

    /** As {@code L[i,k]} and {@code L[j,k]} do. */
    private static boolean movesInStep(Element one, Element other, Counter counter) {
        return one.array().equals(other.array())
                && IntStream.range(0, one.operands().size())
                        .filter(dimension -> one.operand(dimension)
                                .plus(other.operand(dimension))
                                .counters()
                                .contains(counter))
                        .allMatch(dimension -> one.operand(dimension).equals(other.operand(dimension)));
    }

    /** Roughly the vector operations that writing it takes. A member that is carried to a later place is shuffled. */
    int operations() {
        return 2 * stride
                + members.values().stream()
                        .mapToInt(distance -> distance < stride ? 1 : SHIFT_OPERATIONS)
                        .sum();
    }

    private static boolean mayMeet(Element one, Element other, Counter counter) {
        return one.array().equals(other.array())
                && IntStream.range(0, one.operands().size()).noneMatch(dimension -> {
                    LinearForm gap =
                            LinearForm.of(one.operand(dimension)).minus(LinearForm.of(other.operand(dimension)));
                    return !one.operand(dimension).counters().contains(counter) && gap.isLiteral() && gap.offset() != 0;
                });
    }

    /** Whether the members stand side by side, each in a place of its own, and the window skips no place. */
    boolean isDense() {
        return width() >= stride
                && members.size() == width()
                && members.values().stream().distinct().count() == width();
    }
}
