package dev.thalweg.cli;

import dev.thalweg.cli.console.UserFiles;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Turns arguments into values. These are classes because a lambda for one of picocli's interfaces, which are of an old
 * class-file version, keeps picocli out of the class-data archive.
 */
final class Converters {
    private Converters() {}

    static final class ToPath implements ITypeConverter<Path> {
        @Override
        public Path convert(String text) {
            try {
                return Path.of(text);
            } catch (InvalidPathException invalid) {
                throw new TypeConversionException(UserFiles.describe(invalid));
            }
        }
    }

    /** Also takes a whole number that is written as 1e6. */
    static final class ToCount implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                return new BigDecimal(text.strip()).longValueExact();
            } catch (NumberFormatException | ArithmeticException notWhole) {
                throw new TypeConversionException("'" + text + "' is not a whole number of at most 18 digits");
            }
        }
    }
}
