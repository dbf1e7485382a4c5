package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.fit.Effort;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * For one binding, the vertices that each recorded number belongs to. They are numbered from 0: the unknowns, then the
 * intermediate values, of which any constraints come first, then the objective.
 */
public final class Pattern {
    /** In {@link #first} a number to ignore, and in {@link #second} a slope. */
    private static final int NONE = -1;

    /** Recording and assembling take about this much memory for each number, and for each intermediate value. */
    private static final int BYTES_AN_ENTRY = 96;

    private static final long MOST_ENTRIES =
            Math.min(1L << 31, Runtime.getRuntime().maxMemory() / 2) / BYTES_AN_ENTRY;

    private final int unknowns;
    private final int objective;
    private final int[] owner;
    private final int[] first;
    private final int[] second;

    /** @throws Effort.Exhausted if it would take too much memory */
    Pattern(Expansion expansion, Binding binding, Supervision supervision) {
        Numbering numbering = new Numbering(expansion, binding, supervision);
        unknowns = numbering.unknowns;
        objective = numbering.count;
        List<Entry> entries = new ArrayList<>(expansion.singles.keySet());
        entries.addAll(expansion.series.keySet());
        owner = new int
                [entries.stream()
                        .mapToInt(entry -> numbering.reserve(entry.scope().size()))
                        .sum()];
        first = new int[owner.length];
        second = new int[owner.length];
        int filled = 0;
        for (Entry entry : entries) {
            filled += describe(entry, numbering, filled);
        }
    }

    private int describe(Entry entry, Numbering numbering, int start) {
        Instances instances = numbering.instances(entry.scope());
        int[] owners = numbering.of(entry.owner(), instances);
        int[] firsts = numbering.of(entry.first(), instances);
        Vertex other = entry.second();
        int[] seconds = other == null ? firsts : numbering.of(other, instances);
        IntPredicate isComputed = isComputed(entry, numbering, instances);
        for (int at = 0; at < owners.length; at++) {
            boolean valid = instances.isAlive(at) && seconds[at] != NONE && isComputed.test(at);
            owner[start + at] = owners[at];
            first[start + at] = valid ? firsts[at] : NONE;
            second[start + at] = other == null ? NONE : seconds[at];
        }
        return owners.length;
    }

    /** Only a branch that is not taken can read an element of its own group that is not an earlier one. */
    private static IntPredicate isComputed(Entry entry, Numbering numbering, Instances instances) {
        LetGroup group = entry.owner().node() instanceof Element defined ? numbering.groups.get(defined.array()) : null;
        if (group == null || !(entry.first().node() instanceof Element read) || group.positionOf(read.array()) < 0) {
            return at -> true;
        }
        Element defined = (Element) entry.owner().node();
        boolean isOwn = read.array().equals(defined.array());
        double[] wanted = isOwn ? instances.offsets(read) : instances.values(read.operand(0));
        double[] present = isOwn ? instances.offsets(defined) : instances.values(defined.operand(0));
        int lead = group.comesBefore(read.array(), defined.array()) ? 1 : 0;
        return at -> wanted[at] < present[at] + lead;
    }

    public int unknowns() {
        return unknowns;
    }

    public int intermediates() {
        return objective - unknowns;
    }

    /** For each number, the vertex in whose Taylor expansion it is a coefficient. */
    public int[] owner() {
        return owner;
    }

    /** For each number, the vertex by whose change it is multiplied; -1 if it is to be ignored. */
    public int[] first() {
        return first;
    }

    /** For each number, a second such vertex; -1 for a slope. */
    public int[] second() {
        return second;
    }

    private static final class Numbering {
        private final Effort memory = new Effort(MOST_ENTRIES);
        private final Instances outermost;
        private final Map<Array, LetGroup> groups;
        private final Map<Object, Integer> starts = new HashMap<>();
        private final Map<LoopNest, Instances> instances = new HashMap<>();
        private final Map<List<Object>, int[]> numbers = new HashMap<>();
        private final int unknowns;
        private int count;

        Numbering(Expansion expansion, Binding binding, Supervision supervision) {
            outermost = new Instances(expansion.formulation, binding, supervision);
            groups = expansion.formulation.groupsByArray();
            for (Declaration.Unknown unknown : expansion.formulation.unknowns()) {
                allot(unknown.array(), binding.shape(unknown.array()).size());
            }
            unknowns = count;
            for (Vertex vertex : expansion.constraints) {
                allot(vertex, reserve(Objects.requireNonNull(vertex.scope()).size()));
            }
            for (Array let : expansion.lets) {
                // The binding doesn't know the scalar lets that hoisting added.
                allot(let, let.rank() == 0 ? 1 : binding.shape(let).size());
            }
            memory.spend(count);
            for (Vertex vertex : expansion.intermediates) {
                allot(vertex, reserve(Objects.requireNonNull(vertex.scope()).size()));
            }
        }

        private void allot(Object key, int size) {
            starts.put(key, count);
            count += size;
        }

        int reserve(Node size) {
            double value = outermost.values(size)[0];
            memory.spend(value <= Integer.MAX_VALUE ? (long) value : Integer.MAX_VALUE);
            return (int) value;
        }

        Instances instances(LoopNest scope) {
            Instances known = instances.get(scope);
            if (known == null) {
                known = enumerate(scope);
                instances.put(scope, known);
            }
            return known;
        }

        private Instances enumerate(LoopNest scope) {
            if (scope.innermost() instanceof LoopNest.Guard guard) {
                return instances(scope.parent()).when(guard.condition());
            }
            if (scope.innermost() instanceof LoopNest.Loop loop) {
                return instances(scope.parent())
                        .loop(loop.range(), (int) outermost.values(scope.extent())[0]);
            }
            return outermost;
        }

        int[] of(Vertex vertex, Instances where) {
            return numbers.computeIfAbsent(List.of(vertex, where), unused -> number(vertex, where));
        }

        private int[] number(Vertex vertex, Instances where) {
            int[] result = new int[where.size()];
            LoopNest scope = vertex.scope();
            if (vertex.equals(Vertex.OBJECTIVE)) {
                Arrays.fill(result, count);
                return result;
            }
            double[] offsets = scope == null ? where.offsets((Element) vertex.node()) : where.values(scope.position());
            int start = starts.getOrDefault(scope == null ? ((Element) vertex.node()).array() : vertex, 0);
            Arrays.setAll(result, at -> Double.isNaN(offsets[at]) ? NONE : start + (int) offsets[at]);
            return result;
        }
    }
}
