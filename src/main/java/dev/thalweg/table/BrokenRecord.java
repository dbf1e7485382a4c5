package dev.thalweg.table;

/** Text that can't be split into cells. It is unchecked because it passes through the CSV library's callbacks. */
final class BrokenRecord extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long line;

    private BrokenRecord(long line, String cause) {
        super(cause, null, false, false);
        this.line = line;
    }

    static BrokenRecord tooLong(long line) {
        return new BrokenRecord(line, "the row is longer than " + Row.LONGEST + " characters; is a quote left open?");
    }

    static BrokenRecord openQuote(long line) {
        return new BrokenRecord(line, "a quote (\") opens here and is never closed");
    }

    static BrokenRecord strayQuote(long line) {
        return new BrokenRecord(line, "a quoted cell goes on after its closing quote; write a quote in a cell as \"\"");
    }

    static BrokenRecord loneQuote(long line) {
        return new BrokenRecord(line, "a lone quote (\") takes the rows below into its cell; remove it");
    }

    long line() {
        return line;
    }
}
