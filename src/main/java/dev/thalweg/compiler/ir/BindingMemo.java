package dev.thalweg.compiler.ir;

import dev.thalweg.column.Gaps;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Keeps the results of one analysis for later bindings of the same formulation. It notes all that the analysis reads of
 * a binding, and a result serves any binding that agrees in that, whatever its other data. Threads may share it.
 */
public final class BindingMemo<T> {
    private static final int MOST_RESULTS = 16;

    /**
     * Beside a larger binding's solve the analysis costs little, and its result would hold memory for the model's life.
     */
    private static final int MOST_ELEMENTS = 10_000;

    private record Entry<T>(List<Predicate<Binding>> reads, T result) {
        boolean serves(Binding binding) {
            for (Predicate<Binding> agrees : reads) {
                if (!agrees.test(binding)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** The latest first. A race loses an entry at worst. */
    private volatile List<Entry<T>> entries = List.of();

    /** The result of {@code analysis}, which must read only the binding that it is given, and not keep that. */
    public T get(Binding binding, Function<Binding, T> analysis) {
        for (Entry<T> entry : entries) {
            if (entry.serves(binding)) {
                return entry.result;
            }
        }
        Observed observed = new Observed(binding);
        T result = analysis.apply(observed);
        if (observed.elements <= MOST_ELEMENTS) {
            entries = Stream.concat(
                            Stream.of(new Entry<>(List.copyOf(observed.reads.values()), result)), entries.stream())
                    .limit(MOST_RESULTS)
                    .toList();
        }
        return result;
    }

    private static final class Observed implements Binding {
        private final Binding binding;

        /** In the order of reading, so that a test reaches only what the analysis would. */
        final Map<List<Object>, Predicate<Binding>> reads = new LinkedHashMap<>();

        double elements;

        Observed(Binding binding) {
            this.binding = binding;
        }

        @Override
        public Shape shape(Array array) {
            Shape shape = binding.shape(array);
            note(List.of("shape", array), shape.size(), other -> shape.equals(other.shape(array)));
            return shape;
        }

        @Override
        public double[] values(Array constant) {
            double[] values = binding.values(constant);
            note(List.of("values", constant), values.length, other -> Arrays.equals(values, other.values(constant)));
            return values;
        }

        /** Gaps can't be compared, so a result that met any is not kept. */
        @Override
        public Map<Integer, Gaps> gaps(Array array) {
            Map<Integer, Gaps> gaps = binding.gaps(array);
            note(
                    List.of("gaps", array),
                    gaps.isEmpty() ? 0 : Double.POSITIVE_INFINITY,
                    other -> other.gaps(array).isEmpty());
            return gaps;
        }

        @Override
        public double work() {
            double work = binding.work();
            note(List.of("work"), 0, other -> other.work() == work);
            return work;
        }

        @Override
        public boolean indicesProven() {
            boolean proven = binding.indicesProven();
            note(List.of("proven"), 0, other -> other.indicesProven() == proven);
            return proven;
        }

        private void note(List<Object> read, double size, Predicate<Binding> agrees) {
            if (elements <= MOST_ELEMENTS && reads.putIfAbsent(read, agrees) == null) {
                elements += size;
            }
        }
    }
}
