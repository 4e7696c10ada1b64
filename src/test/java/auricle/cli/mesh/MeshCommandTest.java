package auricle.cli.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Shared;
import auricle.anatomy.FibreTransfer;
import auricle.cli.Program;
import auricle.comm.control.ExitStatus;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.WallTags;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.statistics.MeshStatistics;
import auricle.simulation.Run;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshCommandTest {
    @TempDir
    Path folder;

    @Test
    void aGeneratedBoxIsRefinedConvertedAndDescribed() {
        mesh("generate", "box", "box.pts", "--set", "size=[4,2,1]", "--set", "spacing=1");
        mesh("refine", "box.pts", "fine.vtu", "--edge", "700 um");
        mesh("convert", "fine.vtu", "fine.xdmf");
        Mesh fine = read("fine.xdmf");
        assertThat(Meshes.measure(fine, 1)).isCloseTo(8, withinPercentage(1e-6));
        assertThat(IntStream.range(0, fine.elementCount()))
                .allMatch(e -> fine.fibre(e).x() == 1
                        && IntStream.range(1, 4)
                                .allMatch(k -> Meshes.edge(fine, e, k).length() <= 0.7));

        JsonObject info = JsonParser.parseString(
                        Program.run(folder, "mesh", "info", "box.pts", "--json").stdout())
                .getAsJsonObject();
        assertThat(info.get("nodes").getAsInt()).isEqualTo(5 * 3 * 2);
        assertThat(info.get("elements").getAsInt()).isEqualTo(6 * 8);
        assertThat(Program.run(folder, "mesh", "info", "box.pts", "--unit", "mm")
                        .stderr())
                .contains("hardly a heart's");

        assertRefused("exists", "convert", "box.pts", "fine.vtu");
        assertRefused("names no format", "convert", "box.pts", "fine.txt");
        assertRefused("beyond the limit", "refine", "box.pts", "huge.vtu", "--edge", "1 um");
        assertRefused("is a volume mesh already", "wall", "box.pts", "wall.vtu");
    }

    /** The sizes in mm are the least that leave a wall without gaps, to keep the test short. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            left-ct/Test_endo_Labels.pts, 1, 0.7
            left-dtmri/Labelled.pts, 1.6, 1.2
            left-mri/mesh_clipped_mitral.vtk, 2, 1.5
            left-obj/LA_geometry.obj, 2.4, 1.8
            left-vtk/LA_model.vtk, 2, 1.5
            """)
    void aPatientsSurfaceBecomesAWallThatCarriesAWave(String name, String thickness, String spacing) {
        mesh(
                "wall",
                Shared.file("data/atria/" + name).toString(),
                "wall.xdmf",
                "--thickness",
                thickness,
                "--spacing",
                spacing);
        mesh("fibres", "wall.xdmf", "atrium.xdmf");
        Mesh atrium = read("atrium.xdmf");
        int[] myocardium = FibreTransfer.myocardium(atrium);
        assertThat(Arrays.stream(atrium.tags()).distinct()).contains(1, 2, 4, 6, 8, 1000, 1001, 1002, 1011);
        assertThat(Arrays.stream(myocardium))
                .allMatch(e -> Math.abs(atrium.fibre(e).length() - 1) < 1e-6);
        assertThat(MeshStatistics.of(atrium).quality().min()).isGreaterThan(0.05);

        Run run = Run.of(folder, """
                mesh.file = "atrium.xdmf"
                time = { step = 0.25, end = 150 }
                output.every = 0
                solver.tolerance = 1e-4
                tissue = [{ cell = "mitchell-schaeffer", conductivity = { along = "2 S/m", across = "1 S/m" } }]
                stimulus = [{ region = { tags = [2] }, strength = "1 pA/pF", duration = 2 }]
                """, 3);
        double[] times = run.maps().map("activation");
        assertThat(Arrays.stream(myocardium)).allMatch(e -> times[atrium.node(e, 0)] < 150);
        boolean[] inWall = atrium.nodesOf(tag -> tag != WallTags.POOL);
        assertThat(IntStream.range(0, times.length).filter(node -> !inWall[node]))
                .isNotEmpty()
                .allMatch(node -> Double.isNaN(times[node]));
    }

    @Test
    void measuredFibresAndTagsPassFromASurfaceToItsWall() {
        mesh("generate", "atrium", "surface.vtu", "--set", "spacing=2");
        mesh("wall", "surface.vtu", "wall.xdmf", "--spacing", "1.5", "--no-pool");
        mesh("fibres", "wall.xdmf", "ruled.xdmf");
        mesh("fibres", "ruled.xdmf", "measured.xdmf", "--from", "surface.vtu");
        Mesh surface = read("surface.vtu");
        Mesh wall = read("measured.xdmf");
        int[] myocardium = FibreTransfer.myocardium(wall);
        int[] sample = IntStream.range(0, 200)
                .map(k -> myocardium[k * (myocardium.length / 200)])
                .toArray();
        assertThat(Arrays.stream(sample).filter(e -> {
                    int nearest = IntStream.range(0, surface.elementCount())
                            .boxed()
                            .min(Comparator.comparingDouble(
                                    t -> surface.centre(t).minus(wall.centre(e)).length()))
                            .orElseThrow();
                    return surface.tags()[nearest] == wall.tags()[e]
                            && Math.abs(surface.fibre(nearest).dot(wall.fibre(e))) > 0.99;
                }))
                .hasSizeGreaterThan(190);
        assertRefused("--from-unit", "fibres", "wall.xdmf", "no.vtu", "--from", "surface.vtu", "--from-unit", "cm");
    }

    private Mesh read(String name) {
        return MeshFiles.read(folder.resolve(name), OptionalDouble.empty());
    }

    private void mesh(String... args) {
        ExitStatus outcome = outcome(args);
        assertThat(outcome.failed()).as(outcome.message()).isFalse();
    }

    private void assertRefused(String cause, String... args) {
        ExitStatus outcome = outcome(args);
        assertThat(outcome.message()).contains(cause);
        assertThat(outcome.status()).isEqualTo(2);
    }

    /** Runs the command in this JVM, which is warm. */
    private ExitStatus outcome(String... args) {
        Stream<String> placed = Stream.of(args)
                .map(arg -> arg.matches("\\w+\\.[a-z]+") ? folder.resolve(arg).toString() : arg);
        return Program.inProcess(Stream.concat(Stream.of("mesh"), placed).toArray(String[]::new));
    }
}
