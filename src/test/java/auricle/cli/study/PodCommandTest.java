package auricle.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.Python;
import auricle.cli.Program;
import auricle.simulation.Cases;
import auricle.simulation.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PodCommandTest {
    @TempDir
    Path scratch;

    @Test
    void theSingularValuesAndErrorsAreThoseOfAFullSvd() {
        String[] runs = DoubleStream.of(1, 3, 2)
                .mapToObj(x -> Run.of(
                                scratch,
                                Cases.STRIP,
                                1,
                                "model.kind=monodomain",
                                "time.step=0.05",
                                "output.every=0.2",
                                "mesh.box.size=[8,2]",
                                "initial[0].region={sphere={centre=[" + x + "],radius=1}}")
                        .folder()
                        .toString())
                .toArray(String[]::new);
        for (String ranks : List.of("1", "3")) {
            Program pod = Program.run(
                    scratch, "pod", runs[0], runs[1], runs[2], "--test", runs[2], "--modes", "12", "--np", ranks,
                    "--out", ranks);
            assertThat(pod.status()).as(pod.stderr()).isZero();
            String[] misses = Python.output(
                            "check_pod.py", List.of(scratch.resolve(ranks).toString(), runs[0], runs[1], runs[2]))
                    .strip()
                    .split(" ", -1);
            assertThat(misses).hasSize(3).allMatch(miss -> Double.parseDouble(miss) < 1e-5);
        }
        Program.run(scratch, "pod", runs[0], "--field", "vm").assertFailed(2, "has no field", "Vm");
        Program.run(scratch, "pod", runs[0], "--out", "1").assertFailed(2, "needs this name");
    }

    /** A uniform decay has one mode, however many are asked for. A rank may have no rows. */
    @Test
    void snapshotsOfLowRankGiveFewerModes() throws IOException {
        Files.writeString(scratch.resolve("leak.cell"), "voltage V = 1\npeak = 2\ncurrent = V\n");
        String run = Run.of(
                        scratch,
                        Cases.STRIP,
                        1,
                        "model.kind=monodomain",
                        "tissue[0].cell=" + scratch.resolve("leak.cell"),
                        "initial=[]",
                        "mesh.box.size=[8]",
                        "solver.tolerance=1e-14",
                        "time.end=4")
                .folder()
                .toString();
        Program pod = Program.run(scratch, "pod", run, "--np", "2", "--out", "pod");
        assertThat(pod.stderr()).contains("span only 1 mode", "100% of the energy");
        String other = Run.of(scratch, Cases.STRIP, 1, "time.end=0.1").folder().toString();
        Program.run(scratch, "pod", run, "--test", other).assertFailed(2, "its mesh is not that of");
    }
}
