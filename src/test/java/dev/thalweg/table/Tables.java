package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.machine.Supervision;
import java.io.ByteArrayInputStream;
import java.util.List;

/** Reads tables from text, under the name t.csv. */
final class Tables {
    private Tables() {}

    static Table columns(String text, String... names) throws TableException {
        return read(text.getBytes(UTF_8), new TableRequest(List.of(names), false));
    }

    static Table matrix(String text) throws TableException {
        return read(text.getBytes(UTF_8), new TableRequest(List.of(), true));
    }

    static Table read(byte[] bytes, TableRequest request) throws TableException {
        return TableReader.read(new ByteArrayInputStream(bytes), "t.csv", request, Supervision.NONE);
    }
}
