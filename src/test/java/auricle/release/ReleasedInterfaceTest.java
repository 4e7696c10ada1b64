package auricle.release;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.api.Experiment;
import auricle.api.Result;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All in a release's lists of commands, flags, case keys and Java signatures must still exist. */
class ReleasedInterfaceTest {
    private static final String RELEASES = "auricle.release.Release#all";

    /** The names that begin a line of the help, the last with = if it takes a value. */
    private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}((?:-[\\w-]+, )*-[\\w-]+)(=?)");

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyCommandHasItsFlags(Release release) {
        List<String> released = release.lines("flags.txt");
        Set<String> present = new HashSet<>();
        released.stream().filter(line -> !line.contains(" -")).forEach(command -> {
            String help = Release.auricle(
                    Arrays.stream((command + " --help").split(" ")).skip(1).toList());
            // An unknown command gets the help of the one above it.
            if (help.startsWith("Usage: " + command + " ")) {
                present.add(command);
            }
            FLAGS.matcher(help).results().forEach(flag -> {
                for (String name : flag.group(1).split(", ", -1)) {
                    present.add(command + " " + name + flag.group(2));
                }
            });
        });
        assertThat(released).filteredOn(line -> !present.contains(line)).isEmpty();
    }

    /** The other tests run these cases, and require that each key resolves to the value that it had. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void theStoredCasesUseEveryKey(Release release) {
        Set<String> used = new HashSet<>();
        for (Path file : Release.files(release.path(""))) {
            if (file.endsWith("case.toml")) {
                for (String path :
                        Contents.of(release, release.path(file.toString())).keySet()) {
                    String dotted = "case." + path.replaceAll("\\[\\d+]", "");
                    used.add(dotted.replaceFirst(".*\\.([^.]+\\.[^.]+)", "$1"));
                }
            }
        }
        // The tables from and to are regions under other names.
        assertThat(release.lines("keys.txt"))
                .filteredOn(key -> !used.contains(key.replaceFirst("^(from|to)\\.", "region.")))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theJavaApiHasItsSignatures(Release release) throws URISyntaxException {
        Path classes = Path.of(Experiment.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
        List<String> released = release.lines("api.txt");
        Set<String> present = new HashSet<>();
        released.stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .distinct()
                .forEach(type -> {
                    StringWriter listing = new StringWriter();
                    PrintWriter writer = new PrintWriter(listing);
                    javap.run(writer, writer, "-protected", "-cp", classes.toString(), type);
                    listing.toString().lines().forEach(line -> present.add(type + " " + line.strip()));
                });
        assertThat(released).filteredOn(line -> !present.contains(line)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theJavaApiGivesTheReleasedResults(Release release, @TempDir Path out) {
        Path expected = release.path("unbroken/bath");
        List<Object> trace = new ArrayList<>();
        Result result = Experiment.read(release.path("resumed/bath.toml"))
                .ranks(3)
                .onStep(step -> trace.add(step.voltage("far")))
                .run(out);

        Comparison.assertSame(release, expected, result.folder());
        List<Object> column =
                Contents.of(release, expected.resolve("probes.csv")).get("far Vm (mV)");
        assertThat(Comparison.difference(column, trace, Comparison.TOLERANCE)).isEmpty();
        Contents.of(release, expected.resolve("summary.json")).forEach((path, value) -> {
            if (path.matches("(probes|velocities|electrograms|activation)\\..*") && !value.isEmpty()) {
                assertThat(Comparison.difference(value, List.of(result.number(path)), Comparison.TOLERANCE))
                        .as(path)
                        .isEmpty();
            }
        });
    }
}
