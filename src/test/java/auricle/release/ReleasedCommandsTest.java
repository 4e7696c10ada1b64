package auricle.release;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each command that a release ran must read that release's files, and write what it wrote. */
class ReleasedCommandsTest {
    /** The values of these depend on the machine's speed, or on whether it has METIS. */
    private static final Set<String> BY_NAMES = Set.of("scaling", "partition");

    static Stream<Arguments> commands() {
        return Release.all()
                .flatMap(release -> Stream.of("before.txt", "after.txt")
                        .flatMap(list -> release.lines(list).stream())
                        .map(line -> line.split(" ", 2))
                        .map(parts -> arguments(release, parts[0], parts[1])));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("commands")
    void writesWhatTheReleaseWrote(Release release, String name, String line, @TempDir Path out) throws IOException {
        List<String> command = Arrays.stream(line.split(" "))
                .map(word -> switch (word.charAt(0)) {
                    case '@' -> release.path("") + word.substring(1);
                    case '%' -> out + word.substring(1);
                    default -> word;
                })
                .toList();
        String printed = Release.auricle(command);
        if (command.getLast().equals("--json")) {
            Files.writeString(out.resolve("stdout.json"), printed);
        }
        if (BY_NAMES.contains(command.getFirst())) {
            Comparison.assertSameNames(release, release.path("made/" + name), out);
        } else {
            Comparison.assertSame(release, release.path("made/" + name), out);
        }
    }
}
