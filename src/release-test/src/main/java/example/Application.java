package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.model.Differentiation;
import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Fits a decay through the API alone, and checks that the library left the rest of the application as it was. */
public final class Application {
    private static final Model DECAY = Model.parse("""
            data obs
            var height = 5
            var rate = 1
            minimize sum((obs.y[k] - height * exp(-rate * obs.t[k]))^2 for k in 1..len(obs))
            """);

    private Application() {}

    /** @param arguments the Maven profile */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path workbook = workbook();
        Optional<Object> apfloat = apfloatSettings();
        Object properties = System.getProperties().clone();

        Model model = DECAY.withData("obs", Map.of("t", new double[] {0, 1, 2, 3}, "y", new double[] {8, 4, 2, 1}));
        fit(model);
        fit(model.withDifferentiation(Differentiation.FORWARD));
        if (arguments[0].equals("without-symja")) {
            requireRefusal(model.withDifferentiation(Differentiation.SYMBOLIC), "Symja");
        } else {
            fit(model.withDifferentiation(Differentiation.SYMBOLIC));
        }
        if (arguments[0].equals("with-others")) {
            fit(DECAY.withData("obs", workbook));
        } else {
            requireRefusal(DECAY.withData("obs", workbook), "fastexcel-reader");
        }
        solveLongEnoughForVectors();

        require(
                apfloat.equals(apfloatSettings()),
                "apfloat's settings changed from " + apfloat + " to " + apfloatSettings());
        require(properties.equals(System.getProperties()), "a system property changed");
        System.out.println("all is well");
    }

    private static void fit(Model model) {
        Solution fit = model.compile().solve();
        require(fit.converged(), fit.message());
        require(Math.abs(fit.scalar("height") - 8) < 1e-5, "the height is " + fit.scalar("height"));
        require(Math.abs(fit.scalar("rate") - Math.log(2)) < 1e-5, "the rate is " + fit.scalar("rate"));
        require(
                fit.uncertainty().quantile() > 4,
                "Student's quantile is " + fit.uncertainty().quantile());
    }

    private static void solveLongEnoughForVectors() {
        Solution solution = Model.parse("var x[1..3000] = 1 minimize sum(exp(x[i]) - x[i] for i in 1..3000)")
                .compile()
                .solve();
        require(Math.abs(solution.value() - 3000) < 1e-6, "the minimum is " + solution.value());
    }

    private static void requireRefusal(Model model, String missing) {
        try {
            fit(model);
        } catch (RuntimeException refusal) {
            require(String.valueOf(refusal.getMessage()).contains(missing), "the refusal is " + refusal);
            return;
        }
        throw new AssertionError("the fit ran without " + missing);
    }

    /** Empty where the application can't see apfloat. */
    private static Optional<Object> apfloatSettings() throws ReflectiveOperationException {
        try {
            Class<?> context = Class.forName("org.apfloat.ApfloatContext");
            return Optional.of(context.getMethod("getProperties")
                    .invoke(context.getMethod("getGlobalContext").invoke(null)));
        } catch (ClassNotFoundException absent) {
            return Optional.empty();
        }
    }

    /** The same four rows, with the fewest parts that make a workbook. */
    private static Path workbook() throws IOException {
        StringBuilder rows =
                new StringBuilder("<row r='1'><c r='A1' t='str'><v>t</v></c><c r='B1' t='str'><v>y</v></c></row>");
        for (int t = 0; t < 4; t++) {
            rows.append("<row r='%1$s'><c r='A%1$s'><v>%2$s</v></c><c r='B%1$s'><v>%3$s</v></c></row>"
                    .formatted(t + 2, t, 8 >> t));
        }
        String relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + type
                        + "styles+xml'/></Types>",
                "xl/styles.xml",
                "<styleSheet/>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + relationships
                        + "'><sheets><sheet name='obs' sheetId='1' r:id='s'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='s' Target='worksheets/sheet1.xml'/></Relationships>",
                "xl/worksheets/sheet1.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        Path file = Path.of("target", "obs.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
