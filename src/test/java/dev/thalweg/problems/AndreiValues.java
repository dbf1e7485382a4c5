package dev.thalweg.problems;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * One row of {@code reference/andrei/values.csv}: a test function's value and gradient, computed with 50 digits.
 *
 * <p>With indices from 1, the point is the start x0, or if {@code shifted} it is x0[i] + 0.1 sin(i). The gradient is
 * given by its two norms, its ends and its product with the weights w[i] = cos(i).
 */
public record AndreiValues(
        String id,
        int n,
        boolean shifted,
        double value,
        double twoNorm,
        double maxNorm,
        double first,
        double last,
        double weighted) {
    private static final Path TABLE = Path.of("src/test/resources/reference/andrei/values.csv");

    /** Cancellation in ext-trigonometric costs plain double arithmetic about 1e-12. */
    private static final double TOLERANCE = 1e-10;

    /** All 300 rows: 75 functions, n = 12 and 1000, two points. */
    public static List<AndreiValues> all() {
        try {
            return Files.readAllLines(TABLE, UTF_8).stream()
                    .skip(1)
                    .map(AndreiValues::parse)
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static AndreiValues parse(String line) {
        String[] cells = line.split(",", -1);
        double[] figures =
                Arrays.stream(cells).skip(3).mapToDouble(Double::parseDouble).toArray();
        return new AndreiValues(
                cells[0],
                Integer.parseInt(cells[1]),
                cells[2].equals("shifted"),
                figures[0],
                figures[1],
                figures[2],
                figures[3],
                figures[4],
                figures[5]);
    }

    /** The function's model. */
    public Path file() {
        return Path.of("problems-dsl", "andrei", id + ".opt");
    }

    /** This row's point, from the model's start. */
    public double[] point(double[] start) {
        double[] point = new double[start.length];
        Arrays.setAll(point, i -> shifted ? start[i] + 0.1 * StrictMath.sin(i + 1) : start[i]);
        return point;
    }

    public void assertValue(double actual) {
        assertThat(actual).as("f of %s", this).isCloseTo(value, within(TOLERANCE * Math.abs(value)));
    }

    public void assertGradient(double[] gradient) {
        assertThat(gradient).as("the gradient of %s", this).hasSize(n);
        double squares = 0;
        double largest = 0;
        double product = 0;
        for (int i = 0; i < n; i++) {
            squares += gradient[i] * gradient[i];
            largest = Math.max(largest, Math.abs(gradient[i]));
            product += gradient[i] * StrictMath.cos(i + 1);
        }
        assertThat(new double[] {largest, gradient[0], gradient[n - 1]})
                .as("the max-norm and the ends of the gradient of %s", this)
                .containsExactly(new double[] {maxNorm, first, last}, within(TOLERANCE * maxNorm));
        assertThat(new double[] {Math.sqrt(squares), product})
                .as("the 2-norm and the weighted sum of the gradient of %s", this)
                .containsExactly(new double[] {twoNorm, weighted}, within(TOLERANCE * twoNorm));
    }

    @Override
    public String toString() {
        return id + " at n = " + n + (shifted ? ", shifted" : ", start");
    }
}
