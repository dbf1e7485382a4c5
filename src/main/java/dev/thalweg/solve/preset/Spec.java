package dev.thalweg.solve.preset;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The text {@code name/key=value/key=value}, which needs no quoting in a shell or a CSV file. Case doesn't matter. */
record Spec(String name, Map<String, String> settings) {
    static Spec parse(String text) {
        String[] pieces = text.toLowerCase(Locale.ROOT).split("/", -1);
        Map<String, String> settings = new LinkedHashMap<>();
        for (int i = 1; i < pieces.length; i++) {
            int equals = pieces[i].indexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException(
                        "expected key=value after each / in '" + text + "', as in lbfgs/memory=3");
            }
            String key = pieces[i].substring(0, equals).strip();
            if (settings.put(key, pieces[i].substring(equals + 1).strip()) != null) {
                throw new IllegalArgumentException(key + " is set twice in '" + text + "'");
            }
        }
        if (pieces[0].indexOf('=') >= 0) {
            throw new IllegalArgumentException(
                    "parameters follow the name and a /, as in lbfgs/memory=3, not '" + text + "'");
        }
        return new Spec(pieces[0].strip(), settings);
    }

    Spec with(String key, String value) {
        Map<String, String> changed = new LinkedHashMap<>(settings);
        changed.put(key.strip().toLowerCase(Locale.ROOT), value);
        return new Spec(name, changed);
    }

    String text() {
        StringBuilder text = new StringBuilder(name);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            text.append('/').append(setting.getKey()).append('=').append(setting.getValue());
        }
        return text.toString();
    }
}
