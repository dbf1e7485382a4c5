package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.sparse.Groups;
import dev.thalweg.solve.sparse.IntList;
import dev.thalweg.solve.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Applies the chain rule to a {@link Graph} once, and writes down the arithmetic as a {@link Recipe}.
 *
 * <p>An intermediate value with a short gradient is substituted. Substituting any other, such as a shared sum or a late
 * step of a recurrence, would fill the matrix. It is kept instead, as two more variables: a multiplier, whose row is
 * the value's linearized definition, and then the value itself. Eliminating those from the larger, sparse matrix would
 * leave the exact Hessian.
 *
 * <p>A constraint is an intermediate value too. It gets a multiplier's row alone, right after the unknowns.
 */
final class Condenser {
    private static final int NONE = Graph.NONE;

    private static final int LONGEST_GRADIENT = 32;

    /** The gradients along a recurrence keep growing, so cutting them early costs least. */
    private static final int LONGEST_GRADIENT_IN_RECURRENCE = 4;

    private static final int DEPTH_OF_RECURRENCE = 3;

    private final Graph graph;
    private final boolean full;
    private final Supervision supervision;
    private final Groups slopes;
    private final Draft draft;
    private final int[] cellOfEntry;
    private final int firstAdjoint;

    /** By vertex: its variable, or none if it is substituted. */
    private final int[] variable;

    /** By intermediate: the first of its gradient's consecutive cells. */
    private final int[] gradientStart;

    private final int[] gradientLength;

    private final int[] depth;

    private final IntList keptGradients = new IntList();
    private final IntList found = new IntList();
    private final int[] seenBy;
    private final int[] cellOfVariable;
    private int variables;

    private Condenser(Graph graph, boolean full, Supervision supervision) {
        this.graph = graph;
        this.full = full;
        this.supervision = supervision;
        int intermediates = graph.objective - graph.unknowns;
        slopes = new Groups(intermediates + 1, sink -> {
            for (int entry = 0; entry < graph.first.length; entry++) {
                if (graph.first[entry] != NONE && graph.second[entry] == NONE) {
                    sink.add(graph.owner[entry] - graph.unknowns, entry);
                }
            }
        });
        draft = new Draft(graph.first.length);
        cellOfEntry = draft.cellOfEntry;
        variables = graph.unknowns;
        variable = new int[graph.objective];
        Arrays.setAll(variable, vertex -> vertex < graph.unknowns ? vertex : NONE);
        variables += graph.constraints;
        gradientStart = new int[intermediates];
        gradientLength = new int[intermediates];
        depth = new int[intermediates];
        seenBy = new int[graph.unknowns + 2 * intermediates];
        cellOfVariable = new int[seenBy.length];
        firstAdjoint = draft.cells();
        for (int index = 0; index < intermediates; index++) {
            draft.newCell();
        }
    }

    /**
     * Empty if the recipe would hold more than {@code budget} integers.
     *
     * @param full whether to substitute every intermediate value, for a full pattern
     */
    static Optional<Condenser> of(Graph graph, boolean full, long budget, Supervision supervision) {
        Condenser condenser = new Condenser(graph, full, supervision);
        return condenser.condense(budget) ? Optional.of(condenser) : Optional.empty();
    }

    private boolean condense(long budget) {
        int[] order = Dependencies.argumentsFirst(graph, slopes);
        if (order.length < depth.length) {
            return false;
        }
        for (int vertex : order) {
            addGradient(vertex);
            if (exceeds(budget, vertex)) {
                return false;
            }
        }
        addAdjoints(graph.objective);
        for (int at = order.length - 1; at >= 0; at--) {
            addAdjoints(order[at]);
        }
        for (int entry = 0; entry < cellOfEntry.length; entry++) {
            if (graph.first[entry] != NONE && graph.second[entry] != NONE) {
                addCurvature(entry);
            }
            if (exceeds(budget, entry)) {
                return false;
            }
        }
        return true;
    }

    private boolean exceeds(long budget, int step) {
        if (step % 4096 == 0) {
            supervision.poll();
        }
        return draft.size() > budget;
    }

    private int adjoint(int vertex) {
        return firstAdjoint + vertex - graph.unknowns;
    }

    /** The number of variables by which a vertex changes. */
    private int width(int vertex) {
        return variable[vertex] != NONE ? 1 : gradientLength[vertex - graph.unknowns];
    }

    private int slopeCell(int vertex, int term) {
        return variable[vertex] != NONE ? Draft.ONE : gradientStart[vertex - graph.unknowns] + term;
    }

    private int slopeVariable(int vertex, int term) {
        return variable[vertex] != NONE ? variable[vertex] : draft.column(slopeCell(vertex, term));
    }

