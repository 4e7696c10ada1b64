package auricle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import auricle.cli.Program;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a script of the tests with meshio, h5py and netCDF4, or skips the calling test where they are absent. */
public final class Python {
    private static final Optional<String> FOUND = Stream.of("/usr/bin/python3", "python3")
            .filter(Python::hasLibraries)
            .findFirst();

    private Python() {}

    /** The script is named by its path under src/test/resources/auricle. */
    public static String output(String script, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                FOUND.orElseGet(() -> abort("meshio with h5py and netCDF4 is absent")),
                Program.HOME
                        .resolve("src/test/resources/auricle")
                        .resolve(script)
                        .toString()));
        command.addAll(arguments);
        Program ended = Program.run(new ProcessBuilder(command));
        assertThat(ended.status()).as(ended.stderr()).isZero();
        return ended.stdout();
    }

    private static boolean hasLibraries(String python) {
        try {
            return Program.await(new ProcessBuilder(python, "-c", "import meshio, h5py, netCDF4").start())
                            .status()
                    == 0;
        } catch (IOException _) {
            return false;
        }
    }
}
