package auricle.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that make-fixtures stored for one release. */
record Release(String name) {
    private static final Path ALL = Program.HOME.resolve("src/test/resources/auricle/release");

    /** The folder in which the release ran, and which its resolved cases name. */
    private static final String MADE_IN = "/dev/shm/auricle-release";

    static Stream<Release> all() {
        return files(ALL).stream()
                .filter(file -> file.getNameCount() == 2 && file.endsWith("flags.txt"))
                .map(file -> new Release(file.getName(0).toString()));
    }

    Path path(String file) {
        return ALL.resolve(name).resolve(file);
    }

    List<String> lines(String file) {
        List<String> lines = text(path(file)).lines().toList();
        assertThat(lines).as(file).isNotEmpty();
        return lines;
    }

    /** Reads a text file, with the release's paths led to where its files are now. */
    String text(Path file) {
        try {
            return Files.readString(file).replace(MADE_IN, ALL.resolve(name).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lists the files under a folder, by their paths within it. */
    static List<Path> files(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command of the present program, which must succeed, and returns its standard output. */
    static String auricle(List<String> arguments) {
        PrintStream console = System.out;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        System.setOut(new PrintStream(output, true, UTF_8));
        try {
            var outcome = Program.inProcess(arguments.toArray(String[]::new));
            assertThat(outcome.status())
                    .as("%s: %s", arguments, outcome.message())
                    .isZero();
        } finally {
            System.setOut(console);
        }
        return output.toString(UTF_8);
    }

    @Override
    public String toString() {
        return "release " + name;
    }
}
