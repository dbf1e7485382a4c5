package dev.thalweg.model;

import dev.thalweg.compiler.bind.Heap;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.table.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a model's text, in whichever encoding it was saved. */
final class ModelFiles {
    private static final int MOST_BYTES_A_CHARACTER = 3;

    private ModelFiles() {}

    static SourceText read(Path file, Restrictions restrictions) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw refusal(name, "this is a folder, not a model file");
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return read(stream, name, restrictions);
        } catch (NoSuchFileException absent) {
            throw refusal(name, "there is no such file");
        } catch (AccessDeniedException denied) {
            throw refusal(name, "there is no permission to read the file");
        } catch (IOException failure) {
            throw unreadable(name, failure);
        }
    }

    /** Reads no more than could be within the limit on length, so an endless stream is refused too. */
    static SourceText read(InputStream stream, String name, Restrictions restrictions) {
        int characters = restrictions.limits().textLength();
        int mostBytes = (int) Math.min(Integer.MAX_VALUE - 16, MOST_BYTES_A_CHARACTER * (characters + 1L));
        try {
            byte[] bytes = stream.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw refusal(name, "the model is longer than the limit of " + characters + " characters");
            }
            return new SourceText(name, TextDecoder.decode(bytes));
        } catch (IOException failure) {
            throw unreadable(name, failure);
        } catch (OutOfMemoryError exhausted) {
            throw refusal(name, Heap.shortage("reading the file", mostBytes / 2.0));
        }
    }

    private static ModelException refusal(String name, String message) {
        return new ModelException(message, new SourceText(name, ""));
    }

    private static ModelException unreadable(String name, IOException failure) {
        return refusal(name, "the file can't be read: " + failure.getMessage());
    }
}
