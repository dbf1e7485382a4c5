package dev.thalweg.table;

import dev.thalweg.machine.Supervision;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads a table in one pass, so a pipe serves as well as a file. The opening decides the encoding, the separator and
 * the header; every record after the header is then a row, a comment, empty or an error.
 */
public final class TableReader {
    private static final int OPENING_LINES = 2000;
    private static final int OPENING_CHARACTERS = 1 << 18;
    private static final int FEWEST_OPENING_LINES = 8;
    private static final int CHARACTERS_BETWEEN_POLLS = 1 << 16;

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
            Reader text = TextDecoder.reader(unpacked(stream, faults));
            String opening = opening(text);
            if (opening.indexOf(0) >= 0) {
                throw faults.inFile("this is not a text file; save the table as CSV");
            }
            Layout layout = LayoutSearch.of(opening, request.columns(), faults);
            Records records = layout.separator().split(new JoinedReader(new StringReader(opening), text), opening);
            return readRows(records, layout, request, faults, supervision);
        } catch (BrokenRecord broken) {
            throw faults.inLine(broken.line(), String.valueOf(broken.getMessage()));
        } catch (IOException failure) {
            throw unreadable(faults, failure);
        }
    }

    private static TableException unreadable(Faults faults, IOException failure) {
        String cause = failure.getMessage();
        return faults.inFile("the file can't be read: " + (cause == null ? "it ends too early" : cause));
    }

    private static InputStream unpacked(InputStream stream, Faults faults) throws IOException, TableException {
        PushbackInputStream bytes = new PushbackInputStream(stream, 4) {
            /** A file channel answers by seeking, which fails on a pipe. */
            @Override
            public int available() {
                return 0;
            }
        };
        byte[] magic = bytes.readNBytes(4);
        bytes.unread(magic);
        if (TextDecoder.startsWith(magic, 'P', 'K', 3, 4) || TextDecoder.startsWith(magic, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw faults.inFile("this is a spreadsheet or an archive; save the table as CSV");
        } else if (TextDecoder.startsWith(magic, 0x1F, 0x8B)) {
            throw faults.inFile("this file is compressed; unpack it first");
        }
        return bytes;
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

    private static Table readRows(
            Records records, Layout layout, TableRequest request, Faults faults, Supervision supervision)
            throws IOException, TableException {
        if (layout.size() == 0) {
            throw faults.inFile("the table has no rows");
        }
        Columns columns = new Columns(layout);
        TableBuilder table = new TableBuilder(request, layout, columns, faults);
        RowCheck check = new RowCheck(layout, columns, faults);
        Row row = records.row();
        int untilPoll = 0;
        while (records.advance()) {
            untilPoll -= 1 + row.size() + row.start(row.size());
            if (untilPoll < 0) {
                supervision.poll();
                untilPoll = CHARACTERS_BETWEEN_POLLS;
            }
            if (row.line() >= layout.firstLine() && !row.isEmpty() && !check.isComment(row)) {
                records.fit(layout.size());
                check.checkExcess(row, request.matrix());
                table.add(row);
                check.checkRest(row);
            }
        }
        check.checkEnd();
        return table.build();
    }
}
