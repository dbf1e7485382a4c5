package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.Optional;

/** The tape of a weighted objective plus a term in each constraint, made from a tape of their own derivatives. */
public final class LagrangianTape implements Tape {
    /** The terms at a point. */
    public interface Terms {
        /** Stores each term's slope by its constraint and half its curvature, and returns the objective's weight. */
        double at(double[] point, double[] slopes, double[] halfCurvatures);
    }

    private final Tape own;
    private final int constraints;
    private final boolean curved;
    private final Terms terms;

    /** @param curved whether the terms are penalties. If not, they are linear, and the matrix holds the Jacobian. */
    public LagrangianTape(Tape own, int constraints, boolean curved, Terms terms) {
        this.own = own;
        this.constraints = constraints;
        this.curved = curved;
        this.terms = terms;
    }

    @Override
    public double length() {
        return own.length() + 2.0 * constraints;
    }

    @Override
    public double chainedLength() {
        return own.chainedLength();
    }

    @Override
    public double slopeLength() {
        return own.slopeLength();
    }

    @Override
    public Optional<Graph> graph(Supervision supervision) {
        return own.graph(supervision).map(graph -> graph.withTerms(constraints, curved));
    }

    @Override
    public Recorder newRecorder() {
        Recorder recorder = own.newRecorder();
        Graph graph = own.graph(Supervision.NONE).orElseThrow();
        double[] slopes = new double[constraints];
        double[] halfCurvatures = new double[curved ? constraints : 0];
        return (point, supervision) -> {
            double weight = terms.at(point, slopes, halfCurvatures);
            double[][] parts = recorder.record(point, supervision);
            weighObjective(graph, parts, weight);
            double[][] all = Arrays.copyOf(parts, parts.length + 2);
            all[parts.length] = slopes;
            all[parts.length + 1] = halfCurvatures;
            return all;
        };
    }

    private static void weighObjective(Graph graph, double[][] parts, double weight) {
        int first = 0;
        for (double[] part : parts) {
            for (int at = 0; at < part.length && weight != 1; at++) {
                if (graph.owner[first + at] == graph.objective) {
                    part[at] = weight == 0 ? 0 : weight * part[at];
                }
            }
            first += part.length;
        }
    }
}
