package auricle.input;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one place where users' text files are opened and decoded. */
public final class TextFile {
    private TextFile() {}

    /** Opens a file for reading line by line. A missing, unreadable or undecodable file is bad input. */
    public static BufferedReader open(Path file) {
        try {
            return Files.newBufferedReader(file);
        } catch (IOException e) {
            throw new BadInputException(Place.of(file), "cannot be read", "Check the path.");
        }
    }
}
