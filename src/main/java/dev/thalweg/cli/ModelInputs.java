package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.model.Model;
import java.io.ByteArrayInputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that give a model its params and tables. */
public final class ModelInputs {
    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "Set a param to a number or a list, as in n=5000 or y=[1,2]. Repeatable.")
    private List<String> parameters = new ArrayList<>();

    @Option(names = "--data", paramLabel = "NAME=PATH", description = "Read a table from this file. Repeatable.")
    private List<String> tables = new ArrayList<>();

    /** The model in a file or on standard input, with all these inputs. */
    public Model load(Path file, Console console) {
        return supply(parse(file, console), true);
    }

    static Model parse(Path file, Console console) {
        return Model.read(
                new ByteArrayInputStream(UserFiles.read(file, console)), UserFiles.name(file), file.resolveSibling(""));
    }

    /** @param strict whether a name that the model doesn't declare is an error, or is meant for another model */
    Model supply(Model model, boolean strict) {
        Model supplied = model;
        for (Map.Entry<String, String> parameter : parameters().entrySet()) {
            if (strict || model.parameters().contains(parameter.getKey())) {
                supplied = supplied.with(parameter.getKey(), parameter.getValue());
            }
        }
        for (Map.Entry<String, String> table : tables().entrySet()) {
            if (strict || model.tables().contains(table.getKey())) {
                supplied = supplied.withData(table.getKey(), path(table.getValue()));
            }
        }
        return supplied;
    }

    Map<String, String> parameters() {
        return assignments("--param", "NAME=VALUE", parameters);
    }

    Map<String, String> tables() {
        return assignments("--data", "NAME=PATH", tables);
    }

    private static Path path(String text) {
        try {
            return text.equals("-") ? Path.of("/dev/stdin") : Path.of(text);
        } catch (InvalidPathException invalid) {
            throw new BadInput(UserFiles.describe(invalid));
        }
    }

    private static Map<String, String> assignments(String option, String form, List<String> texts) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String text : texts) {
            int equals = text.indexOf('=');
            if (equals < 1 || equals == text.length() - 1) {
                throw new BadInput(option + " '" + text + "' is not of the form " + form);
            }
            values.put(text.substring(0, equals).strip(), text.substring(equals + 1));
        }
        return values;
    }
}
