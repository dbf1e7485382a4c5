package dev.thalweg.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class ChartTest {
    private static byte[] svg(String label, Series.Kind kind, Axis.Scale scale, double[] x, double[] y)
            throws IOException {
        Chart chart = new Chart(
                label,
                Axis.covering(label, Axis.Scale.LINEAR, 0.05, x),
                Axis.covering(label, scale, 0.05, y),
                List.of(new Series(label, kind, Style.distinct(0), x, y)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageFormat.SVG.draw(List.of(chart), out);
        return out.toByteArray();
    }

    @Test
    void aUsersNameStaysText() throws Exception {
        String name = "<script>a&b</script> θ";
        double[] values = {1, 2};
        byte[] svg = svg(name + (char) 1, Series.Kind.LINE, Axis.Scale.LINEAR, values, values);
        Document page =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
        assertThat(page.getElementsByTagName("script").getLength()).isZero();
        assertThat(page.getDocumentElement().getTextContent()).contains(name);
    }

    @Test
    void awkwardValuesGiveAFinitePicture() throws IOException {
        double[][] cases = {
            {},
            {0},
            {5, 5},
            {Double.NaN, 1},
            {-Double.MAX_VALUE, Double.MAX_VALUE},
            {4.9e-324, 1e308},
            {1, 1 + 1e-15},
            {0, 4.9e-324},
            {Double.NEGATIVE_INFINITY, 0}
        };
        for (double[] values : cases) {
            for (Axis.Scale scale : List.of(Axis.Scale.LINEAR, Axis.Scale.LOG10)) {
                byte[] svg = svg("", Series.Kind.LINE_AND_POINTS, scale, values, values);
                assertThat(new String(svg, StandardCharsets.UTF_8)).doesNotContain("NaN", "Infinity", "inf");
            }
        }
    }

    @Test
    void manyPointsMakeASmallFile() throws IOException {
        Random random = new Random(1);
        double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] y = IntStream.range(0, x.length)
                .mapToDouble(at -> at + 2000 * random.nextGaussian())
                .toArray();
        assertThat(svg("", Series.Kind.POINTS, Axis.Scale.LINEAR, x, y).length).isLessThan(600_000);
        assertThat(svg("", Series.Kind.LINE, Axis.Scale.LINEAR, x, x).length).isLessThan(30_000);
    }

    @Test
    void ticksStandAtRoundValues() {
        assertThat(new Axis("", Axis.Scale.LOG2, 1, 16).ticks())
                .extracting(Axis.Tick::text)
                .containsExactly("1", "2", "4", "8", "16");
        assertThat(new Axis("", Axis.Scale.LINEAR, -0.25, 0.35).ticks())
                .extracting(Axis.Tick::text)
                .containsExactly("-0.2", "-0.1", "0", "0.1", "0.2", "0.3");
        assertThat(new Axis("", Axis.Scale.COUNT, 0, 2).ticks())
                .extracting(Axis.Tick::text)
                .containsExactly("0", "1", "2");
    }

    @Test
    void stylesDifferWithoutColour() {
        assertThat(IntStream.range(0, 80)
                        .mapToObj(Style::distinct)
                        .map(style -> List.of(style.dashes(), style.mark(), style.hollow())))
                .doesNotHaveDuplicates();
    }

    @Test
    void eachStrokeOfABowlsContoursLiesOnOneCircle() {
        Axis axis = new Axis("", Axis.Scale.LINEAR, -1, 1);
        Series contours = Contours.of((x, y) -> x * x + y * y, axis, axis, 60);
        assertThat(contours.x().length).isGreaterThan(1000);
        for (int at = 0; at < contours.x().length; at += 3) {
            assertThat(Math.hypot(contours.x()[at], contours.y()[at]))
                    .isCloseTo(Math.hypot(contours.x()[at + 1], contours.y()[at + 1]), within(2e-3));
        }
    }
}
