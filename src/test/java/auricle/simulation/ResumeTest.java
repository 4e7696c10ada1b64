package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.hdf5.DatasetIndex;
import auricle.hdf5.FileLayout;
import auricle.input.BadInputException;
import auricle.store.StoredFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
    /** A second stimulus that is on across the checkpoint at 3 ms. */
    static final String CASE = Cases.SLAB + """
            [[stimulus]]
            region = { sphere = { centre = [6, 3, 0], radius = 1 } }
            strength = "20 pA/pF"
            start = 2.5
            duration = 1

            [solver]
            tolerance = 1e-10

            [output]
            every = 0.7
            """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({
        "bidomain, bdf2, 0, 3, 2",
        "bidomain, bdf1, 0, 1, 5",
        "monodomain, bdf2, 0.3, 2, 1",
        "bidomain, heun-cn, 0.3, 1, 3"
    })
    void anExtendedRunEqualsAnUnbrokenOne(String kind, String scheme, double relaxation, int before, int after) {
        String toml = kind.equals("bidomain")
                ? CASE
                : CASE.replace(", bath = 1", "").replaceAll("(?s)\\[\\[bath.*?S/m\"", "");
        String[] model = {"model.kind=" + kind, "time.scheme=" + scheme, "tissue[0].relaxation=" + relaxation};
        Run first = Run.of(scratch, toml, before, model[0], model[1], model[2], "time.end=3", "checkpoint.every=2");
        Run resumed = resume(first, after, () -> false, model);
        assertThat(resumed.summary().resumedAt()).isEqualTo(3);
        assertSameResults(resumed, Run.of(scratch, toml, 1, model));
    }

    @Test
    void aChainOfStoppedRunsEqualsAnUnbrokenOne() {
        Run unbroken = Run.of(scratch, CASE, 2);
        Run chain = Run.in(scratch.resolve("chain"));
        int legs = 0;
        while (!Files.exists(chain.folder().resolve("summary.json"))) {
            AtomicInteger polls = new AtomicInteger();
            int ranks = 1 + legs++ % 3;
            resume(chain, ranks, () -> polls.incrementAndGet() > 3 * ranks);
        }
        assertThat(legs).isGreaterThan(3);
        assertSameResults(chain, unbroken);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time.step=0.025                 | time.step is 0.025, and was 0.05
            tissue[0].capacitance=2 uF/cm^2 | tissue[0].capacitance is 2 uF/cm^2, and was 1 uF/cm^2
            stimulus[1].strength=20 uA/mm^3 | stimulus[1].strength is 20 uA/mm^3, and was 20 pA/pF
            probe=[]                        | probe[0].name is absent, and was middle
            mesh.box.spacing=0.5            | in its number of nodes, 455 against 2925
            mesh.box.size=[6.1, 3, 1]       | in its coordinates
            mesh.fibres=[1, 0, 0]           | in its fibres or sheets
            time.end=0.1                    | the checkpoint is at 0.2 ms, after time.end
            """)
    void aChangeIsRefusedByNameAndNothingIsLost(String setting, String message) {
        Run first = Run.of(scratch, CASE, 2, "time.end=0.2", "checkpoint.every=1");
        assertThatThrownBy(() -> resume(first, 3, () -> false, setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(first.summary().steps()).isEqualTo(4);
    }

    @Test
    void otherSpellingsAndSolverSettingsAreNoChange() {
        Run first = Run.of(scratch, CASE, 2, "time.end=0.2", "checkpoint.every=1");
        resume(
                first,
                1,
                () -> false,
                "time.end=0.4",
                "time.step=50 us",
                "time.scheme=BDF2",
                "solver.preconditioner=schwarz",
                "output.every=0.70");
        assertThat(first.summary().resumedAt()).isEqualTo(0.2);
    }

    @Test
    void aFinishedRunWithoutACheckpointIsKept() {
        Run first = Run.of(scratch, CASE, 1, "time.end=0.2");
        assertThatThrownBy(() -> resume(first, 1, () -> false))
                .hasMessageContaining("the run has finished, and left no checkpoint");
    }

    @Test
    void aDamagedCheckpointIsRefused() throws IOException {
        Run first = Run.of(scratch, CASE, 1, "time.end=0.2", "checkpoint.every=1");
        Path file = first.folder().resolve("checkpoint.h5");
        byte[] whole = Files.readAllBytes(file);
        long offset = DatasetIndex.of(file).offsets().entrySet().stream()
                .filter(entry -> entry.getKey().path().equals("/Vm"))
                .findFirst()
                .orElseThrow()
                .getValue();
        byte[] flipped = whole.clone();
        flipped[(int) offset + 803] ^= 1;
        for (byte[] damaged :
                List.of(flipped, Arrays.copyOf(whole, whole.length / 2), Arrays.copyOf(whole, 20), new byte[0])) {
            Files.write(file, damaged);
            assertThatThrownBy(() -> resume(first, 3, () -> false))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("checkpoint.h5: the checkpoint cannot be read");
        }
    }

    @Test
    void aCheckpointIsOfVersionTwoAndALaterOneIsRefused() throws IOException {
        Run first = Run.of(scratch, CASE, 1, "time.end=0.2", "checkpoint.every=1");
        Path file = first.folder().resolve("checkpoint.h5");
        DatasetIndex written = DatasetIndex.of(file);
        assertThat(written.version()).isEqualTo(2);
        FileLayout.create(file, 3, List.copyOf(written.offsets().keySet()));
        assertThatThrownBy(() -> resume(first, 3, () -> false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has format 3, newer than this program's 2");
    }

    /** BDF1 has no history, so a new case from a saved state is the rest of the unbroken run. */
    @Test
    void aNewCaseStartsFromASavedState() {
        Run unbroken = Run.of(scratch, CASE, 1, "time.scheme=bdf1", "time.end=7");
        Run first = Run.of(scratch, CASE, 2, "time.scheme=bdf1", "time.end=4.2", "checkpoint.every=9");
        String from = "checkpoint.start_from=" + first.folder();
        Run second = Run.of(scratch, CASE, 3, "time.scheme=bdf1", "time.end=2.8", "stimulus=[]", from);
        assertThat(second.lastFrame("Vm")).containsExactly(unbroken.lastFrame("Vm"), within(1e-5));
        assertThatThrownBy(() -> Run.of(scratch, CASE, 1, "tissue[0].cell=fenton-karma-3", from))
                .hasMessageContaining("had no cell with the states of this case's");
    }

    static void assertSameResults(Run resumed, Run unbroken) {
        StoredFields frames = resumed.fields();
        StoredFields expected = unbroken.fields();
        assertThat(frames.frameCount()).isEqualTo(expected.frameCount());
        for (int frame = 0; frame < frames.frameCount(); frame++) {
            assertThat(frames.time(frame)).isEqualTo(expected.time(frame));
            for (String field :
                    unbroken.text("fields.xdmf").contains("phi_e") ? List.of("Vm", "phi_e") : List.of("Vm")) {
                assertThat(frames.pointArray(field, frame))
                        .containsExactly(expected.pointArray(field, frame), within(1e-5));
            }
        }
        assertThat(finite(resumed.maps().map("activation")))
                .containsExactly(finite(unbroken.maps().map("activation")), within(1e-6));
        assertThat(resumed.text("probes.csv").lines().findFirst())
                .isEqualTo(unbroken.text("probes.csv").lines().findFirst());
        assertThat(traces(resumed)).containsExactly(traces(unbroken), within(1e-5));
    }

    private static double[] finite(double[] times) {
        return Arrays.stream(times).map(time -> Double.isNaN(time) ? -1 : time).toArray();
    }

    private static double[] traces(Run run) {
        return run.text("probes.csv")
                .lines()
                .skip(1)
                .flatMap(row -> Stream.of(row.split(",", -1)))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private Run resume(Run run, int ranks, BooleanSupplier stop, String... settings) {
        return resume(scratch, run, ranks, stop, settings);
    }

    static Run resume(Path scratch, Run run, int ranks, BooleanSupplier stop, String... settings) {
        Case problem = CaseReader.read(scratch.resolve("case.toml"), List.of(settings), Optional.empty());
        run.resume(problem, ranks, stop);
        return run;
    }
}
