package dev.thalweg.output;

/** Users' names as CSV cells that a spreadsheet shows as text and never runs as a formula. */
public final class CsvCells {
    private static final String FORMULA_STARTS = "=+-@\t\r";
    private static final String NEEDS_QUOTES = ",;\"\t\r\n";

    private CsvCells() {}

    /**
     * The cell for a name. An apostrophe, the spreadsheets' mark of text, goes before one that looks like a formula.
     */
    public static String text(String name) {
        String marked = looksLikeFormula(name) ? "'" + name : name;
        for (int at = 0; at < marked.length(); at++) {
            if (NEEDS_QUOTES.indexOf(marked.charAt(at)) >= 0) {
                return '"' + marked.replace("\"", "\"\"") + '"';
            }
        }
        return marked;
    }

    /** The name in a cell that {@link #text} wrote and a CSV reader unquoted. */
    public static String name(String cell) {
        return cell.startsWith("'") && looksLikeFormula(cell) ? cell.substring(1) : cell;
    }

    /** Apostrophes are skipped too, so that a name which already has the mark gets another and is read back whole. */
    private static boolean looksLikeFormula(String name) {
        int at = 0;
        while (at < name.length() && (name.charAt(at) == '\'' || name.charAt(at) == ' ')) {
            at++;
        }
        return at < name.length() && FORMULA_STARTS.indexOf(name.charAt(at)) >= 0;
    }
}
