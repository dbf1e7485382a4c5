package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.ImageFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A picture that the user asked for, in a format that this machine can draw. */
record ImageFile(Path path, ImageFormat format) {
    static ImageFile of(String option, Path path) {
        ImageFormat format =
                UserFiles.ending(option, path, ".svg", ".png").equals(".svg") ? ImageFormat.SVG : ImageFormat.PNG;
        try {
            format.requireAvailable();
        } catch (IOException missing) {
            throw BadInput.writing(path, missing);
        }
        return new ImageFile(path, format);
    }

    void draw(List<Chart> charts) {
        UserFiles.write(path, out -> format.draw(charts, out));
    }
}
