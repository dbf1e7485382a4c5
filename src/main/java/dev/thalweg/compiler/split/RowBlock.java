package dev.thalweg.compiler.split;

import dev.thalweg.column.Table;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.interpret.UnreadableCell;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Supervision;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of a table. While it stays in memory, it keeps its bindings and working space between passes. */
public final class RowBlock implements Serializable {
    private static final long serialVersionUID = 1;

    private record Ready(BlockInputs blockInputs, BoundModel bound, Map<Mode, Evaluator> evaluators) {}

    private final Table cells;
    private transient @Nullable Map<Integer, Ready> ready;

    public RowBlock(Table cells) {
        this.cells = cells;
    }

    public int rows() {
        return cells.rows();
    }

    /** This block's contributions, given how many of the table's rows come before it. */
    public synchronized Reply answer(
            BlockInputs blockInputs, List<Query> queries, long rowsBefore, Supervision supervision) {
        try {
            double[][] answers = new double[queries.size()][];
            for (int at = 0; at < answers.length; at++) {
                Query query = queries.get(at);
                answers[at] = answer(query, ready(blockInputs, query.part(), rowsBefore, supervision), supervision);
            }
            return new Reply(answers);
        } catch (MistakeException found) {
            Mistake first = found.mistakes().get(0);
            return new Reply(
                    rowsBefore == 0 || found instanceof UnreadableCell
                            ? first
                            : new Mistake(
                                    first.span(),
                                    first.message() + "; here row 1 is row " + (rowsBefore + 1)
                                            + " of the whole table"));
        }
    }

    private Ready ready(BlockInputs blockInputs, int part, long rowsBefore, Supervision supervision) {
        if (ready == null) {
            ready = new HashMap<>();
        }
        if (!ready.containsKey(part)) {
            // The parts of earlier inputs have given their constants, and won't be asked again.
            ready.values().removeIf(earlier -> !earlier.blockInputs().equals(blockInputs));
        }
        return ready.computeIfAbsent(
                part,
                same -> new Ready(
                        blockInputs,
                        blockInputs.bind(part, cells, rowsBefore, supervision),
                        new EnumMap<>(Mode.class)));
    }

    private static double[] answer(Query query, Ready part, Supervision supervision) {
        Evaluator evaluator = part.evaluators()
                .computeIfAbsent(
                        query.mode(),
                        mode -> part.blockInputs().code(query.part()).evaluator(part.bound(), mode));
        evaluator.supervise(supervision);
        try {
            return switch (query.need()) {
                case CHECK -> new double[] {part.bound().work()};
                case VALUE, GRADIENT -> valueAndGradient(query, evaluator, isWeighted(part.bound()));
                case HESSIAN_PRODUCT -> hessianProduct(query, evaluator);
                case NOT_FINITE -> requireFinite(query.point(), evaluator, part.bound(), supervision);
            };
        } catch (IndexFault fault) {
            // The interpreter meets the same index, and names it.
            part.bound().value(query.point());
            throw new MistakeException(
                    part.bound().formulation().objective().span(),
                    fault.getMessage() + " in a branch that the unknowns chose");
        }
    }

    private static boolean isWeighted(BoundModel bound) {
        return bound.blocks().stream().anyMatch(unknown -> unknown.name().startsWith(BlockModel.WEIGHTS));
    }

    private static double[] valueAndGradient(Query query, Evaluator evaluator, boolean weighted) {
        if (query.need() == Query.Need.VALUE && !weighted) {
            return new double[] {evaluator.value(query.point())};
        }
        double[] gradient = new double[query.point().length];
        double value = evaluator.gradient(query.point(), gradient);
        double[] answer = new double[query.answerLength()];
        if (weighted) {
            System.arraycopy(gradient, gradient.length - query.size(), answer, 0, query.size());
        } else {
            answer[0] = value;
        }
        System.arraycopy(gradient, 0, answer, query.size(), answer.length - query.size());
        return answer;
    }

    private static double[] hessianProduct(Query query, Evaluator evaluator) {
        double[] product = new double[query.point().length];
        evaluator.hessianProduct(query.point(), query.direction(), product);
        double[] answer = new double[query.answerLength()];
        System.arraycopy(product, 0, answer, query.size(), product.length);
        if (query.kind() != Reduction.Kind.SUM) {
            answer[0] = evaluator.value(query.point());
        }
        return answer;
    }

    private static double[] requireFinite(
            double[] point, Evaluator evaluator, BoundModel bound, Supervision supervision) {
        double[] gradient = new double[point.length];
        double value = evaluator.gradient(point, gradient);
        if (!Double.isFinite(value) || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
            Replay replay = bound.replay(point, supervision);
            Optional<Mistake> origin = replay.notFiniteValue().or(replay::notFiniteSlope);
            if (origin.isPresent()) {
                throw new MistakeException(List.of(origin.get()));
            }
        }
        return new double[0];
    }
}
