package auricle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.Lengthy;
import auricle.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each benchmark of the manual at a small size, in a copy of the project, as some rewrite its pages. */
@Lengthy
class BenchmarksTest {
    /** The arguments, and a pattern for the last figures that it prints. No time is judged. */
    record Trial(String arguments, String printed) {}

    private static final String SMALL_MEMORY = "--spacing 0.2 --heaps 0 512 --beside-heap 0";

    /** Limits on speed and memory are set so wide that every machine meets them. */
    static final Map<String, Trial> TRIALS = Map.ofEntries(
            Map.entry(
                    "accuracy",
                    new Trial("--spacings 0.5 --reference 0.25", "lumped \\| bdf2 \\| 0.025 \\| [\\d.]+ \\| \\+\\d+")),
            Map.entry(
                    "approximations",
                    new Trial("--slabs bath --spacing 1 --end 10 --options potential_every=0.5", "=0.5` .* [\\d.]+% ")),
            Map.entry(
                    "atrium",
                    new Trial(
                            "results/atrium --spacing 1.5 --only beat --surface \"$SURFACE\"",
                            "\\d+, against \\d+ on the slab")),
            Map.entry(
                    "cells",
                    new Trial("--spacing 1 --order 2 courtemanche-1998", "courtemanche-1998, order 2: [\\d.]+ ns")),
            Map.entry("compare", new Trial("--spacing 0.5 --end 15 --repeats 1", "bath \\| paper .* 0\\.\\d+% ")),
            Map.entry(
                    "fibrillation",
                    new Trial(
                            "--repeats 1 --only speed setup error rotors --end 300 --spacings 0.5 --steps 0.1"
                                    + " --baseline launch/auricle --peer-limit inf --explicit-limit 0 --default-limit 0"
                                    + " --setup-limit 0 --error-limit inf --activation-limit inf --cycle-limit inf"
                                    + " --rotors-limit 0",
                            "(?s)C program, 1 core \\| [\\d.]+ .*\\| 0.5 \\| 0.1( \\| [\\d.]+ s, [\\d.]+%){2}.*Multirate, double"
                                    + ".*Every limit was met")),
            Map.entry("fuzz", new Trial("2 examples/niederer.toml", "niederer.toml: Done \\d+ runs")),
            Map.entry(
                    "memory",
                    new Trial(
                            SMALL_MEMORY + " --fraction 2 --explicit-limit inf",
                            "(?s)The cap of \\d+ MiB a process was met.*explicit, [\\d,]+ nodes \\| \\d+ MB")),
            Map.entry("projection.py", new Trial("--spacing 1", "100,000,000 \\| 4,096 \\| 24,414 \\| -?\\d+%")),
            Map.entry(
                    "targets",
                    new Trial(
                            "--coarsen 5 --shuffled-limit inf --ranks-limit 0 --nodes-limit inf --peak-limit inf"
                                    + " --heap-limit inf --setup-limit inf --frames-limit inf",
                            "(?s)estimated use of the memory bandwidth.*% of stepping \\| at most inf% \\| met.*Every limit was met")),
            Map.entry("validate", new Trial("nurbs-front", "Every comparison is within its tolerance")));

    @TempDir
    private static Path copy;

    @BeforeAll
    static void build() throws IOException {
        for (String part : List.of(
                "bench", "docs", "examples", "launch", "meshes", "pom.xml", "src", ".tools/lib", ".tools/mpj")) {
            if (Files.exists(Program.HOME.resolve(part))) {
                assertThat(shell("mkdir -p .tools; cp -RL \"%s\" %s".formatted(Program.HOME.resolve(part), part))
                                .status())
                        .isZero();
            }
        }
        Program built = shell(
                "mkdir -p results/validation; launch/auricle --version && make -C bench/baseline && chmod -R a+rX .");
        assertThat(built.status()).as("%s", built).isZero();
    }

    static List<String> names() {
        return TRIALS.keySet().stream().sorted().toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void aBenchmarkPrintsItsFigures(String name) throws IOException {
        assertOutcome(name, TRIALS.get(name), 0);
    }

    /** No JVM fits into a tenth of what this small run needs. */
    @Test
    void aMissedMemoryCapFailsTheBenchmark() throws IOException {
        assertOutcome(
                "memory",
                new Trial(
                        SMALL_MEMORY + " --only partitioned --fraction 0.1",
                        "The cap of \\d+ MiB a process was missed"),
                1);
    }

    @Test
    void oneMissedLimitFailsTheBenchmarkThoughALaterOneIsMet() throws IOException {
        assertOutcome(
                "targets",
                new Trial(
                        "--coarsen 5 --only setup frames --setup-limit 0 --frames-limit inf",
                        "(?s)at most 0 steps \\| missed.*\\| met.*Limits missed: 1"),
                1);
    }

    @Test
    void aMissedRatioFailsTheFibrillationBenchmark() throws IOException {
        assertOutcome(
                "fibrillation",
                new Trial(
                        "--spacing 1 --repeats 1 --only setup --baseline launch/auricle --setup-limit inf",
                        "(?s)at least inf \\| missed.*Limits missed: 2"),
                1);
    }

    private static void assertOutcome(String name, Trial trial, int status) throws IOException {
        String line = (name.endsWith(".py") ? "python3 bench/" : "bench/") + name + " " + trial.arguments();
        List<String> words = List.of("bash", "-c", line);
        Cluster cluster = new Cluster(copy);
        ProcessBuilder command = cluster.here(words);
        if (name.equals("compare")) {
            assumeTrue(Files.exists(Path.of("/usr/lib/petscdir")), "PETSc is absent");
            command = cluster.asUser("openmpi", words);
        }
        if (name.equals("atrium")) {
            command.environment().put("SURFACE", Shared.file("data/atria/left-mri/mesh_clipped_mitral.vtk") + "");
        }
        Program result = Program.run(command);
        assertThat(result.stdout()).as("%s", result).containsPattern(trial.printed());
        assertThat(result.status()).as("%s", result).isEqualTo(status);
    }

    private static Program shell(String line) {
        return Program.run(new ProcessBuilder("bash", "-c", line).directory(copy.toFile()));
    }
}
