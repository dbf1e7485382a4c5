/** Internal: the command line. A class for each command, and the options that commands share. */
@NullMarked
package dev.thalweg.cli;

import org.jspecify.annotations.NullMarked;
