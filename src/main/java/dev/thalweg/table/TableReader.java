package dev.thalweg.table;

import dev.thalweg.column.ReadOptions;
import dev.thalweg.column.Table;
import dev.thalweg.machine.Modules;
import dev.thalweg.machine.Supervision;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table in one pass, so a pipe serves as well as a file. The opening decides the encoding, the separator and
 * the header.
 */
public final class TableReader {
    private static final int OPENING_LINES = 2000;
    private static final int OPENING_CHARACTERS = 1 << 18;
    private static final int FEWEST_OPENING_LINES = 8;

    private TableReader() {}

    /**
     * Reads a file, which messages call by its path as given.
     *
     * @throws dev.thalweg.machine.Stopped if the supervision asks to stop
     */
    public static Table read(Path file, TableRequest request, Supervision supervision) throws TableException {
        Faults faults = new Faults(file.toString());
        if (Files.isDirectory(file)) {
            throw faults.inFile("this is a folder, not a file");
        }
        try (InputStream stream = Files.newInputStream(file)) {
            return read(stream, faults.file(), request, supervision);
        } catch (NoSuchFileException absent) {
            throw faults.inFile("there is no such file");
        } catch (AccessDeniedException denied) {
            throw faults.inFile("there is no permission to read the file");
        } catch (IOException failure) {
            throw unreadable(faults, failure);
        }
    }

    /** Reads a stream, which messages call {@code name}. The caller closes it. */
    public static Table read(InputStream stream, String name, TableRequest request, Supervision supervision)
            throws TableException {
        Faults faults = new Faults(name);
        try {
            PushbackInputStream bytes = peekable(stream);
            if (startsWith(bytes, 0x1F, 0x8B)) {
                bytes = peekable(Unpacking.gzip(bytes));
            }
            String sheet = request.options().sheet();
            if (startsWith(bytes, 'P', 'K', 3, 4)) {
                return readSheet(sheet(bytes, sheet, faults, supervision), name, request, supervision);
            } else if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
                throw faults.inFile("this is an old or encrypted workbook; save the table as .xlsx or CSV");
            }
            List<String> notes =
                    sheet == null ? List.of() : List.of(name + " is no workbook, so the option 'sheet' has no effect.");
            return read(TextDecoder.reader(bytes), null, request, faults, notes, supervision);
        } catch (BrokenRecord broken) {
            throw faults.inLine(broken.line(), String.valueOf(broken.getMessage()));
        } catch (IOException failure) {
            throw unreadable(faults, failure);
        }
    }

    /** Where the model leaves the choice among several sheets open, the note and any error say how it fell. */
    private static Table readSheet(SheetText sheet, String file, TableRequest request, Supervision supervision)
            throws IOException, TableException {
        Faults faults = new Faults(file + ", sheet " + Faults.quote(sheet.name()));
        if (request.options().sheet() != null || sheet.others().isEmpty()) {
            return read(sheet.text(), Separator.COMMA, request, faults, List.of(), supervision);
        }
        String choice = "the option 'sheet' chooses another: "
                + sheet.others().stream().map(Faults::quote).collect(Collectors.joining(", "));
        try {
            return read(
                    sheet.text(),
                    Separator.COMMA,
                    request,
                    faults,
                    List.of(faults.file() + " was read; " + choice + "."),
                    supervision);
        } catch (TableException.TooLarge large) {
            throw large;
        } catch (TableException fault) {
            throw new TableException(
                    fault.getMessage() + ". If this is the wrong sheet, " + choice,
                    fault.column().orElse(null));
        }
    }

    private static TableException unreadable(Faults faults, IOException failure) {
        String cause = failure.getMessage();
        return faults.inFile("the file can't be read: "
                + (cause == null || failure instanceof EOFException ? "it ends too early" : cause));
    }

    private static Table read(
            Reader whole,
            @Nullable Separator separator,
            TableRequest request,
            Faults faults,
            List<String> notes,
            Supervision supervision)
            throws IOException, TableException {
        ReadOptions options = request.options();
        boolean isWhole = options.firstLine() == 1 && options.lastLine() == Long.MAX_VALUE;
        Reader text = isWhole ? whole : new LineRange(whole, options.firstLine(), options.lastLine());
        String opening = opening(text);
        if (opening.isEmpty() && options.firstLine() > 1) {
            throw faults.inFile("the file ends before line " + options.firstLine());
        } else if (isBinary(opening)) {
            throw faults.inFile("this is not a text file; save the table as CSV");
        }
        Layout layout = LayoutSearch.of(opening, separator, request, faults);
        Records records = layout.separator()
                .split(new JoinedReader(new StringReader(opening), text), opening, options.firstLine() - 1);
        return new RowReader(layout, request, faults, notes).read(records, supervision);
    }

    /** Instruments pad text with NULs, but then it has few other control characters. Random bytes have 7 in 256. */
    private static boolean isBinary(String opening) {
        return opening.indexOf(0) >= 0
                && 100 * opening.chars().filter(c -> c >= 1 && c <= 7).count() > opening.length();
    }

    private static SheetText sheet(InputStream bytes, @Nullable String sheet, Faults faults, Supervision supervision)
            throws IOException, TableException {
        if (!Modules.read("org.dhatim.fastexcel.reader.ReadableWorkbook")
                || !Modules.read("org.apache.commons.compress.archivers.zip.ZipFile")) {
            throw faults.inFile("reading a workbook needs org.dhatim:fastexcel-reader on the class path");
        }
        return Workbook.sheet(bytes, sheet, faults, supervision);
    }

    private static PushbackInputStream peekable(InputStream stream) {
        return new PushbackInputStream(stream, 4) {
            /** A file channel answers by seeking, which fails on a pipe. */
            @Override
            public int available() {
                return 0;
            }
        };
    }

    private static boolean startsWith(PushbackInputStream bytes, int... prefix) throws IOException {
        byte[] start = bytes.readNBytes(prefix.length);
        bytes.unread(start);
        return TextDecoder.startsWith(start, prefix);
    }

    private static String opening(Reader text) throws IOException {
        StringBuilder opening = new StringBuilder();
        char[] buffer = new char[1 << 13];
        int returns = 0;
        int feeds = 0;
        for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
            opening.append(buffer, 0, count);
            for (int at = 0; at < count; at++) {
                returns += buffer[at] == '\r' ? 1 : 0;
                feeds += buffer[at] == '\n' ? 1 : 0;
            }
            int lines = Math.max(returns, feeds);
            if (lines >= OPENING_LINES
                    || opening.length() > (lines >= FEWEST_OPENING_LINES ? OPENING_CHARACTERS : Row.LONGEST)) {
                return finishLine(opening, text);
            }
        }
        return opening.toString();
    }

    private static String finishLine(StringBuilder opening, Reader text) throws IOException {
        for (int added = 0; added <= Row.LONGEST; added++) {
            int c = text.read();
            if (c >= 0) {
                opening.append((char) c);
            }
            if (c < 0 || c == '\n' || c == '\r') {
                break;
            }
        }
        return opening.toString();
    }
}
