package auricle.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.cli.Program;
import auricle.partition.Partitioner;
import auricle.simulation.Cases;
import auricle.simulation.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartitionCommandTest {
    @TempDir
    Path folder;

    @Test
    void aRefinedCaseGivesTheSameOutputOnItsPartitionedMesh() throws IOException {
        Path file = Files.writeString(
                folder.resolve("slab.toml"),
                Cases.SLAB.replace("spacing = 0.25, bath = 1 }", "spacing = 0.5, bath = 1 }\nrefine = 1"));
        Program program =
                Program.run(folder, "partition", "slab.toml", "--np", "4", "--set", "mesh.box.partitioner=metis");
        assertThat(program.stdout()).contains("455 nodes in 4 parts");

        String[] brief = {"time.end=1", "solver.tolerance=1e-10", "model.kind=bidomain"};
        Run whole = Run.of(folder, file, 1, brief);
        assertThat(whole.summary().nodes()).isEqualTo(25 * 13 * 9);
        assertThat(whole.summary().partitioner()).isEqualTo("blocks");
        Run parted = Run.of(
                folder, file, 3, brief[0], brief[1], brief[2], "mesh.file=" + folder.resolve("partition/slab/4.h5"));
        assertThat(parted.summary().partitioner()).isEqualTo(Partitioner.best().name());
        assertThat(parted.folder().resolve("mesh.h5"))
                .hasSameBinaryContentAs(whole.folder().resolve("mesh.h5"));
        for (String field : List.of("Vm", "phi_e")) {
            assertThat(parted.lastFrame(field)).containsExactly(whole.lastFrame(field), within(1e-5));
        }
    }

    @Test
    void aBareMeshIsCutAndTakesItsUnitFromTheCase() throws IOException {
        Files.writeString(folder.resolve("cable.pts"), "4\n0 0 0\n2 0 0\n4 0 0\n6 0 0\n");
        Files.writeString(folder.resolve("cable.elem"), "3\nLn 0 1 1\nLn 1 2 1\nLn 2 3 1\n");
        String[] command = {"partition", "cable.pts", "--np", "2", "--out", "cable.h5"};
        assertThat(Program.run(folder, command).stdout())
                .contains("Edge cut: 1 edge, 33.3% of all", "myocardium 1.000, bath none");
        Program.run(folder, command).assertFailed(2, "cable.h5", "--overwrite");
        Program.run(folder, "partition", "cable.pts").assertFailed(2, "--np");

        Run run = Run.of(
                folder, Cases.STRIP, 3, "mesh.file=" + folder.resolve("cable.h5"), "mesh.unit=mm", "time.end=0.1");
        assertThat(run.fields().coordinates())
                .containsExactly(new double[] {0, 0, 0, 2, 0, 0, 4, 0, 0, 6, 0, 0}, within(1e-12));
    }
}
