package auricle.simulation.velocity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Lengthy;
import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.comm.threads.ThreadRanks;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.monitor.RunLog;
import auricle.simulation.Run;
import auricle.simulation.setup.Geometry;
import auricle.tissue.model.Coefficients;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times plane waves across whole meshes, in ordinary runs, against the velocity that was asked for or printed. */
class ConductionVelocityTest {
    private static final String CASE = """
            mesh = { file = "mesh.pts", fibres = [0, 1, 0] }
            time = { step = 0.1, end = 80 }
            initial = [{ region = { box = [[-1, -1, -1], [2, 99, 99]] }, voltage = 20 }]
            output = { every = 0 }
            [[tissue]]
            cell = "courtemanche-1998"
            conduction_velocity = { along = "0.6 m/s", across = "0.3 m/s" }
            """;

    private static final String ALONG = "mesh.fibres=[1,0,0]";
    private static final String CABLE = "mesh.box={size=[20],spacing=0.5}";
    private static final String BIDOMAIN = """
            intracellular = { along = "0.17 S/m", across = "0.019 S/m" }
            extracellular = { along = "0.62 S/m", across = "0.24 S/m" }
            """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"jittered, 0.5, bdf2", "delaunay, 0.6, explicit", "tetrahedra, 0.6, explicit"})
    void planeWavesHaveTheWantedVelocities(String kind, double spacing, String scheme) throws IOException {
        TestMeshes.write(
                scratch,
                switch (kind) {
                    case "jittered" -> TestMeshes.jittered(spacing, 20, 10);
                    case "delaunay" -> TestMeshes.delaunay(_ -> spacing, 20, 12);
                    case "oblique" -> TestMeshes.oblique(spacing, 0.5, 20, 14);
                    default -> TestMeshes.jittered(spacing, 20, 7 * spacing, 7 * spacing);
                });
        String stepping = "time.scheme=" + scheme;
        assertThat(velocity(Run.of(scratch, CASE, 1, stepping), 5, 18)).isCloseTo(0.3, withinPercentage(3));
        assertThat(velocity(Run.of(scratch, CASE, 1, stepping, ALONG, "time.end=45"), 5, 18))
                .isCloseTo(0.6, withinPercentage(3));
    }

    @Lengthy
    @ParameterizedTest
    @MethodSource("meshesAndSchemes")
    void soTheyHaveOnEveryKindOfMesh(String kind, double spacing, String scheme) throws IOException {
        planeWavesHaveTheWantedVelocities(kind, spacing, scheme);
    }

    static Stream<Object[]> meshesAndSchemes() {
        return Stream.of("jittered", "delaunay", "oblique", "tetrahedra")
                .flatMap(kind -> Stream.of(0.3, 0.6)
                        .flatMap(spacing ->
                                Stream.of("bdf2", "explicit").map(scheme -> new Object[] {kind, spacing, scheme})));
    }

    @Test
    void eachPartOfAGradedMeshHasThemOnAnyNumberOfRanks() throws IOException {
        TestMeshes.write(scratch, TestMeshes.delaunay(x -> Math.clamp(0.3 + 0.075 * (x - 11), 0.3, 0.6), 28, 9));
        Run one = Run.of(scratch, CASE, 1, "time.scheme=explicit", "time.end=95");
        assertThat(velocity(one, 4, 11)).isCloseTo(0.3, withinPercentage(5));
        assertThat(velocity(one, 16, 26)).isCloseTo(0.3, withinPercentage(5));

        Case problem = CaseReader.read(scratch.resolve("case.toml"), List.of("time.scheme=explicit"), Optional.empty());
        Map<Long, Conductivity> serial = conductivities(problem, 1);
        assertThat(conductivities(problem, 3)).isEqualTo(serial);
        assertThat(Set.copyOf(serial.values())).hasSizeGreaterThan(20);
    }

    @Test
    void aBidomainKeepsTheRatioOfItsSpaces() throws IOException {
        TestMeshes.write(scratch, TestMeshes.jittered(0.6, 16, 6));
        assertThat(velocity(Run.of(scratch, CASE + BIDOMAIN, 1, "time.end=52"), 5, 14))
                .isCloseTo(0.3, withinPercentage(3));
        Case problem = CaseReader.read(scratch.resolve("case.toml"), List.of(), Optional.empty());
        assertThat(problem.model().isBidomain()).isTrue();
        Coefficients found =
                Geometry.of(ThreadRanks.alone(), problem, RunLog.SILENT).coefficients();
        assertThat(found.extracellular().across().at(7)
                        / found.intracellular().across().at(7))
                .isCloseTo(0.24 / 0.019, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.box={size=[20],spacing=0.5}                     | model.mass=lumped
            mesh.box={size=[20,1,1],spacing=0.5}                 | model.mass=half
            mesh.nurbs={shape='plane',size=[20,1],spacing=0.5}   | model.mass=consistent
            mesh.box={size=[20],spacing=0.25}                    | tissue[0].relaxation=0.2
            """)
    void cablesGridsAndSplinesHaveThem(String mesh, String setting) {
        Run run = Run.of(scratch, CASE, 2, mesh, ALONG, setting, "time.end=35");
        assertThat(velocity(run, 6, 17)).isCloseTo(0.6, withinPercentage(1.5));
        assertThat(run.messages())
                .anyMatch(line -> line.contains("with conductivities found of"))
                .noneMatch(line -> line.contains("than when resolved"));
    }

    @Test
    void manyVariantsOfACellShareTheWork() throws IOException {
        Mesh sheet = TestMeshes.jittered(0.5, 20, 8);
        int[] tags = IntStream.range(0, sheet.elementCount())
                .map(element -> element < 5 ? element + 2 : 1)
                .toArray();
        TestMeshes.write(scratch, sheet.withTags(tags));
        String others = IntStream.range(2, 7)
                .mapToObj(tag -> CASE.substring(CASE.indexOf("[[tissue]]")) + "tags = [" + tag
                        + "]\nscale = { g_Na = 1." + tag + " }\n")
                .collect(Collectors.joining());
        String text = CASE.replace("[[tissue]]", others + "[[tissue]]") + "scale = { g_Na = 0.7 }\n";
        assertThat(velocity(Run.of(scratch, text, 1, "time.scheme=explicit"), 5, 18))
                .isCloseTo(0.3, withinPercentage(3));
    }

    @Lengthy
    @Test
    void aCellWithASlowUpstrokeHasThem() throws IOException {
        TestMeshes.write(scratch, TestMeshes.delaunay(_ -> 0.6, 24, 10));
        Run run = Run.of(scratch, CASE, 1, "tissue[0].cell=mitchell-schaeffer", "initial[0].voltage=1");
        assertThat(velocity(run, 8, 21)).isCloseTo(0.3, withinPercentage(3));
    }

    @Test
    void anEikonalRunTakesThemAsItsSpeeds() {
        String stimulus = "stimulus=[{region={box=[[0,0,0],[0.1,9,9]]},strength='40 pA/pF',duration=2}]";
        Run run = Run.of(
                scratch, CASE, 1, "mesh.box={size=[20,2],spacing=0.5}", "model.kind=eikonal", "initial=[]", stimulus);
        assertThat(velocity(run, 5, 18)).isCloseTo(0.3, withinPercentage(0.01));
    }

    @Test
    void aRunPrintsTheVelocityOfItsMeshAndWarns() throws IOException {
        TestMeshes.write(scratch, TestMeshes.jittered(0.6, 20, 12));
        String given = "tissue[0].conductivity={along='0.3 S/m',across='0.05 S/m'}";
        Run coarse = Run.of(scratch, CASE, 3, given, "model.mass=half");
        JsonObject across = entry(coarse).getAsJsonObject("across");
        assertThat(across.get("velocity").getAsDouble()).isCloseTo(velocity(coarse, 5, 18), withinPercentage(3));
        assertThat(coarse.messages())
                .anyMatch(
                        line -> line.matches(
                                "Tissue 1: conduction velocity .* across on this mesh; .* when resolved; nodes are 0.6\\d* mm apart"))
                .anyMatch(line ->
                        line.matches("Warning: .*a wave across the fibres is [\\d.]+% faster than when resolved.*"));

        Run fine = Run.of(
                scratch, CASE, 1, given, "mesh.box={size=[6,0.1],spacing=0.05}", "time.step=0.02", "time.end=14");
        assertThat(fine.messages()).noneMatch(line -> line.contains("than when resolved"));
        assertThat(across.get("resolved").getAsDouble()).isCloseTo(velocity(fine, 3, 5), withinPercentage(2));

        assertThat(Run.of(
                                scratch,
                                CASE,
                                1,
                                "tissue[0].conductivity='0.004 S/m'",
                                CABLE,
                                "model.mass=lumped",
                                "time.end=1")
                        .messages())
                .anyMatch(line -> line.matches("Warning: .*a wave blocks.*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.mass=lumped", "mesh.box={size=[20,1],spacing=0.25}"})
    void tunedConductivitiesGiveTheWantedVelocity(String setting) throws IOException {
        TestMeshes.write(scratch, TestMeshes.jittered(0.5, 20, 10));
        String text =
                CASE.replaceAll("conduction_velocity.*", "conductivity = { along = '0.2 S/m', across = '0.02 S/m' }");
        Case problem = CaseReader.read(
                Files.writeString(scratch.resolve("case.toml"), text), List.of(setting), Optional.empty());
        Geometry geometry = Geometry.of(ThreadRanks.alone(), problem, RunLog.SILENT);
        Tuning found = Tuning.find(
                problem,
                geometry.domain(),
                geometry.calibration(),
                0,
                new double[] {Double.NaN, 0.3},
                SourceLocation.of("test"));
        assertThat(found.factors()[0]).isEqualTo(1);
        Run run = Run.of(
                scratch, text, 1, setting, "tissue[0].conductivity.across=" + 0.02 * found.factors()[1] + " S/m");
        assertThat(velocity(run, 5, 18)).isCloseTo(0.3, withinPercentage(setting.contains("box") ? 1 : 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conductivity = "0.1 S/m"                  | time.end=1                                   | cannot stand beside conduction_velocity
            speed = "0.5 m/s"                         | time.end=1                                   | cannot stand beside conduction_velocity
            ''                                        | model.kind=bidomain                          | scales intracellular and extracellular
            intracellular = "0.1 S/m"                 | time.end=1                                   | extracellular is missing
            extracellular = "0.1 S/m"                 | tissue[0].intracellular=0 S/m                | is 0 on an axis
            ''                                        | tissue[0].conduction_velocity=-1 m/s         | conduction_velocity
            ''                                        | tissue[0].conduction_velocity={along='1 m/s'} | across is missing
            ''                                        | tissue[0].conduction_velocity=1 S/m          | conduction_velocity
            ''                                        | tissue[0].conduction_velocity=0.005 m/s      | Refine the mesh
            scale = { g_Na = 0.001, g_Ca_L = 0.001 }   | time.end=1                                   | no wave propagates
            """)
    void badInputIsRefused(String line, String setting, String message) {
        assertThatThrownBy(() -> Run.of(scratch, CASE + line, 1, CABLE, "model.mass=lumped", setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static JsonObject entry(Run run) {
        return JsonParser.parseString(run.text("summary.json"))
                .getAsJsonObject()
                .getAsJsonArray("conduction_velocities")
                .get(0)
                .getAsJsonObject();
    }

    private static Map<Long, Conductivity> conductivities(Case problem, int ranks) {
        Map<Long, Conductivity> all = Collections.synchronizedMap(new HashMap<>());
        ThreadRanks.run(ranks, comm -> {
            Geometry geometry = Geometry.of(comm, problem, RunLog.SILENT);
            long[] elements = geometry.subdomain().part().elementIds();
            for (int element = 0; element < elements.length; element++) {
                Conductivity found = geometry.coefficients().intracellular().at(element);
                Conductivity other = all.put(elements[element], found);
                assertThat(other).isIn(null, found);
            }
        });
        return all;
    }

    /** The distance between the mean positions of the two halves of a range of x, over that of their mean times. */
    private static double velocity(Run run, double from, double to) {
        double[] coordinates = run.maps().coordinates();
        double[] times = run.maps().map("activation");
        double[][] sums = new double[2][3];
        for (int node = 0; node < times.length; node++) {
            double x = coordinates[3 * node];
            if (x > from && x < to) {
                double[] half = sums[x < (from + to) / 2 ? 0 : 1];
                half[0]++;
                half[1] += x;
                half[2] += times[node];
            }
        }
        return (sums[1][1] / sums[1][0] - sums[0][1] / sums[0][0])
                / (sums[1][2] / sums[1][0] - sums[0][2] / sums[0][0]);
    }
}
