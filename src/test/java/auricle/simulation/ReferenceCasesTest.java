package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.Lengthy;
import auricle.Shared;
import auricle.cli.Program;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import auricle.partition.Partitioner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Activation times that other programs have computed: PETSc for the slabs, and a direct solver for the atrium. */
class ReferenceCasesTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({
        "slab-monodomain, 0.5, 32.88, 53.09, 23.58",
        "slab-bidomain, 0.5, 32.69, 52.61, 23.32",
        "slab-bath, 0.5, 32.66, 50.53, 23.34",
        "slab-monodomain, 0.2, 30.35, 36.90, 17.06"
    })
    void slabOnOneRank(String name, double spacing, double p3, double p8, double centre) {
        Path file = Shared.file("cases/" + name + ".toml");
        Run run = Run.of(scratch, file, 1, "mesh.box.spacing=" + spacing, "time.end=" + (p8 + 0.5));
        assertTimes(run, Map.of("P3", p3, "P8", p8, "C", centre), 0.5);
    }

    @Lengthy
    @ParameterizedTest
    @CsvSource({"slab-bidomain, 30.33, 36.35, 16.82", "slab-bath, 30.31, 36.01, 16.82"})
    void fineBidomainSlab(String name, double p3, double p8, double centre) {
        slabOnOneRank(name, 0.2, p3, p8, centre);
    }

    @Lengthy
    @ParameterizedTest
    @CsvSource({"slab-monodomain, 32.88, 53.09, 23.58", "slab-bath, 32.66, 50.53, 23.34"})
    void slabOnThreeMpjRanks(String name, double p3, double p8, double centre) {
        Run run = underMpj(name, "--np", "3", "--set", "mesh.box.spacing=0.5");
        assertThat(run.summary().ranks()).isEqualTo(3);
        assertTimes(run, Map.of("P3", p3, "P8", p8, "C", centre), 0.5);
    }

    @Test
    void leftAtriumToItsFirstProbe() {
        Run run = Run.of(scratch, Shared.file("cases/left-atrium.toml"), 2, "time.end=19");
        assertTimes(run, Map.of("node24954", 18.47), 1);
    }

    @Lengthy
    @Test
    void leftAtriumUnderMpjAndMetis() {
        assumeTrue(Partitioner.best().name().equals("metis"), "METIS is absent");
        Run run = underMpj("left-atrium", "--np", "2");
        assertThat(run.summary().partitioner()).isEqualTo("metis");
        assertTimes(
                run,
                Map.of(
                        "node24954", 18.47,
                        "node22629", 36.30,
                        "node25756", 50.50,
                        "node3412", 61.47,
                        "node12463", 72.91),
                1);
        assertThat(run.summary().activation().last()).isCloseTo(86.15, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({
        "left-ct/Test_endo_Labels.pts",
        "right-dtmri/Labelled.pts",
        "biatrial-bilayer/Bilayer_Combined_all_Lines_IAC.pts"
    })
    void otherPatientsCarryAWave(String mesh) {
        Path file = Shared.file("data/atria/" + mesh);
        Vector3 site = MeshFiles.read(file, OptionalDouble.empty()).point(1000);
        Run run = Run.of(scratch, """
                mesh.file = '%s'
                time = { step = 0.05, end = 5 }
                output.every = 0
                [[tissue]]
                cell = "cubic"
                intracellular = { along = "0.5 S/m", across = "0.1 S/m" }
                extracellular = { along = "0.8 S/m", across = "0.4 S/m" }
                [[initial]]
                region = { sphere = { centre = [%s, %s, %s], radius = 3 } }
                voltage = 30
                """.formatted(file, site.x(), site.y(), site.z()), 3);
        assertThat(run.summary().activation().last()).isBetween(4.5, 5.0);
        assertThat(run.summary().iterations().mean()).isLessThan(25);
    }

    private Run underMpj(String name, String... options) {
        Program.assumeMpj();
        List<String> args = new ArrayList<>(
                List.of("run", Shared.file("cases/" + name + ".toml").toString(), "--mpi", "mpj", "--out", "out"));
        args.addAll(List.of(options));
        Program program = Program.run(scratch, args.toArray(String[]::new));
        assertThat(program.status()).as(program.stderr()).isZero();
        Run run = Run.in(scratch.resolve("out"));
        assertThat(run.summary().transport()).isEqualTo("mpj");
        return run;
    }

    private static void assertTimes(Run run, Map<String, Double> expected, double percent) {
        expected.forEach((probe, time) ->
                assertThat(run.activation(probe)).as(probe).isCloseTo(time, withinPercentage(percent)));
    }
}
