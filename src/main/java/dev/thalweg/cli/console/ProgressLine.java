package dev.thalweg.cli.console;

/** A line of standard error that is rewritten in place. It shows nothing unless that is a terminal. */
public final class ProgressLine implements AutoCloseable {
    private static final long NANOS_BETWEEN_UPDATES = 100_000_000;

    /** A line that wraps can't be rewritten. */
    private static final int WIDTH = 79;

    private final Console console;
    private final long started = System.nanoTime();
    private long lastShown = started;
    private int shownLength;

    public ProgressLine(Console console) {
        this.console = console;
    }

    /** Whether it is time for an update. Quick work never gets one. */
    public boolean isDue() {
        return console.isTerminal() && System.nanoTime() - lastShown >= NANOS_BETWEEN_UPDATES;
    }

    public double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }

    public void show(String text) {
        if (console.isTerminal()) {
            String line = text.length() > WIDTH ? text.substring(0, WIDTH) : text;
            console.err().print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
            console.err().flush();
            shownLength = line.length();
            lastShown = System.nanoTime();
        }
    }

    public void clear() {
        if (shownLength > 0) {
            // Two more for the ^C that the terminal may have echoed.
            console.err().print("\r" + " ".repeat(Math.min(shownLength + 2, WIDTH)) + "\r");
            console.err().flush();
            shownLength = 0;
        }
    }

    @Override
    public void close() {
        clear();
    }
}
