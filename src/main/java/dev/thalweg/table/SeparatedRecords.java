package dev.thalweg.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;

/** Cells with a separator between them and optional quotes around them, as in RFC 4180. */
final class SeparatedRecords implements Records {
    /**
     * A noncharacter, put on a line of its own after the text. The library lets an open quote swallow all the rows
     * after it without complaint, and then it swallows this line too.
     */
    private static final char END = '\uFFFF';

    private final Row row = new Row();
    private final char separator;
    private final long linesBefore;
    private final Iterator<Row> records;

    SeparatedRecords(Reader text, char separator, Quoting quoting, long linesBefore) {
        this.separator = separator;
        this.linesBefore = linesBefore;
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(quoting == Quoting.LOOSE)
                .trimWhitespacesAroundQuotes(quoting == Quoting.PADDED)
                .maxBufferSize(2 * Row.LONGEST)
                .build(new Filler(), new JoinedReader(text, new StringReader("\n" + END)))
                .iterator();
    }

    @Override
    public boolean advance() throws IOException {
        try {
            if (!records.hasNext()) {
                return false;
            }
            records.next();
            int last = row.size() - 1;
            if (last < 0 || row.isEmpty(last) || row.text()[row.end(last) - 1] != END) {
                return true;
            }
            if (row.end(last) > 1 || last > 0) {
                throw BrokenRecord.openQuote(row.line());
            }
            return advance();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        } catch (CsvParseException failure) {
            throw explain(failure);
        }
    }

    private BrokenRecord explain(CsvParseException failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        if (cause instanceof BrokenRecord broken) {
            return broken;
        } else if (cause instanceof Error error) {
            throw error;
        }
        return String.valueOf(cause.getMessage()).contains("buffer size")
                ? BrokenRecord.tooLong(row.line())
                : BrokenRecord.strayQuote(row.line());
    }

    @Override
    public Row row() {
        return row;
    }

    private final class Filler extends AbstractBaseCsvCallbackHandler<Row> {
        @Override
        protected void handleBegin(long line) {
            row.begin(linesBefore + line);
        }

        @Override
        protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
            if (quoted && length > 1 && isEdge(text[offset]) && isEdge(text[offset + length - 1])) {
                refuseDittoMarks(new String(text, offset, length));
            }
            row.add(text, offset, offset + length, quoted);
        }

        private boolean isEdge(char c) {
            return c == separator || c == '\n' || c == '\r';
        }

        /** Two cells that each hold a lone quote make one cell of all the rows between them. */
        private void refuseDittoMarks(String cell) {
            if (cell.indexOf(separator) >= 0 && cell.lines().count() > 1) {
                throw BrokenRecord.loneQuote(row.line());
            }
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }
}
