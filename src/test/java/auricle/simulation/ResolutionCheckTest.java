package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.monitor.RunLog;
import auricle.simulation.setup.PlaneWave;
import auricle.study.tune.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResolutionCheckTest {
    private static final String SLAB = """
            probe = [{ name = "a", at = [5] }, { name = "b", at = [9] }]
            velocity = [{ name = "v", from = "a", to = "b" }]
            [mesh]
            box = { size = [14, 0.4, 0.4], spacing = 0.2 }
            [time]
            step = 0.02
            end = 45
            [[tissue]]
            cell = "luo-rudy-1991"
            conductivity = { along = "1.334 mS/cm", across = "0.176 mS/cm" }
            [[initial]]
            region = { box = [[0, 0, 0], [1.2, 1, 1]] }
            voltage = 20
            [output]
            every = 0
            """;

    @TempDir
    Path scratch;

    @Test
    void aRunGivesItsSpeedAndNeedsAndWarnsOfWhatIsTooCoarse() {
        Run fine = Run.of(scratch, SLAB, 1, "time.end=4", "mesh.box.spacing=0.1", "output.every=0.04");
        assertThat(fine.messages())
                .noneMatch(line -> line.contains("too coarse") || line.contains("too long"))
                .anyMatch(
                        line -> line.matches(
                                "Tissue 1: conduction velocity 0.6[45]\\d? mm/ms along the fibres and 0.23\\d across.*0.1 mm apart"))
                .anyMatch(line -> line.endsWith("of disk for 101 frames"));
        List<String> coarse = Run.of(scratch, SLAB, 3, "time.end=0.2", "time.step=0.2", "mesh.box.spacing=0.4")
                .messages();
        assertThat(coarse)
                .anyMatch(line -> line.contains("the mesh is too coarse"))
                .anyMatch(line -> line.contains("the step is too long"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model.mass=consistent",
                "model.mass=lumped",
                "mesh.nurbs={shape='plane',size=[14,0.2],spacing=0.2}"
            })
    void tunedConductivitiesGiveTheWantedSpeedsOnTheCasesOwnMesh(String setting) throws IOException {
        Case problem = CaseReader.read(
                Files.writeString(scratch.resolve("slab.toml"), SLAB), List.of(setting), Optional.empty());
        PlaneWave front = PlaneWave.of(problem, 0, RunLog.SILENT);
        Tuning across =
                Tuning.find(factor -> front.velocity(Conductivity::across, factor), 0.3, SourceLocation.of("test"));
        Run run = Run.of(
                scratch,
                SLAB,
                2,
                setting,
                "mesh.fibres=[0,1]",
                "tissue[0].conductivity.across=" + 0.176 * across.factor() + " mS/cm");
        assertThat(run.summary().velocities().get("v")).isCloseTo(0.3, withinPercentage(1));
    }
}
