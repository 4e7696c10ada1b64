package auricle.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.cli.Program;
import auricle.comm.control.ExitStatus;
import auricle.report.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScalingCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeCable() throws IOException {
        Files.writeString(folder.resolve("cable.toml"), """
                mesh.box = { size = [200], spacing = 1 }
                time = { step = 0.01, end = 9 }
                output.every = 0
                tissue = [{ cell = "cubic", conductivity = "0.01 S/m" }]
                initial = [{ region = { box = [[0], [20]] }, voltage = 1 }]
                """);
    }

    @Test
    void weakStudyOfACable() throws IOException {
        Program study = Program.run(
                folder, "scaling", "cable.toml", "--np", "3,1", "--weak", "--set", "time.end=0.1", "--out", "out");
        assertThat(study.status()).as(study.stderr()).isZero();
        assertThat(study.stdout()).containsPattern("elements +200 +600");
        assertThat(column("ranks")).containsExactly(1, 3);
        assertThat(column("steps")).containsExactly(10, 10);
        double[] seconds = column("stepping (s)");
        assertThat(column("efficiency"))
                .containsExactly(new double[] {1, 601 / 201.0 / 3 * seconds[0] / seconds[1]}, within(1e-9));
        assertThat(column("node imbalance")[1]).isBetween(201 * 3 / 601.0 - 1e-9, 1.1);
        // Neighbours on a cable trade one node, of one or two fields, unlike the messages of the set-up.
        double[] messages = column("mean messages a step");
        assertThat(messages[0]).isZero();
        assertThat(messages[1]).isGreaterThan(column("mean iterations")[1]);
        assertThat(column("mean bytes a step")[1]).isBetween(8 * messages[1], 16 * messages[1]);
        assertThat(column("reductions a step")[1]).isGreaterThan(column("mean iterations")[1]);
        assertThat(Files.exists(folder.resolve("out/scaling.png"))).isEqualTo(Figure.canDraw());
    }

    @Test
    void refusesBeforeAnyRun() {
        assertRefused("positive and differ", "--np", "1,2,2");
        assertRefused("positive and differ", "--np", "0,2");
        assertRefused("not a whole number", "--np", "1,two");
        assertRefused("beyond the limit", "--np", "1,999999999", "--weak");
        assertRefused("cannot grow a mesh", "--np", "1,2", "--weak", "--mesh", folder + "/heart.pts");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void keepsAnEarlierStudy() throws IOException {
        Path table = Files.createDirectory(folder.resolve("out")).resolve("scaling.csv");
        Files.writeString(table, "mine");
        assertRefused("the study needs this name", "--np", "1");
        assertThat(table).hasContent("mine");
    }

    @Test
    void aRunsRefusalEndsTheStudy() {
        Program study = Program.run(folder, "scaling", "cable.toml", "--np", "1,2", "--mpi", "pigeons");
        assertThat(study.stderr()).contains("unknown transport").doesNotContain("Run 2");
        assertThat(study.status()).isEqualTo(2);
    }

    private void assertRefused(String phrase, String... options) {
        List<String> words = new ArrayList<>(List.of("scaling", folder + "/cable.toml", "--out", folder + "/out"));
        words.addAll(List.of(options));
        ExitStatus outcome = Program.inProcess(words.toArray(String[]::new));
        assertThat(outcome.message()).contains(phrase);
        assertThat(outcome.status()).isEqualTo(2);
    }

    private double[] column(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/scaling.csv"));
        int index = List.of(lines.getFirst().split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }
}
