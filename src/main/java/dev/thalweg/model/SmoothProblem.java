package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.Binder;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.epigraph.SmoothForm;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.SmoothEquivalent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The smooth equivalent of a problem with kinks, bound to the same inputs. Threads may share it. */
final class SmoothProblem {
    private final Problem written;
    private final SmoothForm form;
    private final Problem smooth;
    private final Map<Array, BoundModel.Block> blocks = new HashMap<>();

    private SmoothProblem(Problem written, SmoothForm form, Problem smooth) {
        this.written = written;
        this.form = form;
        this.smooth = smooth;
        smooth.bound().blocks().forEach(block -> blocks.put(block.declaration().array(), block));
    }

    /** Empty if no kink enters convexly, or if the further arrays would pass the limits on size. */
    static Optional<SmoothProblem> of(Problem written, Mode mode) {
        ParsedModel parsed = written.parsed();
        if (!written.backend().isWhole() || !written.bound().indicesProven()) {
            return Optional.empty();
        }
        try {
            return parsed.smooth().get().map(model -> {
                BoundModel bound = Binder.extend(
                        written.bound(),
                        model.form().formulation(),
                        parsed.restrictions().limits(),
                        Supervision.NONE);
                return new SmoothProblem(
                        written,
                        model.form(),
                        new Problem(model.parsed(), new LocalBackend(model.parsed(), bound), mode));
            });
        } catch (MistakeException tooLarge) {
            return Optional.empty();
        }
    }

    /** Empty if the constants leave no kink, or if one isn't finite at the start. */
    Optional<SmoothEquivalent> from(double[] start, Supervision supervision) {
        Lifting lifting = new Lifting(start, supervision);
        form.auxiliaries().forEach(lifting::fill);
        form.splits().forEach(lifting::split);
        if (lifting.count == 0 || !Arrays.stream(lifting.point).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return Optional.of(new SmoothEquivalent(
                smooth.target(), new Box(lifting.lower, lifting.upper), lifting.point, lifting.negativeParts));
    }

    /** The unknowns that are 0 at a point, and have a kink there. */
    BitSet atKinks(double[] point, Supervision supervision) {
        Lifting lifting = new Lifting(point, supervision);
        form.splits().forEach(lifting::split);
        BitSet found = new BitSet();
        for (int unknown = 0; unknown < point.length; unknown++) {
            found.set(unknown, point[unknown] == 0 && lifting.negativeParts[unknown] >= 0);
        }
        return found;
    }

    /** Whether there are kinks besides the {@code abs} of single unknowns. */
    boolean hasKinksOfFormulas() {
        return !form.auxiliaries().isEmpty();
    }

    /** The start and the bounds. A further unknown that no instance needs stays fixed at 0. */
    private final class Lifting {
        final double[] lower = Arrays.copyOf(written.lowerBounds(), smooth.dimension());
        final double[] upper = Arrays.copyOf(written.upperBounds(), smooth.dimension());
        final int[] negativeParts = new int[written.dimension()];
        final double[] point = new double[smooth.dimension()];
        private final Replay replay;
        int count;

        Lifting(double[] start, Supervision supervision) {
            Arrays.fill(negativeParts, -1);
            for (int i = 0; i < start.length; i++) {
                point[i] = Math.max(lower[i], Math.min(start[i], upper[i]));
            }
            replay = written.bound().replay(Arrays.copyOf(point, start.length), supervision);
        }

        void fill(SmoothForm.Auxiliary auxiliary) {
            int offset = blockOf(auxiliary.array()).offset();
            List<Node> nodes = List.of(auxiliary.position(), auxiliary.value(), auxiliary.lower(), auxiliary.upper());
            replay.forEachInstance(auxiliary.nest(), nodes, values -> {
                int unknown = offset + (int) values[0];
                point[unknown] = values[1];
                lower[unknown] = values[2];
                upper[unknown] = values[3];
                count++;
            });
        }

        void split(SmoothForm.Split split) {
            BoundModel.Block own = blockOf(split.element().array());
            replay.forEachInstance(split.nest(), split.element().operands(), indices -> {
                int offset = 0;
                for (int position = 0; position < indices.length; position++) {
                    Shape.Dimension dimension = own.shape().dimension(position);
                    offset = offset * dimension.length() + (int) indices[position] - dimension.first();
                }
                split(own.offset() + offset, blockOf(split.negative()).offset() + offset);
            });
        }

        private void split(int positive, int negative) {
            if (negativeParts[positive] < 0) {
                negativeParts[positive] = negative;
                lower[negative] = Math.max(0, -upper[positive]);
                upper[negative] = Math.max(0, -lower[positive]);
                point[negative] = Math.max(0, -point[positive]);
                lower[positive] = Math.max(0, lower[positive]);
                upper[positive] = Math.max(0, upper[positive]);
                point[positive] = Math.max(0, point[positive]);
                count++;
            }
        }

        private BoundModel.Block blockOf(Array array) {
            return Objects.requireNonNull(blocks.get(array));
        }
    }
}
