package auricle.cli.common;

import auricle.report.Figure;
import auricle.store.OutputFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.function.Supplier;

/** Writes the plots of commands. */
public final class Plots {
    private Plots() {}

    /** Writes NAME.svg and NAME.png, or warns if Java cannot draw text. */
    public static void write(Supplier<Figure> drawing, String name, OutputFolder folder, Terminal terminal) {
        if (!Figure.canDraw()) {
            terminal.warn(
                    "no plot was drawn, as Java finds no fonts. Install fontconfig and a font, or plot the CSV files.");
            return;
        }
        Figure figure = drawing.get();
        folder.writeText(name + ".svg", figure.svg());
        try {
            Files.write(folder.path().resolve(name + ".png"), figure.png());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
