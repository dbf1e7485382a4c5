package dev.thalweg.benchmark;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs one section of the benchmark. Further arguments name the functions to keep to, or the model of a process that a
 * section starts.
 */
public final class SideBySide {
    private SideBySide() {}

    public static void main(String[] arguments) throws IOException {
        List<String> chosen = List.of(arguments).subList(1, arguments.length);
        List<String> names = chosen.isEmpty() ? Case.NAMES : chosen;
        switch (arguments[0]) {
            case "gradients", "scalar" -> Gradients.besideHandWritten(names);
            case "derivatives" -> Gradients.derivativeCosts();
            case "solves" -> Solves.besidePeers(names);
            case "small-fits" -> SmallFits.besideHandWritten(chosen);
            case "streaming" -> Streaming.measure();
            case "threads" -> Gradients.threads();
            case "growth" -> Growth.withUnknowns();
            case "limits" -> Growth.atTheLimits();
            case "applied" -> Gradients.ofOneModel(load(chosen));
            case "constrained" -> Solves.ofOneModel(load(chosen));
            case "application" ->
                ColdStart.solveAsAnApplication(Path.of(chosen.get(0)), Integer.parseInt(chosen.get(1)));
            case "cold" -> ColdStart.besideSciPy();
            case "one-off" -> ColdStart.besideScalarCode();
            default -> throw new IllegalArgumentException("there is no section named " + arguments[0]);
        }
    }

    /** From a file's name, and settings as name=value. */
    private static Problem load(List<String> arguments) {
        Model model = Model.load(Path.of(arguments.get(0)));
        for (String setting : arguments.subList(1, arguments.size())) {
            String[] sides = setting.split("=", 2);
            model = model.with(sides[0], Double.parseDouble(sides[1]));
        }
        return model.compile();
    }
}