    private void addGradient(int vertex) {
        int index = vertex - graph.unknowns;
        int[] reached = variablesReached(index);
        int longest = depth[index] >= DEPTH_OF_RECURRENCE ? LONGEST_GRADIENT_IN_RECURRENCE : LONGEST_GRADIENT;
        int multiplier = index < graph.constraints ? vertex : NONE;
        boolean keeps = multiplier == NONE && !full && reached.length > longest;
        if (keeps) {
            multiplier = variables++;
            variable[vertex] = variables++;
            draft.addProduct(draft.newCell(multiplier, variable[vertex]), Draft.ONE, Draft.MINUS_ONE);
        }
        gradientStart[index] = draft.cells();
        gradientLength[index] = reached.length;
        for (int column : reached) {
            cellOfVariable[column] = draft.newCell(multiplier, column);
            if (keeps) {
                keptGradients.add(multiplier);
                keptGradients.add(column);
            }
        }
        for (int at = slopes.start[index]; at < slopes.start[index + 1]; at++) {
            int entry = slopes.items[at];
            int argument = graph.first[entry];
            if (argument < graph.unknowns) {
                cellOfEntry[entry] = cellOfVariable[argument];
                continue;
            }
            cellOfEntry[entry] = draft.newCell();
            for (int term = 0; term < width(argument); term++) {
                draft.addProduct(
                        cellOfVariable[slopeVariable(argument, term)], cellOfEntry[entry], slopeCell(argument, term));
            }
        }
    }

    private int[] variablesReached(int index) {
        found.clear();
        for (int at = slopes.start[index]; at < slopes.start[index + 1]; at++) {
            int argument = graph.first[slopes.items[at]];
            if (argument >= graph.unknowns) {
                depth[index] = Math.max(depth[index], depth[argument - graph.unknowns] + 1);
            }
            for (int term = 0; term < width(argument); term++) {
                int reached = slopeVariable(argument, term);
                if (seenBy[reached] != index + 1) {
                    seenBy[reached] = index + 1;
                    found.add(reached);
                }
            }
        }
        int[] sorted = found.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private void addAdjoints(int owner) {
        int index = owner - graph.unknowns;
        for (int at = slopes.start[index]; at < slopes.start[index + 1]; at++) {
            int entry = slopes.items[at];
            int argument = graph.first[entry];
            if (argument >= graph.unknowns && owner == graph.objective) {
                cellOfEntry[entry] = adjoint(argument);
            } else if (argument >= graph.unknowns) {
                draft.addProduct(adjoint(argument), adjoint(owner), cellOfEntry[entry]);
            }
        }
    }

    private void addCurvature(int entry) {
        int left = graph.first[entry];
        int right = graph.second[entry];
        boolean direct = variable[left] != NONE && variable[right] != NONE;
        int weight = direct ? draft.newCell(variable[left], variable[right]) : draft.newCell();
        cellOfEntry[entry] = weight;
        if (graph.owner[entry] != graph.objective) {
            cellOfEntry[entry] = draft.newCell();
            draft.addProduct(weight, adjoint(graph.owner[entry]), cellOfEntry[entry]);
        }
        if (full && variable[left] == NONE && variable[right] == NONE) {
            if (width(left) > 0 && width(right) > 0) {
                draft.addOuterProduct(weight, slopeCell(left, 0), width(left), slopeCell(right, 0), width(right));
            }
        } else if (!direct) {
            listOuterProduct(weight, variable[right] == NONE ? left : right, variable[right] == NONE ? right : left);
        }
    }

    private void listOuterProduct(int weight, int left, int right) {
        for (int a = 0; a < width(left); a++) {
            int factor = weight;
            if (variable[left] == NONE) {
                factor = draft.newCell();
                draft.addProduct(factor, weight, slopeCell(left, a));
            }
            for (int b = 0; b < width(right); b++) {
                draft.addProduct(
                        draft.newCell(slopeVariable(left, a), slopeVariable(right, b)), factor, slopeCell(right, b));
            }
        }
    }

    int variables() {
        return variables;
    }

    /** Pairs of a multiplier and a variable of its definition. A definition comes after those that it uses. */
    int[] definitions() {
        return keptGradients.toArray();
    }

    SymmetricPattern pattern() {
        return draft.pattern(variables, full ? graph.unknowns : 0);
    }

    int unknowns() {
        return graph.unknowns;
    }

    int constraints() {
        return graph.constraints;
    }

    /** The constraints' variables, and the first of each kept value's two. */
    BitSet multipliers() {
        BitSet multipliers = new BitSet();
        multipliers.set(unknowns(), unknowns() + constraints());
        for (int kept = unknowns() + constraints(); kept < variables; kept += 2) {
            multipliers.set(kept);
        }
        return multipliers;
    }

    Recipe recipe(SymmetricPattern pattern) {
        return draft.recipe(pattern);
    }
}
