package auricle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.control.ExitStatus;
import auricle.mesh.MeshData;
import auricle.mesh.Meshes;
import auricle.mesh.format.MeshWriter;
import auricle.mesh.generate.LeftAtrium;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every example, and every command that the manual spells out, at a small size. */
class ManualTest {
    /** What makes each example small. */
    private static final Map<String, String> SMALL = Map.ofEntries(
            Map.entry("atrium", "mesh.atrium.spacing=2"),
            Map.entry("fibrillation", "mesh.atrium.spacing=2"),
            Map.entry("curved-strip", "mesh.strip.spacing=0.25"),
            Map.entry("figure-of-eight", "mesh.nurbs.spacing=4"),
            Map.entry("nurbs-front", "mesh.nurbs.spacing=0.5"),
            Map.entry("purkinje-ventricle", "mesh.ventricle.spacing=3"),
            Map.entry("spiral", "mesh.box.spacing=4"),
            Map.entry("virtual-electrodes", "mesh.box.spacing=0.25"));

    /** A synopsis has placeholders in capitals. */
    private static final Pattern COMMAND = Pattern.compile("(?m)^ *launch/auricle ((?:[^\n#\\\\]|\\\\\n)*)");

    private static final Pattern SYNOPSIS = Pattern.compile("(?s).*(\\b(CASE|FILE|MODEL|RUN|SHAPE)\\b|\\|).*");

    @TempDir
    Path scratch;

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            return files.map(Path::toString).sorted().toList();
        }
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs")).filter(Files::isRegularFile)) {
            return Stream.concat(Stream.of(Path.of("README.md"), Path.of("partition/README.md")), files.sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleRuns(String example) {
        execute(List.of("run", example, "--out", "results/example"));
        assertThat(scratch.resolve("results/example/report.html")).isNotEmptyFile();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void aPagesCommandsRunInTurn(Path page) throws IOException {
        for (MatchResult found :
                COMMAND.matcher(Files.readString(page)).results().toList()) {
            String line = found.group(1).replace("\\\n", " ");
            if (!SYNOPSIS.matcher(line).matches()) {
                execute(Pattern.compile("'([^']*)'|\\S+")
                        .matcher(line)
                        .results()
                        .map(word -> word.group(1) == null ? word.group() : word.group(1))
                        .toList());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachBenchmarkOfAPageHasItsTrial(Path page) throws IOException {
        Pattern.compile("(?m)(?:^ *|`(?:python3 )?)bench/([a-z]+(?:\\.py)?)(?=[ `]|$)")
                .matcher(Files.readString(page))
                .results()
                .map(found -> found.group(1))
                .filter(name -> Files.isRegularFile(Path.of("bench", name)) && !name.equals("lengthy"))
                .forEach(name -> assertThat(BenchmarksTest.TRIALS).containsKey(name));
    }

    /** In this process, whose working folder the scratch folder stands in for. */
    private void execute(List<String> typed) {
        List<String> words = new ArrayList<>();
        for (String word : typed) {
            boolean isPath =
                    word.matches("[\\w/-]+\\.(toml|par|xdmf|vt[ku]|nurbs|txt|h5|pts)|results/.*|paced|machines");
            words.add(
                    word.startsWith("examples/") || !isPath
                            ? word
                            : provided(word, typed.getFirst().equals("init")).toString());
        }
        String command = typed.getFirst();
        if (List.of("run", "sweep", "check", "scaling").contains(command)) {
            String name = typed.get(1).replaceAll(".*/|\\..*", "");
            if (typed.get(1).startsWith("examples/")) {
                words.add("--set=" + SMALL.getOrDefault(name, "mesh.box.spacing=0.5"));
            }
            words.add("--set=time.end=" + (typed.contains("--resume") ? 2 : 1));
        }
        if (command.equals("sweep")) {
            words.add("--set=output.every=0.5");
            words.replaceAll(word -> word.replaceFirst("^([^=,]+=[^,]+,[^,]+),.*", "$1"));
        }
        if (List.of("run", "sweep", "scaling", "pod", "cell").contains(command) && !typed.contains("--out")) {
            words.add("--out=" + scratch.resolve("out" + words.hashCode()));
        }
        Map.of("--np", "2", "--beats", "2").forEach((option, small) -> {
            if (words.contains(option) && words.get(words.indexOf(option) + 1).matches("\\d+")) {
                words.set(words.indexOf(option) + 1, small);
            }
        });
        if (command.equals("partition")) {
            words.add("--out=" + scratch.resolve("partition/heart/64.h5"));
        }
        // Hosts are tested in ClusterTest, which makes some.
        if (words.contains("--hosts")) {
            words.subList(words.indexOf("--hosts"), words.indexOf("--hosts") + 2)
                    .clear();
        }
        ExitStatus outcome = Main.outcome(Main.class, words.toArray(String[]::new));
        assertThat(outcome.failed()).as(words + ": " + outcome.message()).isFalse();
    }

    /** The reader's own files are made when a command first names them. */
    private Path provided(String name, boolean isNew) {
        Path file = scratch.resolve(name);
        if (isNew || Files.exists(file)) {
            return file;
        }
        try {
            switch (name) {
                case "case.toml", "heart.toml" -> Files.writeString(file, auricle.simulation.Cases.STRIP);
                case "case.par" -> Files.writeString(file, "imp_region[0].im = Courtemanche\ndt = 50\n");
                case "heart.pts" -> MeshWriter.write(file, MeshData.of(Meshes.box(0.5, 0, 4, 4)));
                case "geo_roof.txt" ->
                    Files.writeString(file, "2 2\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n0 1 0 1\n0 0 1 1\n1 1 1 1\n");
                case "surface.vtu", "measured.vtu" ->
                    MeshWriter.write(file, MeshData.of(new LeftAtrium(2).mesh().scaled(0.3)));
                default -> {}
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
