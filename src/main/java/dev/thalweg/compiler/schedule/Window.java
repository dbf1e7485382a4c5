package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Affine;
import dev.thalweg.compiler.lower.Positions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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

    private record Track(Array array, int stride, Node base) {}

    /** Whether an element moves through its array by a small fixed step. */
    public static boolean slides(Element element, Counter counter) {
        Affine position = position(element);
        int stride = position.stride(counter);
        return stride >= 1
                && stride <= WIDEST_STRIDE
                && !position.rest().counters().contains(counter);
    }

    /** Groups elements that slide. A window spans fewer than {@code reach} iterations. */
    public static List<Window> group(Collection<Element> elements, Counter counter, int reach) {
        Map<Track, List<Element>> tracks = new LinkedHashMap<>();
        for (Element element : elements) {
            Affine position = position(element);
            Track track = new Track(element.array(), position.stride(counter), position.base(counter));
            tracks.computeIfAbsent(track, key -> new ArrayList<>()).add(element);
        }
        List<Window> windows = new ArrayList<>();
        tracks.forEach((track, onTrack) -> {
            onTrack.sort(Comparator.comparingInt(element -> position(element).offset()));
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

    private static Affine position(Element element) {
        return Affine.of(Positions.of(element));
    }

    private int distanceTo(Element element) {
        return position(element).offset() - position(first()).offset();
    }

    public Element first() {
        return members.keySet().iterator().next();
    }

    /** The number of places from the first member to the last, both included. */
    public int width() {
        return members.values().stream().mapToInt(Integer::intValue).max().orElse(0) + 1;
    }

    /** Whether the members stand side by side, each in a place of its own, and the window skips no place. */
    boolean isDense() {
        return width() >= stride
                && members.size() == width()
                && members.values().stream().distinct().count() == width();
    }
}
