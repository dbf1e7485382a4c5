package dev.thalweg.solve.preset;

import dev.thalweg.machine.Spelling;
import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.linesearch.AcceleratedSearch;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.Ending;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StoppingTest;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A preset with the user's changes, each checked as it is made. It doesn't change once it has been handed out. */
public final class Recipe implements Driver {
    private static final List<String> PART_KEYS = List.of("search", "restart", "stop", "accelerate", "preconditioner");

    private final Preset preset;
    private Spec spec;
    private String partsText = "";
    private Method method;
    private LineSearches.Maker search;
    private Supplier<Restart> restart;
    private StoppingTests.Choice stop;
    private boolean accelerated;
    private Preconditioners.Maker preconditioner = Preconditioners.NONE;
    private OptionalDouble tolerance = OptionalDouble.empty();
    private boolean testWasChosen;
    private boolean stepWasChosen;
    private boolean ownFormula;

    private Recipe(Spec spec) {
        this.spec = spec;
        preset = Presets.named(spec.name());
        method = preset.part().make(spec.settings());
        search = LineSearches.parse(preset.search());
        restart = Restarts.parse(preset.restart());
        stop = StoppingTests.parse("max-norm");
        accelerated = preset.accelerated();
    }

    private Recipe(Recipe other) {
        preset = other.preset;
        spec = other.spec;
        partsText = other.partsText;
        method = other.method;
        search = other.search;
        restart = other.restart;
        stop = other.stop;
        accelerated = other.accelerated;
        preconditioner = other.preconditioner;
        tolerance = other.tolerance;
        testWasChosen = other.testWasChosen;
        stepWasChosen = other.stepWasChosen;
        ownFormula = other.ownFormula;
    }

    /** Reads a method's {@link Spec}, and then any parts as {@code /search=SPEC}, {@code /restart=SPEC} and so on. */
    public static Recipe parse(String text) {
        String lowered = text.toLowerCase(Locale.ROOT);
        String[] pieces = lowered.indexOf('/') < 0 ? new String[] {lowered} : splitParts(lowered);
        Recipe recipe = new Recipe(Spec.parse(pieces[0]));
        for (int i = 1; i < pieces.length; i++) {
            int equals = pieces[i].indexOf('=');
            String key = pieces[i].substring(0, equals).strip();
            String value = pieces[i].substring(equals + 1).strip();
            recipe = switch (key) {
                case "search" -> recipe.withSearch(value);
                case "restart" -> recipe.withRestart(value);
                case "stop" -> recipe.withStop(value);
                case "accelerate" -> recipe.withAcceleration(truth(value));
                default -> recipe.withPreconditioner(value);
            };
            recipe.partsText += "/" + key + "=" + value;
        }
        return recipe;
    }

    private static String[] splitParts(String text) {
        for (String setting : text.substring(text.indexOf('/') + 1).split("/", -1)) {
            String key = setting.split("=", -1)[0].strip();
            // No parameter's name is near a part's key, so one that is near is a slip.
            if (!PART_KEYS.contains(key) && Spelling.nearest(key, PART_KEYS).isPresent()) {
                throw Part.unknown("part", key, PART_KEYS);
            }
        }
        return text.split("/(?=\\s*(" + String.join("|", PART_KEYS) + ")\\s*=)", -1);
    }

    private static boolean truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw new IllegalArgumentException("accelerate must be true or false, not '" + text + "'");
        }
        return text.equals("true");
    }

    /** The text that it was parsed from, in lower case, with any parameters set since. */
    public String name() {
        return ownFormula ? "custom" : spec.text() + partsText;
    }

    public Recipe withParameter(String name, double value) {
        if (ownFormula) {
            throw new IllegalArgumentException("a formula of your own has no parameter '" + name + "'");
        }
        Recipe copy = new Recipe(this);
        copy.spec = spec.with(name, Parameter.format(value));
        copy.method = preset.part().make(copy.spec.settings());
        return copy;
    }

    public Recipe withOwnMethod(Method method) {
        Recipe copy = new Recipe(this);
        copy.method = method;
        copy.ownFormula = true;
        return copy;
    }

    public Recipe withSearch(String text) {
        Recipe copy = withStepChosen();
        copy.search = LineSearches.parse(text);
        return copy;
    }

    public Recipe withRestart(String text) {
        Recipe copy = withStepChosen();
        copy.restart = Restarts.parse(text);
        return copy;
    }

    public Recipe withAcceleration(boolean accelerated) {
        Recipe copy = withStepChosen();
        copy.accelerated = accelerated;
        return copy;
    }

    public Recipe withPreconditioner(String text) {
        return withPreconditioner(Preconditioners.parse(text));
    }

    public Recipe withPreconditioner(Preconditioners.Maker preconditioner) {
        if (!preset.takesPreconditioner() && !ownFormula && !preconditioner.equals(Preconditioners.NONE)) {
            throw new IllegalArgumentException(spec.name() + " takes no preconditioner");
        }
        Recipe copy = withStepChosen();
        copy.preconditioner = preconditioner;
        return copy;
    }

    public Recipe withStop(String text) {
        Recipe copy = new Recipe(this);
        copy.stop = StoppingTests.parse(text);
        copy.testWasChosen = true;
        return copy;
    }

    public Recipe withTolerance(double tolerance) {
        Recipe copy = new Recipe(this);
        copy.tolerance = OptionalDouble.of(tolerance);
        copy.testWasChosen = true;
        return copy;
    }

    private Recipe withStepChosen() {
        Recipe copy = new Recipe(this);
        copy.stepWasChosen = true;
        return copy;
    }

    @Override
    public Ending drive(Run run) {
        return method.drive(run, new Assembled(preconditioner.make(run.walk())));
    }

    private final class Assembled implements Parts {
        private final StoppingTest test = stop.make(tolerance.orElse(stop.tolerance()));
        private final @Nullable Conditioner conditioner;

        Assembled(@Nullable Conditioner conditioner) {
            this.conditioner = conditioner;
        }

        @Override
        public LineSearch search(boolean newtonLike) {
            return accelerated ? new AcceleratedSearch(search.make(true)) : search.make(newtonLike);
        }

        @Override
        public Restart restart() {
            return restart.get();
        }

        @Override
        public @Nullable Conditioner conditioner() {
            return conditioner;
        }

        @Override
        public StoppingTest test() {
            return test;
        }

        @Override
        public boolean testWasChosen() {
            return testWasChosen;
        }

        @Override
        public boolean stepWasChosen() {
            return stepWasChosen;
        }
    }
}
