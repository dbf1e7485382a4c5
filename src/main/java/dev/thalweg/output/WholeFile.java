package dev.thalweg.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/**
 * A file that is written whole or not at all. Its bytes go to a draft beside it, which {@link #commit} moves into its
 * place and {@link #close} otherwise deletes. A device or a pipe can't be replaced, and is written directly.
 */
public final class WholeFile implements Closeable {
    private static final int MOST_LINKS = 40;

    private final Path target;
    private final Path draft;
    private final FileOutputStream file;
    private final OutputStream stream;

    /** Fills a file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public WholeFile(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "it is a folder");
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        boolean direct = isDevice(path);
        target = direct ? path : followLinks(path);
        draft = direct ? path : target.resolveSibling(".thalweg-" + Long.toHexString(System.nanoTime()) + ".part");
        if (!direct) {
            Files.createFile(draft);
        }
        // Not a channel, which would close itself when a solve is cancelled by an interrupt.
        file = new FileOutputStream(draft.toFile(), true);
        stream = new BufferedOutputStream(file, 1 << 16);
    }

    public static void write(Path path, Content content) throws IOException {
        try (WholeFile whole = new WholeFile(path)) {
            content.writeTo(whole.stream());
            whole.commit();
        }
    }

    /** Throws what writing would, and leaves nothing behind. */
    public static void probe(Path path) throws IOException {
        if (!isDevice(path)) {
            new WholeFile(path).close();
        }
    }

    private static boolean isDevice(Path path) {
        boolean namesStream = path.toString().startsWith("/dev/std") || path.startsWith("/dev/fd");
        return Files.exists(path) && !Files.isDirectory(path) && (namesStream || !Files.isRegularFile(path));
    }

    private static Path followLinks(Path path) throws IOException {
        Path followed = path;
        for (int links = 0; Files.isSymbolicLink(followed); links++) {
            if (links == MOST_LINKS) {
                throw new FileSystemException(path.toString(), null, "its links form a loop");
            }
            followed = followed.resolveSibling(Files.readSymbolicLink(followed));
        }
        return followed;
    }

    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.flush();
        if (!draft.equals(target)) {
            file.getFD().sync();
            file.close();
            PosixFileAttributeView permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            if (permissions != null && Files.exists(target)) {
                permissions.setPermissions(Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
        if (!draft.equals(target)) {
            Files.deleteIfExists(draft);
        }
    }
}
