package dev.thalweg.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The standard streams, in UTF-8 whatever the locale, and the user's request to stop. */
public final class Console {
    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private final Cancellation cancellation = new Cancellation();
    private @Nullable IOException outputFailure;
    private boolean inputTaken;

    /** @param terminal whether a person is watching {@code err} */
    public Console(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
        this.in = in;
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(new Watched(out), UTF_8)));
        this.err = new PrintWriter(new BufferedWriter(new OutputStreamWriter(err, UTF_8)), true);
        this.terminal = terminal;
    }

    public static Console ofProcess() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                errorStreamIsTerminal());
    }

    /** Java can't ask this of standard error, so the launcher tells. Without it, Linux shows where the stream leads. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean errorStreamIsTerminal() {
        String told = System.getProperty("thalweg.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    public byte[] readInput() throws IOException {
        if (inputTaken) {
            throw new BadInput("only one file can be read from standard input");
        }
        inputTaken = true;
        return in.readAllBytes();
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public boolean isTerminal() {
        return terminal;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /**
     * Flushes, and says why results were lost if they were. A reader that has left, as {@code head} does, lost none.
     */
    public Optional<IOException> flush() {
        out.flush();
        err.flush();
        String reason = outputFailure == null ? "" : String.valueOf(outputFailure.getMessage());
        return reason.contains("pipe") ? Optional.empty() : Optional.ofNullable(outputFailure);
    }

    /** Keeps the failure that a {@link PrintWriter} would swallow, and drops what is written after it. */
    private final class Watched extends FilterOutputStream {
        Watched(OutputStream stream) {
            super(stream);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                if (outputFailure == null) {
                    this.out.write(bytes, offset, length);
                }
            } catch (IOException failure) {
                outputFailure = failure;
            }
        }
    }
}
