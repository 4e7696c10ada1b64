package auricle.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A run that a release stopped on two ranks must end, when resumed now, as that release's unbroken run did. */
class ReleasedCheckpointsTest {
    @TempDir
    Path out;

    static Stream<Arguments> stops() {
        return Release.all()
                .flatMap(release -> release.lines("stops.txt").stream()
                        .map(line -> arguments(release, line.substring(0, line.indexOf(' ')))));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("stops")
    void resumesTheOriginalCaseOnOneRank(Release release, String name) throws IOException {
        assertResumes(release, name, release.path("resumed/" + name + ".toml"), 1);
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("stops")
    void resumesTheResolvedCaseOnThreeRanks(Release release, String name, @TempDir Path elsewhere) throws IOException {
        String resolved = release.text(release.path("unbroken/" + name + "/case.toml"));
        assertResumes(release, name, Files.writeString(elsewhere.resolve("case.toml"), resolved), 3);
    }

    private void assertResumes(Release release, String name, Path problem, int ranks) throws IOException {
        Path stopped = release.path("stopped/" + name);
        for (Path file : Release.files(stopped)) {
            Files.copy(stopped.resolve(file), out.resolve(file));
        }
        Release.auricle(List.of("run", problem.toString(), "--resume", "--out", out.toString(), "--np", "" + ranks));

        // A run that passed over the checkpoint and began again would give the same results.
        List<Object> saved =
                Contents.of(release, stopped.resolve("checkpoint.h5")).get("/time");
        List<Object> resumed = Contents.of(release, out.resolve("summary.json")).get("resumed_at");
        assertThat(Comparison.difference(saved, resumed, Comparison.TOLERANCE))
                .as("resumed_at")
                .isEmpty();
        Comparison.assertSame(release, release.path("unbroken/" + name), out);
    }
}
