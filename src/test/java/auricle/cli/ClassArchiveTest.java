package auricle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.Lengthy;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a folder that is laid out like the distribution. */
@Lengthy
class ClassArchiveTest {
    private static final String ARCHIVED = "auricle.simulation.Simulation source: shared objects file";

    @TempDir
    private static Path home;

    private static Path archive;
    private static byte[] uncachedMaps;

    @BeforeAll
    static void installAndRace() throws IOException, URISyntaxException {
        Manifest manifest = new Manifest();
        Attributes entries = manifest.getMainAttributes();
        entries.putValue("Manifest-Version", "1.0");
        entries.putValue("Main-Class", Main.class.getName());
        entries.putValue(
                "Class-Path",
                Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .filter(entry -> entry.endsWith(".jar"))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(Collectors.joining(" ")));
        try (var out = Files.newOutputStream(home.resolve("manifest"))) {
            manifest.write(out);
        }
        Path classes = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        String[] jar = {"cfm", home + "/auricle.jar", home + "/manifest", "-C", classes.toString(), "."};
        assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, jar))
                .isZero();
        shell("cp -R '" + Program.HOME.resolve("launch") + "' .");

        assertThat(run("AURICLE_CACHE=")).doesNotContain(ARCHIVED);
        assertThat(home.resolve("cache")).doesNotExist();
        uncachedMaps = Files.readAllBytes(home.resolve("out/maps.h5"));

        // The background job inherits the pipe as descriptor 8, so cat waits for it.
        shell("for _ in 1 2 3; do launch/auricle check launch/training.toml --np 1 & done 8>&1 | cat");
        try (Stream<Path> files = Files.list(home.resolve("cache/auricle"))) {
            List<Path> archives = files.filter(
                            file -> file.getFileName().toString().startsWith("classes-"))
                    .toList();
            assertThat(archives).singleElement().matches(Files::isRegularFile);
            archive = archives.getFirst();
        }
    }

    @Test
    void aRunLoadsArchivedClassesAndGivesTheSameBits() throws IOException {
        assertThat(run("")).contains(ARCHIVED);
        assertThat(home.resolve("out/maps.h5")).hasBinaryContent(uncachedMaps);
    }

    @Test
    void aDamagedArchiveIsPassedOverInSilence() throws IOException {
        byte[] sound = Files.readAllBytes(archive);
        byte[] changed = sound.clone();
        changed[sound.length / 2] ^= 1;
        try {
            for (byte[] damaged : List.of(changed, Arrays.copyOf(sound, sound.length / 2))) {
                Files.write(archive, damaged);
                assertThat(run("")).doesNotContain(ARCHIVED);
                assertThat(home.resolve("out/maps.h5")).hasBinaryContent(uncachedMaps);
            }
        } finally {
            Files.write(archive, sound);
        }
    }

    @Test
    void aCacheThatCannotBeWrittenDoesNoHarm() throws IOException {
        assertThat(run("AURICLE_CACHE=manifest/cache")).doesNotContain(ARCHIVED);
        assertThat(home.resolve("out/maps.h5")).hasBinaryContent(uncachedMaps);
    }

    /** Returns the JVM's line on where it found the class of the simulation. */
    private static String run(String environment) throws IOException {
        Program result = shell(environment + " AURICLE_JAVA_OPTIONS=-Xlog:class+load:file=loaded"
                + " launch/auricle run launch/training.toml --np 1 --out out --overwrite");
        assertThat(result.toString()).doesNotContain("[cds", "[aot", "VM warning", "archive-classes");
        return Files.readAllLines(home.resolve("loaded")).stream()
                .filter(line -> line.contains("auricle.simulation.Simulation source"))
                .findFirst()
                .orElseThrow();
    }

    private static Program shell(String line) {
        var command = new ProcessBuilder("bash", "-c", line).directory(home.toFile());
        command.environment().remove("AURICLE_CACHE");
        command.environment().put("XDG_CACHE_HOME", home + "/cache");
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Program result = Program.run(command);
        assertThat(result.status()).as("%s", result).isZero();
        return result;
    }
}
