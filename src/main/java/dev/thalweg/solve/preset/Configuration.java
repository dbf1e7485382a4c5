package dev.thalweg.solve.preset;

import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Spelling;
import dev.thalweg.solve.linesearch.AcceleratedSearch;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A preset with the user's changes, each checked as it is made. */
public record Configuration(MethodChoice choice, StepRules steps, StoppingRule stop) implements Driver {
    private static final List<String> PART_KEYS = List.of("search", "restart", "stop", "accelerate", "preconditioner");

    /**
     * @param partsText the parts that followed the method's name, as they were written
     * @param isCustom whether {@code method} is the user's own, in place of the preset's
     */
    record MethodChoice(Preset preset, Spec spec, String partsText, Method method, boolean isCustom) {
        static MethodChoice of(Spec spec, String partsText) {
            Preset preset = Presets.named(spec.name());
            return new MethodChoice(preset, spec, partsText, preset.part().make(spec.settings()), false);
        }

        MethodChoice listing(String parts) {
            return new MethodChoice(preset, spec, parts, method, isCustom);
        }
    }

    /** @param wereChosen whether the user set any of them */
    record StepRules(
            LineSearches.Maker search,
            Supplier<Restart> restart,
            boolean accelerated,
            Preconditioners.Maker preconditioner,
            boolean wereChosen) {}

    /** @param tolerance overrides the test's own */
    record StoppingRule(StoppingTests.Choice test, OptionalDouble tolerance, boolean wasChosen) {}

    private static Configuration of(Spec spec) {
        MethodChoice choice = MethodChoice.of(spec, "");
        Preset preset = choice.preset;
        return new Configuration(
                choice,
                new StepRules(
                        LineSearches.parse(preset.search()),
                        Restarts.parse(preset.restart()),
                        preset.accelerated(),
                        Preconditioners.NONE,
                        false),
                new StoppingRule(StoppingTests.parse("max-norm"), OptionalDouble.empty(), false));
    }

    /** Reads a method's {@link Spec}, and then any parts as {@code /search=SPEC}, {@code /restart=SPEC} and so on. */
    public static Configuration parse(String text) {
        String lowered = text.toLowerCase(Locale.ROOT);
        String[] pieces = lowered.indexOf('/') < 0 ? new String[] {lowered} : splitParts(lowered);
        Configuration configuration = of(Spec.parse(pieces[0]));
        StringBuilder partsText = new StringBuilder();
        for (int i = 1; i < pieces.length; i++) {
            int equals = pieces[i].indexOf('=');
            String key = pieces[i].substring(0, equals).strip();
            String value = pieces[i].substring(equals + 1).strip();
            configuration = switch (key) {
                case "search" -> configuration.withSearch(value);
                case "restart" -> configuration.withRestart(value);
                case "stop" -> configuration.withStop(value);
                case "accelerate" -> configuration.withAcceleration(truth(value));
                default -> configuration.withPreconditioner(value);
            };
            partsText.append("/" + key + "=" + value);
        }
        return configuration.with(configuration.choice.listing(partsText.toString()));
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
        return choice.isCustom ? "custom" : choice.spec.text() + choice.partsText;
    }

    public Configuration withParameter(String name, double value) {
        if (choice.isCustom) {
            throw new IllegalArgumentException("a formula of your own has no parameter '" + name + "'");
        }
        return with(MethodChoice.of(choice.spec.with(name, Digits.exact(value)), choice.partsText));
    }

    public Configuration withOwnMethod(Method method) {
        return with(new MethodChoice(choice.preset, choice.spec, choice.partsText, method, true));
    }

    public Configuration withSearch(String text) {
        return with(
                new StepRules(LineSearches.parse(text), steps.restart, steps.accelerated, steps.preconditioner, true));
    }

    public Configuration withRestart(String text) {
        return with(new StepRules(steps.search, Restarts.parse(text), steps.accelerated, steps.preconditioner, true));
    }

    public Configuration withAcceleration(boolean accelerated) {
        return with(new StepRules(
                steps.search, steps.restart, accelerated, steps.preconditioner, steps.wereChosen || accelerated));
    }

    public Configuration withPreconditioner(String text) {
        return withPreconditioner(Preconditioners.parse(text));
    }

    public Configuration withPreconditioner(Preconditioners.Maker preconditioner) {
        if (!choice.preset.takesPreconditioner() && !choice.isCustom && !preconditioner.equals(Preconditioners.NONE)) {
            throw new IllegalArgumentException(choice.spec.name() + " takes no preconditioner");
        }
        return with(new StepRules(
                steps.search,
                steps.restart,
                steps.accelerated,
                preconditioner,
                steps.wereChosen || !preconditioner.equals(Preconditioners.NONE)));
    }

    public Configuration withStop(String text) {
        return new Configuration(choice, steps, new StoppingRule(StoppingTests.parse(text), stop.tolerance, true));
    }

    public Configuration withTolerance(double tolerance) {
        return new Configuration(choice, steps, new StoppingRule(stop.test, OptionalDouble.of(tolerance), true));
    }

    private Configuration with(MethodChoice changed) {
        return new Configuration(changed, steps, stop);
    }

    private Configuration with(StepRules changed) {
        return new Configuration(choice, changed, stop);
    }

    @Override
    public boolean startsInside() {
        return choice.method.startsInside();
    }

    @Override
    public Verdict drive(Run run) {

        return choice.method.drive(
                run, new Assembled(steps, steps.preconditioner.make(run.iterate()), newTest(), stop.wasChosen));
    }

    GradientTest newTest() {
        return stop.test.make(stop.tolerance.orElse(stop.test.tolerance()));
    }

    private record Assembled(
            StepRules steps, @Nullable Preconditioner preconditioner, GradientTest test, boolean testWasChosen)
            implements Parts {
        @Override
        public LineSearch search(boolean newtonLike) {
            return steps.accelerated ? new AcceleratedSearch(steps.search.make(true)) : steps.search.make(newtonLike);
        }

        @Override
        public Restart restart() {
            return steps.restart.get();
        }

        @Override
        public boolean stepWasChosen() {
            return steps.wereChosen;
        }
    }
}
