package dev.thalweg.model;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks up a problem's unknowns, lets, params and constraints. A name that isn't there throws {@link
 * IllegalArgumentException}.
 */
final class Names {
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private final Map<String, BoundModel.Block> blocks = new HashMap<>();
    private final List<Variable> unknowns = new ArrayList<>();
    private final List<Variable> lets = new ArrayList<>();
    private final List<ConstraintFamily> constraints = new ArrayList<>();

    Names(BoundModel bound) {
        for (Declaration declaration : bound.formulation().declarations()) {
            Array array = declaration.array();
            if (!(declaration instanceof Declaration.Table)) {
                Variable variable = new Variable(array, bound.shape(array));
                variables.put(array.name(), variable);
                if (declaration instanceof Declaration.Unknown) {
                    unknowns.add(variable);
                } else if (isLet(declaration)) {
                    lets.add(variable);
                }
            }
        }
        bound.blocks().forEach(block -> blocks.put(block.name(), block));
        bound.constraints().forEach(family -> constraints.add(new ConstraintFamily(family)));
    }

    private static boolean isLet(Declaration declaration) {
        return declaration instanceof Declaration.Let
                || (declaration instanceof Declaration.Parameter constant && !constant.overridable());
    }

    List<Variable> unknowns() {
        return Collections.unmodifiableList(unknowns);
    }

    List<Variable> lets() {
        return Collections.unmodifiableList(lets);
    }

    List<ConstraintFamily> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    ConstraintFamily constraint(String name) {
        return constraints.stream()
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Inputs.noSuch(
                        "constraint",
                        name,
                        constraints.stream().map(ConstraintFamily::name).toList())));
    }

    Variable variable(String name) {
        Variable variable = variables.get(name);
        if (variable == null) {
            throw new IllegalArgumentException(
                    Inputs.noSuch("var, let or param", name, List.copyOf(variables.keySet())));
        }
        return variable;
    }

    /** Copies the unknowns that both problems have from a point of the earlier one into a point of this one. */
    void carryOver(Names earlier, double[] from, double[] to) {
        for (Variable unknown : unknowns) {
            BoundModel.Block before = earlier.blocks.get(unknown.name());
            BoundModel.Block now = unknown(unknown.name());
            if (before == null) {
                continue;
            }
            int[][] places = new int[unknown.rank()][];
            for (int dimension = 0;
                    dimension < places.length && before.shape().dimensions().size() == places.length;
                    dimension++) {
                places[dimension] = placesIn(
                        before.shape().dimension(dimension), now.shape().dimension(dimension));
            }
            if (before.shape().dimensions().size() != places.length
                    || Arrays.asList(places).contains(null)) {
                throw new IllegalArgumentException("the earlier solution has " + earlier.variable(unknown.name())
                        + ", but this problem has " + unknown);
            }
            for (int position = 0; position < unknown.size(); position++) {
                int earlierPosition = earlierPosition(position, places, before.shape());
                if (earlierPosition >= 0) {
                    to[now.offset() + position] = from[before.offset() + earlierPosition];
                }
            }
        }
    }

    /** For each index, its place in the earlier dimension, or -1 for a new level; null if the two don't match. */
    private static int @Nullable [] placesIn(Shape.Dimension before, Shape.Dimension now) {
        if (before.labels().isEmpty() || now.labels().isEmpty()) {
            return before.equals(now) ? IntStream.range(0, now.length()).toArray() : null;
        }
        Map<String, Integer> places = new HashMap<>();
        before.labels().forEach(label -> places.put(label, places.size()));
        return now.labels().stream()
                .mapToInt(label -> places.getOrDefault(label, -1))
                .toArray();
    }

    private static int earlierPosition(int position, int[][] places, Shape before) {
        int earlier = 0;
        int rest = position;
        for (int dimension = places.length - 1, stride = 1; dimension >= 0; dimension--) {
            int place = places[dimension][rest % places[dimension].length];
            if (place < 0) {
                return -1;
            }
            earlier += place * stride;
            rest /= places[dimension].length;
            stride *= before.dimension(dimension).length();
        }
        return earlier;
    }

    BoundModel.Block unknown(String name) {
        BoundModel.Block block = blocks.get(name);
        if (block == null) {
            throw new IllegalArgumentException(Inputs.noSuch(
                    "unknown", name, unknowns.stream().map(Variable::name).toList()));
        }
        return block;
    }
}
