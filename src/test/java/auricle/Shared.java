package auricle;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reference cases and public data, which belong to others and lie in {@code ../shared}, beside the project. */
public final class Shared {
    private Shared() {}

    /** The file, or else the calling test is skipped. */
    public static Path file(String name) {
        Path file = Path.of("..", "shared", name).toAbsolutePath().normalize();
        assumeTrue(Files.exists(file), () -> "../shared/" + name + " is absent");
        return file;
    }
}
