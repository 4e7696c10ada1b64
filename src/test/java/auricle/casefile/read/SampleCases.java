package auricle.casefile.read;

import auricle.casefile.Case;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A small valid case, for tests to vary. */
final class SampleCases {
    static final String SHEET = """
            [mesh]
            box = { size = [4, 2], spacing = 1 }
            [time]
            end = 10
            [[tissue]]
            cell = "cubic"
            intracellular = { along = "3 mS/cm", across = "0.1 S/m" }
            extracellular = "0.6 S/m"
            [[stimulus]]
            region = { box = [[1, 2], [0]] }
            strength = "50000 uA/cm^3"
            duration = 2
            [[probe]]
            name = "far"
            at = ["0.4 cm", 2]
            """;

    private SampleCases() {}

    static Path write(Path folder, String text) {
        try {
            return Files.writeString(Files.createDirectories(folder).resolve("case.toml"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Case read(Path folder, String text, String... settings) {
        return CaseReader.read(write(folder, text), List.of(settings), Optional.empty());
    }
}
