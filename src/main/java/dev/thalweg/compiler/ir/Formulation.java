package dev.thalweg.compiler.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked model: its declarations in order, its objective as written, and its constraints. The objective and the
 * constraints' bodies are its roots. The values of all roots are numbered in one sequence, each root's by its nest.
 */
public final class Formulation {
    /** Holds a weight for each value of the roots, if there are several. */
    public static final Array WEIGHTS = Array.scratch("weights");

    /**
     * Where a formula stands.
     *
     * @param let the array that it defines; null for a root
     * @param group that array's group; empty for a root
     */
    public record Site(LoopNest nest, @Nullable Array let, LetGroup group) {
        public Declaration.Evaluation evaluation() {
            return group.members().isEmpty()
                    ? Declaration.Evaluation.BY_ELEMENT
                    : group.members().get(0).evaluation();
        }
    }

    private static final LetGroup NO_GROUP = new LetGroup(List.of(), false);

    private final List<Declaration> declarations;
    private final List<Root> roots;
    private final List<Constraint> constraints;
    private final boolean maximizes;

    /** Found at first use, since that needs a deep stack. Threads that race find the same. */
    private volatile @Nullable List<LetGroup> allGroups;

    private volatile @Nullable Map<Array, LetGroup> groupsByArray;
    private volatile int depth = -1;

    public Formulation(List<Declaration> declarations, Node objective, boolean maximizes) {
        this(declarations, objective, List.of(), maximizes);
    }

    public Formulation(
            List<Declaration> declarations, Node objective, List<Constraint> constraints, boolean maximizes) {
        List<Root> all = new ArrayList<>(List.of(new Root(LoopNest.OUTERMOST, objective)));
        for (Constraint constraint : constraints) {
            all.add(constraint.body());
        }
        this.declarations = List.copyOf(declarations);
        this.roots = List.copyOf(all);
        this.constraints = List.copyOf(constraints);
        this.maximizes = maximizes;
    }

    public List<Declaration> declarations() {
        return declarations;
    }

    public List<Root> roots() {
        return roots;
    }

    public Node objective() {
        return roots.get(0).formula();
    }

    /** The objective with the sign that a solver minimizes. */
    public Node minimized() {
        return maximizes ? objective().negated() : objective();
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    public boolean maximizes() {
        return maximizes;
    }

    public List<Declaration.Unknown> unknowns() {
        return all(Declaration.Unknown.class);
    }

    public List<Declaration.Let> lets() {
        return all(Declaration.Let.class);
    }

    public <T extends Declaration> List<T> all(Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Declaration declaration : declarations) {
            if (kind.isInstance(declaration)) {
                found.add(kind.cast(declaration));
            }
        }
        return Collections.unmodifiableList(found);
    }

    /** How deep a pass over its expressions recurses, for {@link dev.thalweg.machine.DeepStack}. */
    public int depth() {
        if (depth < 0) {
            depth = Stream.of(
                            roots.stream().map(Root::total),
                            constraints.stream().flatMap(each -> Stream.of(each.lower(), each.upper())),
                            declarations.stream().flatMap(Declaration::expressions))
                    .flatMap(nodes -> nodes)
                    .mapToInt(Node::depth)
                    .max()
                    .orElse(0);
        }
        return depth;
    }

    /** The groups of {@link #lets}. */
    public List<LetGroup> groups() {
        return allGroups().stream()
                .filter(group -> group.members().get(0).array().role() == Array.Role.LET)
                .toList();
    }

    /** The groups of all lets that have a formula, constant or not. */
    private List<LetGroup> allGroups() {
        List<LetGroup> groups = allGroups;
        if (groups == null) {
            List<Declaration.Let> lets = new ArrayList<>();
            for (Declaration declaration : declarations) {
                if (declaration instanceof Declaration.Let let) {
                    lets.add(let);
                } else if (declaration instanceof Declaration.Parameter constant
                        && !constant.overridable()
                        && constant.value() instanceof Initializer.Formula formula) {
                    lets.add(new Declaration.Let(constant.array(), formula.value()));
                }
            }
            groups = LetGroup.of(lets);
            allGroups = groups;
        }
        return groups;
    }

