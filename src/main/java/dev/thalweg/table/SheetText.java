package dev.thalweg.table;

import java.io.Reader;
import java.util.List;

/** A sheet of a workbook as comma-separated text, with its name and those of the other sheets. */
record SheetText(Reader text, String name, List<String> others) {}
