package dev.thalweg.compiler.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets that are computed together: one by itself, or consecutive ones that read each other. Those share their first
 * range and its counter, and each step of it computes them in order. Constant lets form groups too.
 *
 * @param recurs whether a member reads the group's own elements
 */
public record LetGroup(List<Declaration.Let> members, boolean recurs) {
    /** The groups of some lets in their order. A group reaches as far as the last let that one of its members reads. */
    static List<LetGroup> of(List<Declaration.Let> lets) {
        Map<Array, Integer> positions = new HashMap<>();
        lets.forEach(let -> positions.put(let.array(), positions.size()));
        List<LetGroup> groups = new ArrayList<>();
        for (int first = 0, end; first < lets.size(); first = end) {
            int furthest = -1;
            for (end = first; end <= Math.max(first, furthest); end++) {
                for (Array read : Nodes.arraysRead(lets.get(end).formula())) {
                    furthest = Math.max(furthest, positions.getOrDefault(read, -1));
                }
            }
            groups.add(new LetGroup(List.copyOf(lets.subList(first, end)), furthest >= first));
        }
        return groups;
    }

    public boolean isCoupled() {
        return members.size() > 1;
    }

    /** The range whose steps a group of arrays takes. */
    public Range steps() {
        return members.get(0).array().ranges().get(0);
    }

    /** The member that defines an array, counted from 0; -1 if there is none. */
    public int positionOf(Array array) {
        for (int position = 0; position < members.size(); position++) {
            if (members.get(position).array().equals(array)) {
                return position;
            }
        }
        return -1;
    }

    /** Whether an expression reads any of the members. */
    public boolean isReadBy(Node node) {
        return Nodes.arraysRead(node).stream().anyMatch(array -> positionOf(array) >= 0);
    }

    /** Whether a step computes the array {@code read} before the array {@code reader}. */
    public boolean comesBefore(Array read, Array reader) {
        return positionOf(read) < positionOf(reader);
    }
}
