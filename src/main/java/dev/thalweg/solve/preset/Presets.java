package dev.thalweg.solve.preset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All the methods. */
public final class Presets {
    private Presets() {}

    public static List<Preset> all() {
        List<Preset> all = new ArrayList<>(LeadingMethods.ALL);
        all.addAll(ClassicalMethods.ALL);
        all.addAll(HybridMethods.ALL);
        all.addAll(ScaledMethods.ALL);
        all.addAll(ModifiedMethods.ALL);
        all.addAll(ParametricMethods.ALL);
        all.addAll(PerryMethods.ALL);
        all.addAll(LuksanGrid.ALL);
        return all;
    }

    static Preset named(String name) {
        // The usual choices come first, so that a short process never loads the other tables.
        return find(name, LeadingMethods.ALL)
                .or(() -> find(name, all()))
                .or(() -> find(name + ":m", LuksanGrid.ALL))
                .orElseThrow(() -> Part.unknown(
                        "method",
                        name,
                        all().stream().map(preset -> preset.part().name()).toList()));
    }

    private static Optional<Preset> find(String name, List<Preset> presets) {
        for (Preset preset : presets) {
            if (preset.part().name().equals(name)) {
                return Optional.of(preset);
            }
        }
        return Optional.empty();
    }
}
