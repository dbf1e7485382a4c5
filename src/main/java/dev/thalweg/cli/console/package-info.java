/** Internal: what a command has of its process: streams, a progress line, signals and files named by the user. */
@NullMarked
package dev.thalweg.cli.console;

import org.jspecify.annotations.NullMarked;
