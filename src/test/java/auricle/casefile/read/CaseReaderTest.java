package auricle.casefile.read;

import static auricle.casefile.read.SampleCases.SHEET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.casefile.Case;
import auricle.casefile.Case.Model;
import auricle.casefile.Case.Stimulus;
import auricle.casefile.Case.Time;
import auricle.casefile.Case.Tissue;
import auricle.casefile.MeshSpec.Source;
import auricle.cell.CellOptions;
import auricle.cell.model.CellModel;
import auricle.measure.ProbeSpec;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Region;
import auricle.tissue.discrete.SolverOptions;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Material;
import auricle.tissue.time.TimeScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseReaderTest {
    @TempDir
    Path folder;

    @Test
    void fillsInDefaults() {
        Case read = read();
        assertThat(read.model())
                .isEqualTo(new Model(
                        Model.Kind.BIDOMAIN,
                        Discretisation.Mass.CONSISTENT,
                        Discretisation.Currents.NODES,
                        CellOptions.Precision.AUTO));
        assertThat(read.time()).isEqualTo(new Time(0.05, 10, TimeScheme.BDF2, 0, 1, false));
        assertThat(read.solver()).isEqualTo(new SolverOptions(1e-6, SolverOptions.Preconditioner.AMG, 200));
        Tissue tissue = read.tissues().getFirst();
        assertThat(tissue.myocardium().surfaceToVolume()).isEqualTo(140);
        assertThat(tissue.myocardium().capacitance()).isEqualTo(0.01);
        assertThat(tissue.elements()).isEqualTo(new Case.Elements(Set.of(), tissue.location()));
        assertThat(tissue.material().section()).isEqualTo(Material.Section.UNIT);
        CellModel cell = tissue.myocardium().cell();
        assertThat(read.output())
                .isEqualTo(new Case.Output(
                        1,
                        List.of(),
                        OptionalDouble.of((cell.restingVoltage() + cell.peakVoltage()) / 2),
                        Optional.empty(),
                        List.of()));
    }

    @Test
    void convertsUnitsAndPadsPoints() {
        Case read = read();
        assertThat(read.tissues().getFirst().myocardium().intracellular()).isEqualTo(new Conductivity(0.3, 0.1, 0.1));
        assertThat(read.tissues().getFirst().myocardium().extracellular()).contains(Conductivity.isotropic(0.6));
        assertThat(read.probes().getFirst().at()).containsExactly(4, 2, 0);
        assertThat(read.probes().getFirst().location().line()).isEqualTo(15);
        assertThat(read.stimuli().getFirst().location().line()).isEqualTo(10);
        assertThat(read.stimuli().getFirst().region())
                .usingRecursiveComparison()
                .isEqualTo(new Region.Box(new double[] {0, 0, 0}, new double[] {1, 2, 0}));
    }

    @Test
    void aMonodomainPutsTheTwoSpacesInSeries() {
        Tissue tissue = read("model.kind=monodomain").tissues().getFirst();
        assertThat(tissue.myocardium().intracellular().along()).isCloseTo(0.2, within(1e-15));
        assertThat(tissue.myocardium().intracellular().normal()).isCloseTo(0.06 / 0.7, within(1e-15));
        assertThat(tissue.myocardium().extracellular()).isEmpty();
    }

    @Test
    void oneConductivityImpliesAMonodomainAndMayBeZero() {
        Case read = read("tissue[0].conductivity=0");
        assertThat(read.model().kind()).isEqualTo(Model.Kind.MONODOMAIN);
        assertThat(read.tissues().getFirst().myocardium().intracellular()).isEqualTo(Conductivity.isotropic(0));
    }

    @ParameterizedTest
    @CsvSource({"50000 uA/cm^3,VOLUME,50", "-35 uA/cm^2,MEMBRANE_AREA,-0.35", "52 pA/pF,CAPACITANCE,52"})
    void theUnitOfAStrengthSaysWhatItIsPer(String text, Stimulus.Per per, double strength) {
        Stimulus stimulus = read("stimulus[0].strength=" + text).stimuli().getFirst();
        assertThat(stimulus.per()).isEqualTo(per);
        assertThat(stimulus.strength()).isEqualTo(strength);
    }

    @ParameterizedTest
    @CsvSource({"0.1,0.3,3", "0.01,0.07,7", "0.05,55,1100", "0.3,1,4", "0.007,7000000,1000000000"})
    void takesTheFewestStepsThatReachTheEnd(String step, String end, int steps) {
        assertThat(read("time.step=" + step, "time.end=" + end).time().steps()).isEqualTo(steps);
    }

    /** In whole microseconds the rule needs no rounding, and midpoints often fall exactly on an event. */
    @Test
    void stepsOfEventsFollowTheMidpointRuleExactly() {
        for (int step : new int[] {10, 20, 50, 70, 100}) {
            var time = new Time(step / 1000.0, 100, TimeScheme.BDF1, 0, 1, false);
            for (int start = 0, expected = 0; start < 20_000; start += 5) {
                while ((2 * expected + 1) * step < 2 * (start + 35)) {
                    expected++;
                }
                assertThat(time.firstStepFrom(start / 1000.0 + 0.035)).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0,2,0,40", "0.025,0.05,0,1", "0.026,0.05,1,2", "500,2,10000,10040", "0,1e20,0,2147483647"})
    void aStimulusKnowsItsSteps(String start, String duration, int first, int end) {
        Stimulus stimulus = read("stimulus[0].start=" + start, "stimulus[0].duration=" + duration)
                .stimuli()
                .getFirst();
        assertThat(stimulus.switches()).containsExactly(first, end);
    }

    @Test
    void parametersReachTheCell() {
        String name = read().tissues()
                .getFirst()
                .myocardium()
                .cell()
                .parameters()
                .keySet()
                .iterator()
                .next();
        CellModel cell = read("tissue[0].parameters." + name + "=0.125")
                .tissues()
                .getFirst()
                .myocardium()
                .cell();
        assertThat(cell.parameters()).containsEntry(name, 0.125);
    }

    @Test
    void cellsThatDifferLeaveTheThresholdOpen() {
        Case read = read("tissue[1]={tags=[2], cell='fenton-karma-3', intracellular='1 S/m', extracellular='1 S/m'}");
        assertThat(read.output().activationThreshold()).isEmpty();
        assertThat(read.tissues().get(1).elements().tags()).containsExactly(2);
    }

    @Test
    void settingsApplyInOrderAndMakeWhatIsMissing() {
        Case read = read(
                "time.end=1",
                "time.end = 0.02 s",
                "solver.preconditioner=\"schwarz\"",
                "mesh.box.spacing=500 um",
                "mesh.box.size[2]=1",
                "initial[0].region.tags=[1]",
                "initial[0].voltage=-20",
                "probe[1]={ name = 'a=b', at = [1] }",
                "stimulus=[]");
        assertThat(read.time().end()).isEqualTo(20);
        assertThat(read.solver().preconditioner()).isEqualTo(SolverOptions.Preconditioner.SCHWARZ);
        assertThat(read.mesh().estimatedNodes()).isEqualTo(9 * 5 * 3);
        assertThat(read.initials().getFirst().region()).isEqualTo(new Region.Tags(Set.of(1)));
        assertThat(read.initials().getFirst().voltage()).isEqualTo(-20);
        assertThat(read.probes()).extracting(ProbeSpec::name).containsExactly("far", "a=b");
        assertThat(read.stimuli()).isEmpty();
    }

    @Test
    void aSettingDisplacesTheAlternativesInTheFile() {
        assertThat(read("stimulus[0].region.tags=[3]").stimuli().getFirst().region())
                .isEqualTo(new Region.Tags(Set.of(3)));
        String fromFile = SHEET.replaceFirst("box = .*", "file = 'a.pts'\nunit = 'mm'");
        assertThat(SampleCases.read(folder, fromFile, "mesh.atrium.spacing=1")
                        .mesh()
                        .source())
                .isInstanceOf(Source.GeneratedAtrium.class);
    }

    @Test
    void pathsStartAtTheCaseOrAtTheWorkingDirectory() throws IOException {
        Path working = Path.of("").toRealPath();
        Path file = SampleCases.write(folder.resolve("cases"), SHEET.replaceFirst("box = .*", "file = '../a.pts'"));
        assertThat(meshFile(file, List.of(), Optional.empty()))
                .isEqualTo(folder.toRealPath().resolve("a.pts"));
        assertThat(meshFile(file, List.of("mesh.file=b.pts"), Optional.empty())).isEqualTo(working.resolve("b.pts"));
        assertThat(meshFile(SampleCases.write(folder, SHEET), List.of(), Optional.of(Path.of("c.pts"))))
                .isEqualTo(working.resolve("c.pts"));
    }

    @Test
    void loadsAFileInItsUnit() throws IOException {
        Files.writeString(folder.resolve("a.pts"), "2\n0 0 0\n3 0 0\n");
        Files.writeString(folder.resolve("a.elem"), "1\nLn 0 1 1\n");
        String text = SHEET.replaceFirst("box = .*", "file = 'a.pts'");
        assertThat(SampleCases.read(folder, text, "mesh.unit=cm")
                        .mesh()
                        .source()
                        .load()
                        .mesh()
                        .coordinate(1, 0))
                .isEqualTo(30);
        assertThat(SampleCases.read(folder, text, "mesh.unit=0.5 mm")
                        .mesh()
                        .source()
                        .load()
                        .mesh()
                        .coordinate(1, 0))
                .isEqualTo(1.5);
    }

    @Test
    void uniformAxesAreMadeOrthonormal() {
        Mesh mesh = read("mesh.fibres=[3, 4]", "mesh.sheets=[1]").mesh().withAxes(Meshes.box(1, 0, 2, 2));
        int last = 3 * mesh.elementCount();
        assertThat(Arrays.copyOfRange(mesh.fibres(), last - 3, last)).containsExactly(0.6f, 0.8f, 0);
        assertThat(Arrays.copyOfRange(mesh.sheets(), last - 3, last)).containsExactly(0.8f, -0.6f, 0);
        assertThat(read("mesh.fibres=[0, 1]")
                        .mesh()
                        .withAxes(Meshes.box(1, 0, 2, 2))
                        .hasSheets())
                .isFalse();
    }

    private Case read(String... settings) {
        return SampleCases.read(folder, SHEET, settings);
    }

    private static Path meshFile(Path file, List<String> settings, Optional<Path> mesh) {
        return ((Source.File) CaseReader.read(file, settings, mesh).mesh().source()).path();
    }

    @Test
    void aMeshFileIsSizedByItsHeaderUnderAnyOfItsNames() throws IOException {
        Files.writeString(folder.resolve("m.pts"), "250000\n");
        Files.writeString(folder.resolve("m.elem"), "1\n");
        for (String name : List.of("m", "m.pts", "m.elem")) {
            Case read = SampleCases.read(folder, SampleCases.SHEET, "mesh.file='" + folder.resolve(name) + "'");
            assertThat(read.mesh().estimatedNodes()).isEqualTo(250_000);
        }
    }
}
