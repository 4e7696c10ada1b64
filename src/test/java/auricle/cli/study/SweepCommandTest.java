package auricle.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cli.Program;
import auricle.comm.control.ExitStatus;
import auricle.report.Figure;
import auricle.study.sweep.Sweep;
import auricle.study.sweep.SweepParameter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeCable() throws IOException {
        Files.writeString(folder.resolve("cable.toml"), """
                mesh.box = { size = [6], spacing = 0.025 }
                time = { step = 0.02, end = 9 }
                output.every = 0
                tissue = [{ cell = "cubic", conductivity = "0.1 S/m" }]
                initial = [{ region = { box = [[0], [1]] }, voltage = 30 }]
                probe = [{ name = "a", at = [3] }, { name = "b", at = [4] }]
                velocity = [{ name = "v", from = "a", to = "b" }]
                """);
    }

    @Test
    void theTableHasTheExactSpeedsAndMarksARunThatBlowsUp() throws IOException {
        Program sweep = Program.run(
                folder,
                "sweep",
                "cable.toml",
                "--zip",
                "--out",
                "out",
                "--vary",
                "tissue[0].conductivity=0.14 S/m,0.14 S/m,\"0.28 S/m\"",
                "--vary",
                "time.step=0.02,1,0.01");

        assertThat(sweep.stderr()).contains("1 of 3 runs failed");
        assertThat(sweep.status()).isEqualTo(1);
        List<List<String>> rows = Files.readAllLines(folder.resolve("out/sweep.csv")).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        assertThat(rows.getFirst())
                .startsWith("run", "tissue[0].conductivity (S/m)", "time.step", "status")
                .contains("iterations.mean");
        assertThat(rows.get(2)).startsWith("2", "0.14", "1", "failed", "").hasSameSizeAs(rows.getFirst());
        int speed = rows.getFirst().indexOf("velocities.v");
        assertThat(Double.parseDouble(rows.get(1).get(speed)))
                .isCloseTo(60.2 * Math.sqrt(0.1 * 7e-4), withinPercentage(0.5));
        assertThat(Double.parseDouble(rows.get(3).get(speed)))
                .isCloseTo(60.2 * Math.sqrt(0.2 * 7e-4), withinPercentage(0.5));
        assertThat(Files.exists(folder.resolve("out/sweep.png"))).isEqualTo(Figure.canDraw());
    }

    @Test
    void listsAreSplitOutsideBracketsAndQuotesAndCombined() {
        Sweep sweep = new Sweep(
                List.of(
                        SweepParameter.parse("a=[1, 2], { b = \"],\\\"\", c = 2 },'x,y'"),
                        SweepParameter.parse("d=1,2")),
                false);

        assertThat(sweep.size()).isEqualTo(6);
        assertThat(sweep.settings(0)).containsExactly("a=[1, 2]", "d=1");
        assertThat(sweep.settings(2)).containsExactly("a='x,y'", "d=1");
        assertThat(sweep.settings(4)).containsExactly("a={ b = \"],\\\"\", c = 2 }", "d=2");
    }

    @Test
    void refusesBeforeAnyRun() {
        String many = "1" + ",1".repeat(100);
        assertRefused("not a key with a list", "--vary", "time.step");
        assertRefused("not a key with a list", "--vary", "time.step=1,,2");
        assertRefused("unknown key", "--vary", "time.stp=1,2");
        assertRefused("must be above zero", "--vary", "time.step=0.01,-1");
        assertRefused("varied twice", "--vary", "time.step=1", "--vary", "time.step=2");
        assertRefused("of one length", "--zip", "--vary", "time.step=1", "--vary", "time.end=2,3");
        assertRefused("more than 10000 runs", "--vary", "time.step=" + many, "--vary", "time.end=" + many);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    private void assertRefused(String phrase, String... options) {
        List<String> words = new ArrayList<>(List.of("sweep", folder + "/cable.toml", "--out", folder + "/out"));
        words.addAll(List.of(options));
        ExitStatus outcome = Program.inProcess(words.toArray(String[]::new));
        assertThat(outcome.message()).contains(phrase);
        assertThat(outcome.status()).isEqualTo(2);
    }
}
