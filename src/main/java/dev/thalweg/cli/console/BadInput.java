package dev.thalweg.cli.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Ends a command with a message and exit status 2. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
        super(message);
    }

    public static BadInput reading(Object file, IOException cause) {
        return new BadInput("cannot read " + file + ": " + reason(cause, "there is no such file"));
    }

    public static BadInput writing(Object file, IOException cause) {
        return new BadInput("cannot write " + file + ": " + reason(cause, "its folder does not exist"));
    }

    private static String reason(IOException cause, String whenMissing) {
        if (cause instanceof NoSuchFileException) {
            return whenMissing;
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        return cause instanceof FileSystemException failure && failure.getReason() != null
                ? failure.getReason()
                : String.valueOf(cause.getMessage());
    }
}
