package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Shared;
import auricle.input.BadInputException;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenCarpTest {
    /** A cable of 4 mm, given as --set mesh.box. */
    private static final String CABLE = """
            tend = 20
            dt = 20   # in us
            imp_region[0].im = "LuoRudy91"
            num_stim = 1
            stim[0].elec.p1[0] = 500
            stim[0].pulse.strength = 100
            stim[0].ptcl.duration = 1
            """;

    private static final String BOX = "mesh.box={size=[4],spacing=0.1}";

    @TempDir
    Path scratch;

    @Test
    void theSquareAgreesWithOpenCarpsOwnResult() throws IOException {
        Path square = Shared.file("data/opencarp/square");
        Run run = Run.of(scratch, square.resolve("parameters.par"), 2, "meshname=" + square.resolve("Square_i"));
        FloatBuffer ours = igb(run.folder().resolve("vm.igb"), "x:10201 y:1 z:1 t:78 type:float systeme:little_endian");
        FloatBuffer theirs = igb(square.resolve("vm.igb"), "x:10201");
        assertThat(ours.remaining()).isEqualTo(theirs.remaining());
        for (int frame = 0; frame < 78; frame++) {
            assertThat(IntStream.range(frame * 10201, (frame + 1) * 10201)
                            .filter(k -> (ours.get(k) > -40) == (theirs.get(k) > -40))
                            .count())
                    .as("frame " + frame)
                    .isGreaterThanOrEqualTo(Math.round(0.97 * 10201));
        }
        assertThat(run.messages()).anyMatch(line -> line.startsWith("Unused keys") && line.contains("parab_solve"));
    }

    @Test
    void theNiedererParametersAreTheSlabCase() {
        Run par = Run.of(
                scratch,
                Shared.file("data/opencarp/niederer/nversion.par"),
                2,
                "mesh.box={size=[20,7,3],spacing=0.5}",
                "dt=50",
                "mass_lumping=0",
                "tend=55",
                "spacedt=55");
        Run toml = Run.of(scratch, Shared.file("cases/slab-monodomain.toml"), 1, "mesh.box.spacing=0.5");
        double[] expected = toml.maps().map("activation");
        double[] listed = par.text("init_acts_vm_act-thresh.dat")
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(listed).hasSameSizeAs(expected);
        for (int node = 0; node < listed.length; node++) {
            assertThat(listed[node]).isCloseTo(Double.isNaN(expected[node]) ? -1 : expected[node], withinPercentage(1));
        }
    }

    @Test
    void theFibrillationParametersRunOnAPatientsAtrium() throws IOException {
        Path atrium = Shared.file("data/atria/left-dtmri/Labelled.pts");
        Mesh mesh = MeshFiles.read(atrium, OptionalDouble.empty());
        // A front that turns about the z axis through the centre, once a cycle.
        Vector3 centre = IntStream.range(0, mesh.nodeCount())
                .mapToObj(mesh::point)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / mesh.nodeCount());
        Path times = Files.write(
                scratch.resolve("spiral.dat"),
                IntStream.range(0, mesh.nodeCount())
                        .mapToObj(node -> mesh.point(node).minus(centre))
                        .map(at -> String.valueOf(82.5 * (1 + Math.atan2(at.y(), at.x()) / Math.PI)))
                        .toList());
        Run run = Run.of(
                scratch,
                Shared.file("data/opencarp/atrial-fibrillation/AF_Simulation.par"),
                2,
                "meshname=" + atrium,
                "prepacing_lats=" + times,
                "tend=12");
        // The front is still under way: a weaker prepacing pulse leaves the cells ahead of it refractory.
        assertThat(run.summary().activation().last()).isGreaterThan(11.9);
        assertThat(run.folder().resolve("vm_atria_regular.igb")).hasSize(1024 + 13 * 4L * mesh.nodeCount());
        assertThat(run.text("case.toml"))
                .contains("g_Na = 15.6", "g_to = 0.05615", "g_Kur_scale = 0.5", "tags = [21, 23, 25, 27]");
    }

    @Test
    void bothSpellingsANodeListAndTheTranslationGiveOneRun() throws IOException {
        double[] newer = run(CABLE + "num_adjustments = 0\nstim[0].pulse.shape = 0\nmapping_mode = 1", 1)
                .maps()
                .map("activation");
        Files.writeString(scratch.resolve("left.vtx"), "6\nintra\n0\n1\n2\n3\n4\n5\n");
        String older =
                CABLE.replaceAll("stim\\[0].*\n", "") + "stimulus[0].strength = 1D2\nstimulus[0].duration = \\\n 1\n";
        assertThat(run(older + "stimulus[0].xd = 1000\nstimulus[0].ctr_def = 1", 3)
                        .maps()
                        .map("activation"))
                .containsExactly(newer, within(1e-4));
        Run listed = run("\uFEFF" + older.replace("\n", "\r\n") + "stimulus[0].vtx_file = left", 1);
        assertThat(listed.maps().map("activation")).containsExactly(newer);
        assertThat(Run.of(scratch, listed.folder().resolve("case.toml"), 1)
                        .maps()
                        .map("activation"))
                .containsExactly(newer);
    }

    @Test
    void aBathAndEveryCrossingAreWrittenAndResumed() throws IOException {
        String par = CABLE.replace("LuoRudy91", "MitchellSchaeffer").replace("strength = 100", "strength = 1") + """
                imp_region[0].im_param = "tau_close-90%,tau_open/12"
                bidomain = 1
                stim[0].ptcl.npls = 2
                stim[0].ptcl.bcl = 80
                phys_region[0].ID = 1
                phys_region[1].ptype = 1
                phys_region[1].ID = 1:3
                lats[0].ID = beats
                lats[0].threshold = 0.5
                chkpt_intv = 60
                dt = 100
                """;
        String[] settings = {"mesh.box={size=[4],spacing=0.1,bath=1}", "tend=100"};
        Run whole = Run.of(scratch, Files.writeString(scratch.resolve("case.par"), par), 1, settings);
        assertThat(whole.text("beats-thresh.dat")).hasLineCount(2 * 41).contains("\n40\t");
        assertThat(igb(whole.folder().resolve("phie.igb"), "x:51 y:1 z:1 t:34 ").get(51 + 50))
                .isEqualTo((float) whole.fields().pointArray("phi_e", 1)[50]);
        String toml = whole.text("case.toml");
        Run resumed = ResumeTest.resume(scratch, Run.of(scratch, toml, 2, "time.end=60"), 3, () -> false);
        assertThat(resumed.text("beats-thresh.dat")).hasLineCount(2 * 41);
        assertThat(resumed.folder().resolve("vm.igb")).hasSize(1024 + 34 * 4 * 51);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            imp_region[0].plugins = Electroporation | line 8: imp_region[0].plugins is not supported
            imp_region[0].im_sv_init = absent.sv    | absent.sv
            start_statef = state.100.roe            | line 8: start_statef is not supported
            stim[0].pulse.shape = 2                 | line 8: stim[0].pulse.shape cannot be 2
            gregion[0].g_iil = 1                    | Did you mean "gregion[0].g_il"?
            imp_region[0].im = Courtemache          | Did you mean "Courtemanche"?
            imp_region[0].im_param = "GNaa*2"       | Did you mean "g_Na"?
            imp_region[0].im_param = "GNa/0"        | line 8
            num_adjustments = 1                     | line 8: num_adjustments cannot be 1
            experiment = 2                          | line 8: experiment cannot be 2
            dt = 0,5                                | line 8: dt has "0,5"
            tend                                    | line 8: is not key = value
            meshname = "open                        | is not closed
            gregion[0].ID = 0:1000000000            | has the range
            num_stim = 2000000000                   | cannot be 2000000000
            stim[0].crct.type = 1                   | has no extracellular space
            stim[0].elec.p0[0] = 9e4;stim[0].elec.p1[0] = 9e4 | the region is empty
            """)
    void whatCannotBeTranslatedIsRefusedByName(String lines, String message) {
        assertThatThrownBy(() -> run(CABLE + lines.replace(';', '\n'), 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private Run run(String par, int ranks) throws IOException {
        return Run.of(scratch, Files.writeString(scratch.resolve("Étude 1.PAR"), par), ranks, BOX);
    }

    private static FloatBuffer igb(Path file, String start) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        assertThat(new String(bytes, 0, 1024, StandardCharsets.US_ASCII))
                .startsWith(start)
                .endsWith("\f");
        return ByteBuffer.wrap(bytes, 1024, bytes.length - 1024)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
    }
}
