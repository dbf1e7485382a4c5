package dev.thalweg.compiler.split;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.Binder;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.compiler.bind.Numbers;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.split.Query.Need;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A split model, bound to its inputs and to the cluster that holds its rows. Threads may share it. It and its
 * evaluators throw {@link MistakeException} for what a block finds.
 */
public final class SplitModel {
    private record Pass(List<Query> queries, List<double[]> answers) {}

    private final String text;
    private final Split split;
    private final Cluster cluster;
    private final Inputs inputs;
    private final Map<String, Numbers> constants;
    private final BoundModel rest;
    private final BoundModel outline;
    private final CompiledModel code;
    private final BlockInputs blockInputs;
    private final double workOfTask;

    /** A solver asks for a Hessian where it has just had the gradient, but through another evaluator. */
    private volatile @Nullable Pass last;

    /**
     * Splits a model, computes its constant totals, and checks every index in every block.
     *
     * @param loader is called only once the model is known to split
     */
    public SplitModel(
            Formulation formulation,
            String text,
            Inputs inputs,
            String table,
            Cluster.Loader loader,
            Supervision supervision) {
        this.text = text;
        this.inputs = inputs;
        split = Split.of(formulation, table);
        refuseRowOverrides(formulation);
        cluster = loader.load(split.table(), supervision);
        constants = new HashMap<>(inputs.overrides());
        constants.put(Rows.COUNT, Numbers.scalar((double) cluster.rows()));
        constants.put(Rows.WIDTH, Numbers.scalar(cluster.columns()));
        for (List<BlockModel> round : split.rounds(part -> !part.total().varies())) {
            computeConstants(round, supervision);
        }
        rest = bind(split.rest(), supervision);
        outline = bind(split.outline(), supervision);
        code = new CompiledModel(split.rest());
        List<BlockModel> varying =
                split.parts().stream().filter(part -> part.total().varies()).toList();
        blockInputs = new BlockInputs(text, split, varying, rest, cluster.unreadableColumns());
        List<Query> checks = varying.stream().map(Query::check).toList();
        double work = Arrays.stream(ask(blockInputs, checks, supervision))
                .mapToDouble(answer -> answer[0])
                .sum();
        workOfTask = work / Math.max(1, cluster.partitions());
    }

    private void refuseRowOverrides(Formulation formulation) {
        List<String> shared = Inputs.parameters(split.rest());
        for (Declaration.Parameter parameter : formulation.all(Declaration.Parameter.class)) {
            String name = parameter.array().name();
            if (inputs.overrides().containsKey(name) && !shared.contains(name)) {
                throw new MistakeException(
                        parameter.array().span(),
                        "'" + name + "' is computed row by row, where the rows lie, so it can't be given a value");
            }
        }
    }

    private BoundModel bind(Formulation formulation, Supervision supervision) {
        Map<String, Numbers> given = new HashMap<>(constants);
        given.keySet().retainAll(Inputs.parameters(formulation));
        return Binder.bind(formulation, text, new Inputs(given, inputs.tables(), inputs.limits()), supervision);
    }

    private void computeConstants(List<BlockModel> parts, Supervision supervision) {
        BoundModel known = bind(split.preparation(parts), supervision);
        List<Query> queries =
                parts.stream().map(part -> valueQuery(part, known)).toList();
        double[][] answers =
                ask(new BlockInputs(text, split, parts, known, cluster.unreadableColumns()), queries, supervision);
        for (int at = 0; at < answers.length; at++) {
            BlockModel part = parts.get(at);
            int[] lengths = part.total().isScalar() ? new int[0] : BlockInputs.lengthsOf(known.shape(part.output()));
            constants.put(part.total().array().name(), Numbers.array(answers[at], lengths));
        }
    }

    private static Query valueQuery(BlockModel part, BoundModel known) {
        int size = part.total().isScalar() ? 1 : known.shape(part.output()).size();
        int dimension = part.formulation().unknowns().stream()
                .mapToInt(unknown -> known.shape(unknown.array()).size())
                .sum();
        return Query.of(Need.VALUE, part, size, Mode.REVERSE, new double[dimension]);
    }

    private double[][] ask(BlockInputs sent, List<Query> queries, Supervision supervision) {
        return queries.isEmpty()
                ? new double[0][]
                : cluster.ask(sent, queries, supervision).answers(queries);
    }

    private double[][] askOrRecall(List<Query> queries, Supervision supervision) {
        if (queries.isEmpty()) {
            return new double[0][];
        }
        Pass pass = last;
        if (pass == null || !Query.areSame(pass.queries(), queries)) {
            pass = new Pass(queries, List.of(ask(blockInputs, queries, supervision)));
            last = pass;
        }
        return pass.answers().toArray(double[][]::new);
    }

    /** The model's names, shapes, constants, start, bounds and constraints. It can't evaluate the objective. */
    public BoundModel outline() {
        return outline;
    }

    /** Roughly how many nodes an evaluation visits in one partition. */
    public double workOfTask() {
        return workOfTask;
    }

    public SplitEvaluator evaluator(Mode mode) {
        return evaluator(mode, split::affectsObjective);
    }

    private SplitEvaluator evaluator(Mode mode, Predicate<BlockModel> needed) {
        List<List<Slot>> rounds = split.rounds(needed.and(part -> part.total().varies())).stream()
                .map(round ->
                        round.stream().map(part -> new Slot(part, rest, mode)).toList())
                .toList();
        List<Array> unknowns = outline.formulation().unknowns().stream()
                .map(Declaration::array)
                .toList();
        return new SplitEvaluator(
                this::askOrRecall,
                code.evaluator(rest, mode),
                rounds,
                Slot.positions(unknowns, rest),
                rest.dimension());
    }

    /** The elements of a let that doesn't go by row. */
    public double[] elements(Array let, double[] point) {
        double[] whole = evaluator(Mode.REVERSE, part -> true).withTotals(point);
        return rest.replay(whole, Supervision.NONE).elements(let);
    }

    /** Where a NaN or an infinity in the value or the gradient at this point first arises. */
    public Optional<Mistake> notFinite(double[] point, Supervision supervision) {
        SplitEvaluator evaluator = evaluator(Mode.REVERSE);
        evaluator.supervise(supervision);
        double[] gradient = new double[point.length];
        if (Double.isFinite(evaluator.gradient(point, gradient))
                && Arrays.stream(gradient).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        Replay replay = rest.replay(evaluator.withTotals(point), supervision);
        try {
            ask(blockInputs, evaluator.notFiniteQueries(), supervision);
        } catch (MistakeException inRows) {
            return Optional.of(inRows.mistakes().get(0));
        }
        return replay.notFiniteValue().or(replay::notFiniteSlope);
    }
}
