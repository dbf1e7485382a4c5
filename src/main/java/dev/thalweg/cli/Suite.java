package dev.thalweg.cli;

import dev.thalweg.bench.Benchmark;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.machine.Spelling;
import dev.thalweg.model.Model;
import dev.thalweg.model.ModelException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The models that a benchmark's paths name, by the names that their rows carry. */
final class Suite {
    private static final String ENDING = ".opt";

    private final Map<String, Path> byName = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();

    Suite(List<Path> paths) {
        for (Path path : paths) {
            try {
                for (Path file : Files.isDirectory(path) ? modelsUnder(path) : List.of(path)) {
                    add(file);
                }
            } catch (IOException failure) {
                throw BadInput.reading(path, failure);
            } catch (UncheckedIOException failure) {
                throw new BadInput("cannot search " + path + ": " + failure.getMessage());
            }
        }
    }

    /** Hidden files are left out: some systems keep a file's attributes in a hidden twin. */
    private static List<Path> modelsUnder(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = all.filter(Files::isRegularFile)
                    .filter(file ->
                            isModel(file) && !file.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new IOException("it holds no " + ENDING + " file");
            }
            return found;
        }
    }

    private static boolean isModel(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(ENDING);
    }

    private void add(Path file) throws IOException {
        String whole =
                UserFiles.isStandardInput(file) ? "stdin" : file.getFileName().toString();
        String name = isModel(file) ? whole.substring(0, whole.length() - ENDING.length()) : whole;
        Path namesake = byName.putIfAbsent(name, file);
        if (namesake != null && !Files.isSameFile(namesake, file)) {
            throw new BadInput(namesake + " and " + file + " would both be recorded as '" + name + "'. Rename one");
        }
        files.add(file);
    }

    /** The models' files, and after {@link #load} their tables' too. */
    List<Path> files() {
        return files;
    }

    /** Each model with the inputs that it declares. One with mistakes is reported to the host, and is empty. */
    Map<String, Optional<Model>> load(ModelInputs inputs, Console console, Benchmark.Host host) {
        Map<String, Optional<Model>> models = new LinkedHashMap<>();
        Set<String> parameters = new HashSet<>();
        Set<String> tables = new HashSet<>();
        byName.forEach((name, file) -> {
            Optional<Model> parsed = parse(name, file, console, host);
            parsed.ifPresent(model -> {
                parameters.addAll(model.parameters());
                tables.addAll(model.tables());
            });
            Optional<Model> supplied = parsed.map(model -> inputs.supply(model, false));
            supplied.ifPresent(model -> files.addAll(model.dataFiles()));
            models.put(name, supplied);
        });
        requireDeclared("param", inputs.parameters().keySet(), parameters);
        requireDeclared("data", inputs.tables().keySet(), tables);
        return models;
    }

    private static Optional<Model> parse(String name, Path file, Console console, Benchmark.Host host) {
        try {
            return Optional.of(ModelInputs.parse(file, console));
        } catch (ModelException mistakes) {
            host.failed(name, String.valueOf(mistakes.getMessage()));
            return Optional.empty();
        }
    }

    private static void requireDeclared(String keyword, Set<String> given, Set<String> declared) {
        for (String name : given) {
            if (!declared.contains(name)) {
                throw new BadInput(
                        "none of the models has " + keyword + " '" + name + "'" + Spelling.suggestion(name, declared));
            }
        }
    }
}
