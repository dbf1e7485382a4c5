package dev.thalweg.table;

import dev.thalweg.column.Dates;
import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Spelling;
import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * A sheet of an .xlsx workbook as comma-separated text with a line for each row, so that a file's rules hold for it.
 */
final class Workbook extends Reader {
    private static final int MOST_BYTES = 1 << 30;
    private static final int MOST_ROWS = 1 << 20;

    /** What a number format shows as it stands: quoted or escaped text, and colours or locales in brackets. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

    /** Libraries that write workbooks set this, and store 0 for each formula until a spreadsheet has computed it. */
    private static final Pattern AWAITS_COMPUTING = Pattern.compile("fullCalcOnLoad=.(1|true)");

    private final ReadableWorkbook book;
    private final boolean awaitsComputing;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<String, Boolean> showsDate = new HashMap<>();
    private final StringBuilder pending = new StringBuilder();
    private int position;
    private int lines;
    private int width;

    private Workbook(ReadableWorkbook book, Sheet sheet, boolean awaitsComputing) throws IOException {
        this.awaitsComputing = awaitsComputing;
        this.book = book;
        this.rows = sheet.openStream().iterator();
    }

    /** @param name of the sheet, or null for the first that isn't hidden */
    static SheetText sheet(InputStream stream, @Nullable String name, Faults faults, Supervision supervision)
            throws IOException, TableException {
        byte[] bytes = stream.readNBytes(MOST_BYTES);
        if (bytes.length == MOST_BYTES) {
            throw faults.inFile("a workbook may have 1 GB at most; save the table as CSV");
        }
        try {
            boolean awaitsComputing = inspect(bytes, faults, supervision);
            ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, false));
            Sheet sheet = find(book.getSheets().toList(), name, faults);
            return new SheetText(
                    new Workbook(book, sheet, awaitsComputing),
                    sheet.getName(),
                    book.getSheets()
                            .map(Sheet::getName)
                            .filter(other -> !other.equals(sheet.getName()))
                            .toList());
        } catch (Stopped stopped) {
            throw stopped;
        } catch (RuntimeException broken) {
            throw damaged(broken);
        }
    }

    /**
     * The library holds all texts in memory, and an archive may misstate its sizes, so each part is measured first.
     * Returns whether the formulas have yet to be computed.
     */
    private static boolean inspect(byte[] bytes, Faults faults, Supervision supervision)
            throws IOException, TableException {
        try (ZipFile archive = open(bytes)) {
            if (archive.getEntry("[Content_Types].xml") == null
                    || archive.getEntry("xl/workbook.bin") != null
                    || archive.getEntry("word/document.xml") != null) {
                throw faults.inFile(
                        "this is an archive, but no .xlsx workbook; unpack it, or save the table as .xlsx or CSV");
            }
            byte[] buffer = new byte[1 << 16];
            long unpacked = 0;
            for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
                try (InputStream part = archive.getInputStream(entry)) {
                    for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
                        supervision.poll();
                        unpacked += count;
                        Unpacking.requireModest(unpacked, bytes.length);
                    }
                }
            }
            ZipArchiveEntry settings = archive.getEntry("xl/workbook.xml");
            return settings != null
                    && AWAITS_COMPUTING
                            .matcher(
                                    new String(archive.getInputStream(settings).readAllBytes(), StandardCharsets.UTF_8))
                            .find();
        }
    }

    private static ZipFile open(byte[] bytes) throws IOException {
        try {
            return ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                    .get();
        } catch (IOException broken) {
            throw damaged(broken);
        }
    }

    private static IOException damaged(Exception cause) {
        boolean hasIsoDates = String.valueOf(cause.getMessage()).startsWith("Unknown cell type");
        return new IOException(
                hasIsoDates
                        ? "it stores its dates as ISO 8601 cells; save it again as an ordinary workbook, or as CSV"
                        : "it starts as a workbook does, but is damaged or cut short",
                cause);
    }

    private static Sheet find(List<Sheet> sheets, @Nullable String name, Faults faults) throws TableException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (name == null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .findFirst()
                    .orElse(sheets.get(0));
        } else if (names.contains(name)) {
            return sheets.get(names.indexOf(name));
        }
        throw faults.inFile("there is no sheet " + Faults.quote(name)
                + Spelling.nearest(name, names)
                        .map(near -> "; did you mean " + Faults.quote(near) + "?")
                        .orElse(".")
                + " The sheets are " + names.stream().map(Faults::quote).collect(Collectors.joining(", ")));
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (position == pending.length()) {
            pending.setLength(0);
            position = 0;
            try {
                while (pending.length() < length && rows.hasNext()) {
                    append(rows.next());
                }
            } catch (RuntimeException broken) {
                throw damaged(broken);
            }
        }
        int count = Math.min(length, pending.length() - position);
        pending.getChars(position, position + count, buffer, offset);
        position += count;
        return count == 0 && length > 0 ? -1 : count;
    }

    /** A sheet leaves out the empty cells at a row's end, which are missing values and no sign of a broken row. */
    private void append(org.dhatim.fastexcel.reader.Row row) {
        for (; lines < Math.min(row.getRowNum(), MOST_ROWS) - 1; lines++) {
            pending.append(",".repeat(Math.max(0, width - 1))).append('\n');
        }
        width = Math.max(width, row.getCellCount());
        for (int column = 0; column < width; column++) {
            Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
            pending.append(column == 0 ? "" : ",").append(cell == null ? "" : spell(cell));
        }
        pending.append('\n');
        lines++;
    }

    private String spell(Cell cell) {
        boolean isPlaceholder = awaitsComputing && cell.getFormula() != null && "0".equals(cell.getRawValue());
        Object value = isPlaceholder ? null : cell.getValue();
        if (value instanceof BigDecimal number) {
            return isDate(cell) ? Dates.format(days(number.doubleValue())) : Digits.inFull(number.doubleValue());
        } else if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        // A formula that no program has computed must not pass for an empty cell.
        String text = value != null
                ? value.toString()
                : cell.getFormula() != null
                        ? "=" + cell.getFormula()
                        : Objects.requireNonNullElse(cell.getRawValue(), "");
        return text.isEmpty()
                ? ""
                : '"' + text.replace("\"", "\"\"").replace('\n', ' ').replace('\r', ' ') + '"';
    }

    /** The numbers are those of the built-in date formats in ECMA-376, 18.8.30. A time alone stays a part of a day. */
    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && showsDate.computeIfAbsent(
                        format,
                        unseen -> LITERALS.matcher(format).replaceAll("").matches("(?is).*([dy]|mmm).*"));
    }

    /** Excel counts from 1900 as if that were a leap year, or in old Mac workbooks from 1904. */
    private double days(double serial) {
        LocalDate origin = book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
        return (double) origin.toEpochDay() + serial;
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
