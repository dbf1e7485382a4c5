package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import java.util.ArrayList;
import java.util.List;

/** The value of {@code --methods}: names between commas. A comma in brackets belongs to that method's settings. */
final class MethodList {
    private MethodList() {}

    static List<String> split(List<String> values) {
        List<String> names = new ArrayList<>();
        for (String value : values) {
            for (String part : value.split(",(?![^()]*\\))", -1)) {
                String name = part.strip();
                if (name.isEmpty()) {
                    throw new BadInput("--methods '" + value + "' has an empty name");
                }
                if (names.stream().noneMatch(name::equalsIgnoreCase)) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}
