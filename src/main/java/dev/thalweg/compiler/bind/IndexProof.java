package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Loop;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries to show, without running a loop, that the indices and range ends of one expression are valid. */
final class IndexProof {
    /** Branches that share nodes can multiply the cases without end, so the proof gives up after this many steps. */
    private static final long MOST_STEPS = 3_000_000;

    private static final class GivenUp extends RuntimeException {
        private static final long serialVersionUID = 1;

        GivenUp() {
            super(null, null, false, false);
        }
    }

    private final Binding binding;
    private final IndexForms forms;
    private final @Nullable Array owner;
    private final List<Array> group;
    private final Set<Node> doubtful = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Facts, IdentityHashMap<Node, Boolean>> verdicts = new HashMap<>();
    private long steps;
    private boolean gaveUp;

    /** The arguments are those of {@link IndexCheck#run}. */
    IndexProof(Node root, @Nullable Array owner, List<Array> group, Binding binding, IndexForms forms) {
        this.binding = binding;
        this.forms = forms;
        this.owner = owner;
        this.group = group;
        try {
            Facts facts = new Facts(this::step);
            for (int position = 0; owner != null && position < owner.ranges().size(); position++) {
                Shape.Dimension dimension = binding.shape(owner).dimension(position);
                facts = facts.inside(
                        owner.ranges().get(position).counter(),
                        IndexInterval.constant(dimension.first()),
                        IndexInterval.constant(dimension.last()));
            }
            prove(root, facts);
        } catch (GivenUp tooLong) {
            gaveUp = true;
        }
        verdicts.clear();
    }

    /** Whether something in {@code node} was not shown to be valid. */
    boolean doubts(Node node) {
        return gaveUp || doubtful.contains(node);
    }

    private void step() {
        if (++steps > MOST_STEPS) {
            throw new GivenUp();
        }
    }

    private boolean prove(Node node, Facts facts) {
        if (node.operands().isEmpty() || !facts.reachable()) {
            return true;
        }
        IdentityHashMap<Node, Boolean> known = verdicts.computeIfAbsent(facts, unused -> new IdentityHashMap<>(4));
        Boolean valid = known.get(node);
        if (valid == null) {
            step();
            valid = proveAfresh(node, facts);
            known.put(node, valid);
            if (!valid) {
                doubtful.add(node);
            }
        }
        return valid;
    }

    /** Visits every part even after one fails, since the walk skips whatever is not marked as doubtful. */
    private boolean proveAfresh(Node node, Facts facts) {
        if (node instanceof Reduction reduction) {
            return proveLoop(reduction, facts);
        }
        if (node instanceof Choice choice) {
            boolean valid = prove(choice.condition(), facts);
            valid &= prove(choice.whenTrue(), forms.given(choice.condition(), true, facts));
            valid &= prove(choice.whenFalse(), forms.given(choice.condition(), false, facts));
            return valid;
        }
        boolean valid = true;
        for (Node operand : node.operands()) {
            valid &= prove(operand, facts);
        }
        return valid && (!(node instanceof Element element) || proveIndices(element, facts));
    }

    private boolean proveLoop(Reduction reduction, Facts outside) {
        boolean valid = true;
        Facts facts = outside;
        for (Range range : reduction.ranges()) {
            IndexInterval first = forms.of(range.first(), facts);
            IndexInterval last = forms.of(range.last(), facts);
            valid &= proveEnd(range.first(), first, facts);
            valid &= proveEnd(range.last(), last, facts);
            facts = facts.inside(range.counter(), first, last);
        }
        valid &= prove(reduction.filter(), facts);
        valid &= prove(reduction.body(), forms.given(reduction.filter(), true, facts));
        return valid;
    }

    private boolean proveEnd(Node end, IndexInterval form, Facts facts) {
        return prove(end, facts)
                && (!facts.reachable() || facts.isWithin(form, 1 - Loop.END_LIMIT, Loop.END_LIMIT - 1));
    }

    private static boolean avoids(IndexInterval index, Set<Integer> columns, Shape.Dimension dimension, Facts facts) {
        return columns.stream()
                .map(column -> column + dimension.first())
                .allMatch(gap -> facts.isWithin(index, dimension.first(), gap - 1)
                        || facts.isWithin(index, gap + 1, dimension.last()));
    }

    private boolean proveIndices(Element element, Facts facts) {
        Shape shape = binding.shape(element.array());
        Set<Integer> gaps = binding.gaps(element.array()).keySet();
        if (!gaps.isEmpty() && element.operands().size() == 1) {
            return false;
        }
        boolean recurs = group.contains(element.array());
        // Of another member, only the step counts. An earlier member has already been through this one.
        int compared = element.array().equals(owner) ? element.operands().size() : 1;
        int allowed = recurs && group.indexOf(element.array()) < group.indexOf(owner) ? 0 : -1;
        IndexInterval ahead = IndexInterval.constant(0);
        for (int position = 0; position < element.operands().size(); position++) {
            Shape.Dimension dimension = shape.dimension(position);
            IndexInterval index = forms.of(element.operand(position), facts);
            if (!facts.isWithin(index, dimension.first(), dimension.last())) {
                return false;
            }
            if (position == 1 && !avoids(index, gaps, dimension, facts)) {
                return false;
            }
            if (recurs && position < compared) {
                ahead = ahead.times(dimension.length()).plus(index.minus(IndexInterval.variable(position)));
            }
        }
        return !recurs || facts.largest(ahead) <= allowed;
    }
}
