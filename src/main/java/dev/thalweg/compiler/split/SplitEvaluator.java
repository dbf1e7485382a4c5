package dev.thalweg.compiler.split;

import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.split.Query.Need;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Joins the totals and the rest of a model by the chain rule. A value with its gradient takes one pass a round, because
 * each scalar total brings its own gradient. An array of totals brings one gradient for all, under weights that are
 * guessed beforehand; where the objective isn't linear in them, that takes a second pass.
 */
public final class SplitEvaluator implements Evaluator {
    private final BiFunction<List<Query>, Supervision, double[][]> pass;
    private final Evaluator rest;
    private final List<List<Slot>> rounds;
    private final int[] unknowns;
    private final double[] point;
    private final double[] adjoint;
    private boolean differentiated;
    private Supervision supervision = Supervision.NONE;

    /** @param unknowns where the model's own unknowns stand in a point of the rest, which has {@code dimension} */
    SplitEvaluator(
            BiFunction<List<Query>, Supervision, double[][]> pass,
            Evaluator rest,
            List<List<Slot>> rounds,
            int[] unknowns,
            int dimension) {
        this.pass = pass;
        this.rest = rest;
        this.rounds = rounds;
        this.unknowns = unknowns;
        this.point = new double[dimension];
        this.adjoint = new double[dimension];
    }

    @Override
    public void supervise(Supervision replacement) {
        supervision = replacement;
        rest.supervise(replacement);
    }

    @Override
    public double value(double[] own) {
        return rest.value(withTotals(own));
    }

    /** The point of the rest. The next call reuses the array. */
    double[] withTotals(double[] own) {
        moveTo(own);
        rounds.forEach(round -> ask(Need.VALUE, round));
        return point;
    }

    @Override
    public double gradient(double[] own, double[] gradient) {
        moveTo(own);
        for (List<Slot> round : rounds) {
            guessWeights(round);
            ask(Need.GRADIENT, round);
        }
        double value = rest.gradient(point, adjoint);
        for (int at = rounds.size() - 1; at >= 0; at--) {
            ask(Need.GRADIENT, select(rounds.get(at), slot -> slot.weigh(adjoint)));
            rounds.get(at).forEach(slot -> slot.pushBack(adjoint));
        }
        differentiated = true;
        System.arraycopy(Slot.gather(adjoint, unknowns), 0, gradient, 0, gradient.length);
        return value;
    }

    /** Totals not yet known stand at 1, so that no result depends on an earlier call. */
    private void moveTo(double[] own) {
        differentiated = false;
        Arrays.fill(point, 1);
        scatter(own, point);
    }

    private double[] scatter(double[] own, double[] vector) {
        for (int at = 0; at < unknowns.length; at++) {
            vector[unknowns[at]] = own[at];
        }
        return vector;
    }

    private void guessWeights(List<Slot> round) {
        if (!round.stream().allMatch(Slot::isScalar)) {
            try {
                rest.gradient(point, adjoint);
            } catch (IndexFault causedByTheStandIns) {
                Arrays.fill(adjoint, 1);
            }
            round.forEach(slot -> slot.weigh(adjoint));
        }
    }

    private void ask(Need need, List<Slot> slots) {
        double[][] answers =
                pass.apply(slots.stream().map(slot -> slot.query(need, point)).toList(), supervision);
        for (int at = 0; at < answers.length; at++) {
            slots.get(at).accept(answers[at], point);
        }
    }

    private static List<Slot> select(List<Slot> slots, Predicate<Slot> chosen) {
        return slots.stream().filter(chosen).toList();
    }

    /** For each total, a query for where it first isn't finite at the last point. */
    List<Query> notFiniteQueries() {
        return rounds.stream()
                .flatMap(List::stream)
                .map(slot -> slot.query(Need.NOT_FINITE, point))
                .toList();
    }

    @Override
    public double slope(double[] own, double[] direction) {
        differentiateAt(own);
        double slope = 0;
        for (int at = 0; at < unknowns.length; at++) {
            slope += direction[at] == 0 ? 0 : direction[at] * adjoint[unknowns[at]];
        }
        return slope;
    }

    private void differentiateAt(double[] own) {
        if (!differentiated || !Arrays.equals(own, Slot.gather(point, unknowns))) {
            gradient(own, new double[own.length]);
        }
    }

    @Override
    public void hessianProduct(double[] own, double[] direction, double[] product) {
        System.arraycopy(hessianProducts(own, new double[][] {direction})[0], 0, product, 0, product.length);
    }

    /** The Hessian times each direction. After a gradient at the same point, scalar totals need one pass for all. */
    public double[][] hessianProducts(double[] own, double[][] directions) {
        differentiateAt(own);
        int count = directions.length;
        double[][] tangents = new double[count][];
        Arrays.setAll(tangents, each -> scatter(directions[each], new double[point.length]));
        double[][] changes = new double[count][point.length];
        for (List<Slot> round : rounds) {
            for (Slot slot : select(round, Slot::isScalar)) {
                Arrays.stream(tangents).forEach(slot::enterTangent);
            }
            askProducts(
                    select(round, slot -> !slot.isScalar()),
                    tangents,
                    changes,
                    (slot, each, product) -> slot.enterTangents(product, tangents[each]));
        }
        for (int each = 0; each < count; each++) {
            rest.hessianProduct(point, tangents[each], changes[each]);
        }
        Receiver addition = (slot, each, product) -> slot.pushBack(product, adjoint, changes[each]);
        List<Slot> all = rounds.stream().flatMap(List::stream).toList();
        askProducts(select(all, Slot::isScalar), tangents, changes, addition);
        for (int at = rounds.size() - 1; at >= 0; at--) {
            askProducts(select(rounds.get(at), slot -> !slot.isScalar()), tangents, changes, addition);
            for (Slot slot : select(rounds.get(at), Slot::isScalar)) {
                Arrays.stream(changes).forEach(slot::pushBack);
            }
        }
        return Arrays.stream(changes)
                .map(change -> Slot.gather(change, unknowns))
                .toArray(double[][]::new);
    }

    private interface Receiver {
        void receive(Slot slot, int direction, double[] product);
    }

    private void askProducts(List<Slot> slots, double[][] tangents, double[][] weightTangents, Receiver receiver) {
        List<Query> queries = new ArrayList<>();
        for (Slot slot : slots) {
            for (int each = 0; each < tangents.length; each++) {
                queries.add(slot.productQuery(point, tangents[each], weightTangents[each]));
            }
        }
        double[][] answers = pass.apply(queries, supervision);
        for (int at = 0; at < answers.length; at++) {
            receiver.receive(slots.get(at / tangents.length), at % tangents.length, answers[at]);
        }
    }
}
