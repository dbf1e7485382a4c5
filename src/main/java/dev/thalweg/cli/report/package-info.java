/** Internal: what the commands print and write: reports for people, JSON and CSV for programs, and charts. */
@NullMarked
package dev.thalweg.cli.report;

import org.jspecify.annotations.NullMarked;