    /** The group of each array in {@link #allGroups}. */
    public Map<Array, LetGroup> groupsByArray() {
        Map<Array, LetGroup> known = groupsByArray;
        if (known == null) {
            Map<Array, LetGroup> groups = new HashMap<>();
            allGroups().forEach(group -> group.members().forEach(let -> groups.put(let.array(), group)));
            known = Collections.unmodifiableMap(groups);
            groupsByArray = known;
        }
        return known;
    }

    /** All that an evaluation computes: the lets' formulas, and then each root's total. */
    public List<Node> formulas() {
        return Stream.concat(
                        lets().stream().map(Declaration.Let::formula),
                        roots.stream().map(Root::total))
                .toList();
    }

    /** This model with the formulas of its lets and then of its roots rewritten. */
    public Formulation withFormulas(BiFunction<Site, Node, Node> rewrite) {
        return withFormulas(rewrite, new ArrayList<>());
    }

    /**
     * The same, where {@code rewrite} may put new declarations into {@code added}. They go before the group at hand.
     */
    public Formulation withFormulas(BiFunction<Site, Node, Node> rewrite, List<Declaration> added) {
        Map<Array, LetGroup> groups = groupsByArray();
        List<Declaration> rewritten = new ArrayList<>();
        for (Declaration declaration : declarations) {
            if (declaration instanceof Declaration.Let let) {
                LetGroup group = groups.getOrDefault(let.array(), NO_GROUP);
                rewritten.add(let.withFormula(rewrite.apply(new Site(let.nest(), let.array(), group), let.formula())));
                rewritten.addAll(rewritten.size() - 1 - group.positionOf(let.array()), added);
                added.clear();
            } else {
                rewritten.add(declaration);
            }
        }
        Node objective = rewrite.apply(new Site(LoopNest.OUTERMOST, null, NO_GROUP), objective());
        List<Constraint> newConstraints = new ArrayList<>();
        for (Constraint constraint : constraints) {
            LoopNest nest = constraint.body().nest();
            newConstraints.add(constraint.withBody(new Root(
                    nest,
                    rewrite.apply(
                            new Site(nest, null, NO_GROUP), constraint.body().formula()))));
        }
        rewritten.addAll(added);
        return new Formulation(rewritten, objective, newConstraints, maximizes);
    }

    /** This model with other declarations. */
    public Formulation withDeclarations(List<Declaration> replacements) {
        return new Formulation(replacements, objective(), constraints, maximizes);
    }

    /** This model without some lets, which nothing else reads. */
    public Formulation without(Set<Array> lets) {
        return withDeclarations(declarations.stream()
                .filter(declaration -> !lets.contains(declaration.array()))
                .toList());
    }

    public Formulation withoutConstraints() {
        return constraints.isEmpty() ? this : new Formulation(declarations, objective(), maximizes);
    }

    /** The model to generate code for, in which the values of the roots are numbered without gaps. */
    public Formulation withListedInstances() {
        return new Formulation(
                declarations,
                objective(),
                constraints.stream()
                        .map(each -> each.isRectangular() ? each : each.listed())
                        .toList(),
                maximizes);
    }

    /** For each root, the number of its first value. */
    public List<Node> offsets() {
        List<Node> offsets = new ArrayList<>();
        List<Node> sizes = new ArrayList<>();
        Node ofFamilies = Constant.ZERO;
        double literal = 0;
        for (Root root : roots) {
            offsets.add(ofFamilies.plus(literal));
            if (root.nest().size() instanceof Constant size) {
                literal += size.value();
            } else {
                sizes.add(root.nest().size());
                ofFamilies = Algebra.sum(sizes);
            }
        }
        return offsets;
    }

    /** The model whose one root is the sum of these roots' values times their {@link #WEIGHTS}, as a Lagrangian is. */
    public Formulation weighted() {
        if (roots.size() == 1) {
            return this;
        }
        List<Node> offsets = offsets();
        List<Node> totals = new ArrayList<>();
        for (Root root : roots) {
            Node weight = WEIGHTS.at(offsets.get(totals.size()).plus(root.nest().position()));
            totals.add(new Root(root.nest(), weight.times(root.formula())).total());
        }
        return new Formulation(declarations, Algebra.sum(totals), maximizes);
    }
}
