package dev.thalweg.compiler;

import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.curvature.Pattern;
import dev.thalweg.compiler.curvature.Program;
import dev.thalweg.compiler.curvature.Recorder;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Graph;
import dev.thalweg.solve.curvature.Tape;
import java.util.Arrays;
import java.util.Optional;

/** The Hessian that a model's recorded derivatives give, on any code path. */
final class AssembledHessian {
    private final Subject subject;
    private final Program program;
    private final Graph graph;

    AssembledHessian(Subject subject) {
        this.subject = subject;
        program = new Curvature(subject.compiled().formulation())
                .program(Curvature.Kind.HESSIAN)
                .orElseThrow();
        Pattern pattern = program.pattern(subject.bound(), Supervision.NONE).orElseThrow();
        graph = new Graph(
                pattern.unknowns(), pattern.intermediates(), pattern.owner(), pattern.first(), pattern.second());
    }

    double[][] tape(CodePath path, double[] point) {
        Recorder recorder = program.newRecorder(path.steer(subject.bound()), program.lengths(subject.bound()));

        return path.run(() -> recorder.record(point, new Supervision(2, () -> false)));
    }

    /** The product of the objective's Hessian, as that is written, with a direction. */
    double[] times(double[][] recorded, double[] direction) {
        Tape tape = new Tape() {
            @Override
            public double length() {
                return 0;
            }

            @Override
            public Optional<Graph> graph(Supervision supervision) {
                return Optional.of(graph);
            }

            @Override
            public Tape.Recorder newRecorder() {
                return (point, supervision) -> recorded;
            }
        };
        double[][] matrix = new double[direction.length][direction.length];
        DenseMatrix.of(tape, Supervision.NONE).orElseThrow().fill(direction, matrix, Supervision.NONE);
        double sign = subject.compiled().formulation().maximizes() ? -1 : 1;
        return Arrays.stream(matrix)
                .mapToDouble(row -> sign * Subject.dot(row, direction))
                .toArray();
    }
}
