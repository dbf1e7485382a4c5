package dev.thalweg.table;

import dev.thalweg.column.CategoricalColumn;
import dev.thalweg.column.Labels;
import dev.thalweg.column.RowLines;
import java.util.List;

/** Reads the cells of one column as text. */
final class LabelReader {
    private final int cell;
    private final String description;
    private final Labels labels = new Labels();
    private final MissingCells missing = new MissingCells();

    LabelReader(int cell, String description) {
        this.cell = cell;
        this.description = description;
    }

    void read(Row row, int index) {
        String text = row.cell(cell);
        if (!labels.add(text)) {
            missing.add(index, text);
        }
    }

    CategoricalColumn column(Faults faults, RowLines lines, List<String> notes) {
        CategoricalColumn column = labels.column(missing.gaps(faults, lines, description));
        labels.noteOnSpellings(column, faults.file() + ", " + description).ifPresent(notes::add);
        return column;
    }
}
