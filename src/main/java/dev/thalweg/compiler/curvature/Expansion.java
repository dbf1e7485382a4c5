package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Lets;
import dev.thalweg.compiler.lower.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The Taylor coefficients of a model's terms, and the program that records them. It is the same for every binding. */
final class Expansion {
    final Formulation formulation;

    final List<Vertex> constraints = new ArrayList<>();
    final List<Array> lets = new ArrayList<>();
    final Set<Vertex> intermediates = new LinkedHashSet<>();

    /** The entries outside all loops, which share one array. */
    final Map<Entry, Integer> singles = new LinkedHashMap<>();

    final Array singlesArray = Array.scratch("coefficients");
    final Array extentsArray = Array.scratch("extents");

    /** The other entries, each with an array of its own, so that a loop writes consecutive elements. */
    final Map<Entry, Array> series = new LinkedHashMap<>();

    private final Map<LoopNest, Map<Entry, List<Node>>> shares = new HashMap<>();
    private final Map<LoopNest, Set<Entry>> totals = new HashMap<>();
    private final Map<LoopNest, List<Node>> early = new HashMap<>();

    /** The levels within each nest that lead to a share. */
    private final Map<LoopNest, Set<LoopNest>> children = new HashMap<>();

    Expansion(Formulation formulation) {
        this.formulation = formulation;
    }

    /** Adds to an entry in each instance of {@code scope}, which is the entry's own or lies within it. */
    void add(LoopNest scope, Entry entry, Node value) {
        if (entry.scope().counters().isEmpty()) {
            singles.putIfAbsent(entry, singles.size());
        } else {
            series.computeIfAbsent(entry, unused -> Array.scratch("coefficients"));
        }
        if (!scope.equals(entry.scope())) {
            totals.computeIfAbsent(entry.scope(), unused -> new LinkedHashSet<>())
                    .add(entry);
        }
        for (LoopNest inner = scope; !inner.levels().isEmpty() && !shares.containsKey(scope); inner = inner.parent()) {
            children.computeIfAbsent(inner.parent(), unused -> new LinkedHashSet<>())
                    .add(inner);
        }
        shares.computeIfAbsent(scope, unused -> new LinkedHashMap<>())
                .computeIfAbsent(entry, unused -> new ArrayList<>())
                .add(value);
    }

    void computeFirst(LoopNest scope, Node value) {
        early.computeIfAbsent(scope, unused -> new ArrayList<>()).add(value);
    }

    /**
     * The extents that positions need. They are found once for a binding, and handed in through {@link #extentsArray}.
     */
    Set<Node> extents() {
        Set<Node> extents = new LinkedHashSet<>();
        for (Entry entry : series.keySet()) {
            for (LoopNest nest = entry.scope(); !nest.levels().isEmpty(); nest = nest.parent()) {
                extents.add(nest.extent());
            }
        }
        extents.removeIf(Constant.class::isInstance);
        return extents;
    }

    List<Statement> program() {
        Block block = new Block();
        Lets.compute(block, formulation);
        block.clear(Buffer.of(singlesArray));
        int place = 0;
        for (Node extent : extents()) {
            block.remember(extent, block.value(extentsArray.at(new Constant(place++))));
        }
        series.forEach((entry, array) -> {
            if (!entry.scope().conditions().isEmpty()) {
                block.clear(Buffer.of(array));
            }
        });
        emit(block, LoopNest.OUTERMOST, new HashMap<>());
        return block.statements();
    }

    private void emit(Block block, LoopNest scope, Map<Entry, Node> running) {
        early.getOrDefault(scope, List.of()).forEach(block::value);
        Set<Entry> summedHere = totals.getOrDefault(scope, Set.of());
        summedHere.forEach(entry -> running.put(entry, block.variable(Constant.ZERO)));
        shares.getOrDefault(scope, Map.of()).forEach((entry, values) -> {
            Node total = running.get(entry);
            if (total == null) {
                block.assign(place(entry), Algebra.sum(values));
            } else {
                block.add(total, Algebra.sum(values));
            }
        });
        for (LoopNest child : children.getOrDefault(scope, Set.of())) {
            block.nest(
                    child.levels().subList(scope.levels().size(), child.levels().size()),
                    inner -> emit(inner, child, running));
        }
        summedHere.forEach(entry -> block.assign(place(entry), running.getOrDefault(entry, Constant.ZERO)));
    }

    private Node place(Entry entry) {
        Array own = series.get(entry);
        return own != null
                ? own.at(entry.scope().position())
                : singlesArray.at(new Constant(singles.getOrDefault(entry, 0)));
    }
}
