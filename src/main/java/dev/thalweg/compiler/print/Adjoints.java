package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.print.Definition.Case;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The statements of a gradient: the shared parts, the derivatives by lets from last to first, and those by unknowns.
 */
final class Adjoints {
    /** A let's derivative that is no longer than this, such as {@code 2*r[i]}, is written out where it is used. */
    private static final int LONGEST_INLINED = 16;

    private final UsedNames names;
    private final Sizes sizes;
    private final boolean runnable;
    private final String subject;
    private final AdjointTerms sweep;
    private final Zeros zeros;
    private final Assumptions assumptions = new Assumptions();
    private final List<Definition> definitions = new ArrayList<>();

    /** @param runnable whether a recurrence must count upward, as the language asks
     * @param subject what the statements' names call the formulation's objective
     */
    Adjoints(Formulation formulation, UsedNames names, Sizes sizes, boolean runnable, String subject) {
        this.subject = subject;
        this.names = names;
        this.sizes = sizes;
        this.runnable = runnable;
        this.sweep = new AdjointTerms(sizes);
        SharedParts parts = new SharedParts(formulation, names, sizes);
        this.zeros = new Zeros(parts.groups());
        sweep.spread(parts.objective(), Constant.ONE, LoopNest.OUTERMOST);
        for (int at = parts.groups().size() - 1; at >= 0; at--) {
            LetGroup group = parts.groups().get(at);
            if (group.members().stream()
                    .allMatch(let -> sweep.termsOf(let.array()).isEmpty())) {
                continue;
            }
            if (group.recurs()) {
                passThroughRecurrence(group);
            } else {
                passThrough(group.members().get(0));
            }
        }
        formulation.unknowns().forEach(unknown -> define(adjointOf(unknown.array()), unknown.array()));
        addUsed(parts.added());
    }

    List<Definition> definitions() {
        return definitions;
    }

    List<Node> assumptions() {
        return assumptions.conditions();
    }

    private void passThrough(Declaration.Let let) {
        Array array = let.array();
        Array adjoint = adjointOf(array);
        List<Case> cases = cases(adjoint, sweep.termsOf(array));
        Node first = cases.get(0).value();
        zeros.note(adjoint, cases);
        boolean inlined = cases.size() == 1
                && first.size() <= LONGEST_INLINED
                && Nodes.under(first).stream().noneMatch(Reduction.class::isInstance);
        if (!inlined) {
            definitions.add(new Definition(adjoint, array, cases));
        }
        spread(let, adjoint, inlined ? first : adjoint.current());
    }

    /** @param weight the objective's derivative by the let, in the adjoint's counters */
    private void spread(Declaration.Let let, Array adjoint, Node weight) {
        Map<Counter, Counter> renamed = new HashMap<>();
        LoopNest scope = LoopNest.OUTERMOST;
        for (int dimension = 0; dimension < adjoint.rank(); dimension++) {
            Range range = let.array().ranges().get(dimension);
            Counter counter = new Counter(range.counter().name(), Span.NONE);
            renamed.put(range.counter(), counter);
            renamed.put(adjoint.ranges().get(dimension).counter(), counter);
            scope = scope.within(new Range(counter, range.first(), range.last()));
        }
        Substitution inLoop = new Substitution(renamed, sizes);
        Node guarded =
                inLoop.apply(zeros.couldMeetInfinity(adjoint, let) ? Raw.when(Raw.truth(weight), weight) : weight);
        Node formula = inLoop.apply(let.formula());
        if (formula instanceof Reduction reduction) {
            sweep.spread(reduction, inLoop.apply(let.array().current()), guarded, scope);
        } else {
            sweep.spread(formula, guarded, scope);
        }
    }

    private Array adjointOf(Array array) {
        return new Array(
                names.fresh("d" + subject + "_d" + array.name()), Array.Role.LET, sweep.rangesOf(array), Span.NONE);
    }

    private List<Case> cases(Array array, List<Node> terms) {
        return Cases.of(array.ranges(), terms, sizes, assumptions);
    }

    private void define(Array adjoint, Array by) {
        definitions.add(new Definition(adjoint, by, cases(adjoint, sweep.termsOf(by))));
    }

    private void passThroughRecurrence(LetGroup group) {
        List<Declaration.Let> members = new ArrayList<>(group.members());
        Collections.reverse(members);
        Map<Array, Array> adjoints = new LinkedHashMap<>();
        members.forEach(let -> adjoints.put(let.array(), adjointOf(let.array())));
        adjoints.forEach((array, adjoint) -> zeros.note(adjoint, cases(adjoint, sweep.termsOf(array))));
        for (Declaration.Let let : members) {
            Array adjoint = Objects.requireNonNull(adjoints.get(let.array()));
            spread(let, adjoint, adjoint.current());
        }
        if (runnable) {
            defineBackward(adjoints);
        } else {
            adjoints.forEach((array, adjoint) -> define(adjoint, array));
        }
    }

    /** An element needs later ones, and a let may use only earlier ones, so they are listed backward first. */
    private void defineBackward(Map<Array, Array> adjoints) {
        Map<Array, Array> backward = new HashMap<>();
        adjoints.values()
                .forEach(adjoint -> backward.put(
                        adjoint,
                        new Array(names.fresh(adjoint.name() + "_back"), Array.Role.LET, adjoint.ranges(), Span.NONE)));
        Rewriter reading = new Rewriter(node -> node instanceof Element element && backward.containsKey(element.array())
                ? mirrored(backward.get(element.array()), element)
                : node);
        adjoints.forEach((by, adjoint) -> {
            Map<Counter, Node> mirror = new HashMap<>();
            adjoint.ranges().forEach(range -> mirror.put(range.counter(), mirrored(range, range.counter())));
            Substitution reversal = new Substitution(mirror, sizes);
            List<Node> terms = sweep.termsOf(by).stream()
                    .map(term -> reading.rewrite(reversal.apply(term)))
                    .toList();
            Array listed = Objects.requireNonNull(backward.get(adjoint));
            definitions.add(new Definition(listed, null, cases(listed, terms)));
        });
        adjoints.forEach((by, adjoint) ->
                definitions.add(new Definition(adjoint, by, Case.only(reading.rewrite(adjoint.current())))));
    }

    private static Node mirrored(Array backward, Element element) {
        Node[] indices = new Node[backward.rank()];
        for (int dimension = 0; dimension < indices.length; dimension++) {
            indices[dimension] = mirrored(backward.ranges().get(dimension), element.operand(dimension));
        }
        return backward.at(indices);
    }

    /** Labels allow no arithmetic, so levels keep their order. */
    private static Node mirrored(Range range, Node index) {
        return range.levels() != null
                ? index
                : LinearForm.of(range.last().plus(range.first()).minus(index)).toNode();
    }

    /** Puts first the shared parts that some formula reads. */
    private void addUsed(List<Declaration.Let> parts) {
        Set<Array> read = new HashSet<>();
        definitions.forEach(
                definition -> definition.cases().forEach(each -> read.addAll(Nodes.arraysRead(each.value()))));
        List<Definition> used = new ArrayList<>();
        for (int at = parts.size() - 1; at >= 0; at--) {
            Declaration.Let part = parts.get(at);
            if (read.contains(part.array())) {
                read.addAll(Nodes.arraysRead(part.formula()));
                used.add(new Definition(part.array(), null, Case.only(part.formula())));
            }
        }
        Collections.reverse(used);
        definitions.addAll(0, used);
    }
}
