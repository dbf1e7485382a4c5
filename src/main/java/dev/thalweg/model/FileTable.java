package dev.thalweg.model;

import dev.thalweg.column.Table;
import dev.thalweg.column.Use;
import dev.thalweg.compiler.bind.Heap;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Supervision;
import dev.thalweg.table.TableException;
import dev.thalweg.table.TableReader;
import dev.thalweg.table.TableRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table in a file, which is read again only if the file may have changed. */
final class FileTable implements TableSource {
    /** The coarsest clock of a common file system. A file this young could change again under the same time. */
    private static final long CLOCK_TICK_MILLIS = 2000;

    private record Read(Table table, Optional<List<?>> version) {}

    private final Path file;
    private @Nullable Read last;

    FileTable(Path file) {
        this.file = file;
    }

    Path file() {
        return file;
    }

    @Override
    public synchronized Table open(Declaration.Table table, ModelLimits limits, Supervision supervision) {
        Optional<List<?>> version = version();
        if (last == null || version.isEmpty() || !version.equals(last.version())) {
            last = null;
            last = new Read(read(table, limits, supervision), version);
        }
        return last.table();
    }

    /** What changes when the contents do; nothing if that can't be told. */
    private Optional<List<?>> version() {
        try {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            if (facts.isOther()) {
                // A pipe can be read only once.
                return Optional.of(List.of());
            }
            long age = System.currentTimeMillis() - facts.lastModifiedTime().toMillis();
            return age < CLOCK_TICK_MILLIS
                    ? Optional.empty()
                    : Optional.of(Arrays.asList(facts.lastModifiedTime(), facts.size(), facts.fileKey()));
        } catch (IOException leftToTheReader) {
            return Optional.empty();
        }
    }

    private Table read(Declaration.Table table, ModelLimits limits, Supervision supervision) {
        long fitting = Runtime.getRuntime().maxMemory() / 10 * 9;
        Map<String, Use> uses = new LinkedHashMap<>();
        table.columns().forEach(column -> uses.put(column.header(), column.use()));
        Span whole = table.array().span();
        try {
            return TableReader.read(
                    file,
                    new TableRequest(uses, table.usedAsMatrix(), table.options(), limits.elements(), fitting),
                    supervision);
        } catch (TableException.TooLarge large) {
            throw new MistakeException(
                    whole,
                    large.cells() > limits.elements()
                            ? String.valueOf(large.getMessage())
                            : Heap.shortage("reading " + file, (double) large.bytes() / Double.BYTES));
        } catch (OutOfMemoryError exhausted) {
            throw new MistakeException(whole, Heap.shortage("reading " + file, (double) fitting / Double.BYTES));
        } catch (TableException broken) {
            // An interrupt closes the file, which is no fault of the table's.
            supervision.poll();
            Span span = table.columns().stream()
                    .filter(column -> broken.column().equals(Optional.of(column.header())))
                    .map(column -> column.array().span())
                    .findFirst()
                    .orElse(whole);
            throw new MistakeException(span, String.valueOf(broken.getMessage()));
        }
    }
}
