package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.machine.Supervision;
import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Reads tables from text, under the name t.csv. */
final class Tables {
    private Tables() {}

    static Table columns(String text, String... names) throws TableException {
        return read(text.getBytes(UTF_8), new TableRequest(List.of(names), false));
    }

    /** Uses every column. */
    static Table matrix(String text) throws TableException {
        Table table = read(text.getBytes(UTF_8), new TableRequest(List.of(), true));
        Map<Integer, String> flaws = table.flawedColumns();
        if (!flaws.isEmpty()) {
            throw new TableException(flaws.getOrDefault(Collections.min(flaws.keySet()), ""), null);
        }
        return table;
    }

    static Table read(byte[] bytes, TableRequest request) throws TableException {
        return TableReader.read(new ByteArrayInputStream(bytes), "t.csv", request, Supervision.NONE);
    }
}
