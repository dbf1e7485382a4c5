package dev.thalweg.cli.console;

import dev.thalweg.output.WholeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Reads and writes the files that a user names, and says in the user's terms why one can't be. */
public final class UserFiles {
    private UserFiles() {}

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    public static String name(Path path) {
        return isStandardInput(path) ? "<stdin>" : path.toString();
    }

    public static String describe(InvalidPathException invalid) {
        return "'" + invalid.getInput() + "' can't name a file here: " + invalid.getReason()
                + ". Letters beyond ASCII need a UTF-8 locale, such as LC_ALL=C.UTF-8";
    }

    public static byte[] read(Path path, Console console) {
        try {
            if (isStandardInput(path)) {
                return console.readInput();
            }
            if (Files.isDirectory(path)) {
                throw new IOException("it is a folder");
            }
            return Files.readAllBytes(path);
        } catch (IOException failure) {
            throw BadInput.reading(name(path), failure);
        }
    }

    public static void write(Path path, WholeFile.Content content) {
        try {
            WholeFile.write(path, content);
        } catch (IOException failure) {
            throw BadInput.writing(path, failure);
        } catch (UncheckedIOException failure) {
            throw BadInput.writing(path, Objects.requireNonNull(failure.getCause()));
        }
    }

    /** Refuses, before any work is spent, outputs that can't be written or would overwrite an input or each other. */
    public static void requireWritable(List<Path> outputs, Collection<Path> inputs) {
        List<Path> earlier = new ArrayList<>();
        for (Path output : outputs) {
            try {
                if (isStandardInput(output)) {
                    throw new IOException("this option needs the name of a file");
                }
                WholeFile.probe(output);
                if (isAmong(output, inputs)) {
                    throw new IOException("it is one of this command's input files");
                }
                if (isAmong(output, earlier)) {
                    throw new IOException("two outputs are given that name");
                }
                earlier.add(output);
            } catch (IOException failure) {
                throw BadInput.writing(output, failure);
            }
        }
    }

    private static boolean isAmong(Path path, Collection<Path> others) throws IOException {
        for (Path other : others) {
            boolean same = (Files.exists(path) && Files.exists(other))
                    ? Files.isRegularFile(path) && Files.isSameFile(path, other)
                    : located(path).equals(located(other));
            if (same) {
                return true;
            }
        }
        return false;
    }

    private static Path located(Path path) throws IOException {
        Path folder = path.toAbsolutePath().getParent();
        return folder != null && Files.exists(folder) ? folder.toRealPath().resolve(path.getFileName()) : path;
    }

    /** Which of the endings, given in lower case with their dots, the path of an option has. */
    public static String ending(String option, Path path, String... endings) {
        for (String ending : endings) {
            if (path.toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
                return ending;
            }
        }
        throw new BadInput(option + " " + path + ": the name must end in " + String.join(" or ", endings));
    }
}
