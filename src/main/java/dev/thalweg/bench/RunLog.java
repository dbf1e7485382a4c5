package dev.thalweg.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.output.WholeFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** A runs file that grows by a row as each run ends, and that an interrupted benchmark takes up again. */
public final class RunLog {
    private record Key(String method, RunRow.Instance instance) {
        Key {
            method = method.toLowerCase(Locale.ROOT);
        }
    }

    private final Path path;
    private final Map<Key, RunRow> runs = new LinkedHashMap<>();

    /**
     * Opens the file or starts it. A file that holds anything but runs is refused and left as it is.
     *
     * @param planned whether the benchmark would make this run again. A last row with no line end may have lost digits,
     *     and is dropped if so.
     */
    public RunLog(Path path, Predicate<RunRow> planned) throws IOException {
        this.path = path;
        String text = Files.isRegularFile(path) ? new String(Files.readAllBytes(path), UTF_8) : "";
        if (RunsCsv.HEADER.startsWith(text)) {
            rewrite();
            return;
        }
        List<RunRow> rows = RunsCsv.parse(text);
        if (!text.replace("\uFEFF", "").lines().findFirst().orElse("").equals(RunsCsv.HEADER)) {
            throw new IOException("rows can be added only under the header " + RunsCsv.HEADER);
        }
        boolean torn = !text.endsWith("\n");
        int ended = torn && !rows.isEmpty()
                ? RunsCsv.parse(text.substring(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'))))
                        .size()
                : rows.size();
        for (int index = 0; index < rows.size(); index++) {
            RunRow run = rows.get(index);
            if (index < ended || !planned.test(run)) {
                runs.put(new Key(run.method(), run.instance()), run);
            }
        }
        if (torn) {
            rewrite();
        }
    }

    /** The run, if it has been made. One that ended in an error has not, since its model may be mended by now. */
    Optional<RunRow> find(String method, RunRow.Instance instance) {
        return Optional.ofNullable(runs.get(new Key(method, instance))).filter(run -> !run.isError());
    }

    /** Adds a row, in place of any that an earlier failure of the same run left. */
    void add(RunRow run) throws IOException {
        RunRow.Instance unsized = new RunRow.Instance(run.instance().problem(), RunRow.UNKNOWN_SIZE);
        boolean mended = !unsized.equals(run.instance()) && runs.remove(new Key(run.method(), unsized)) != null;
        RunRow earlier = runs.put(new Key(run.method(), run.instance()), run);
        if (earlier == null && !mended) {
            try (OutputStream out = new FileOutputStream(path.toFile(), true)) {
                out.write(RunsCsv.line(run).getBytes(UTF_8));
            }
        } else if (mended || !run.equals(earlier)) {
            rewrite();
        }
    }

    private void rewrite() throws IOException {
        WholeFile.write(path, out -> {
            out.write((RunsCsv.HEADER + "\n").getBytes(UTF_8));
            for (RunRow run : runs.values()) {
                out.write(RunsCsv.line(run).getBytes(UTF_8));
            }
        });
    }
}
