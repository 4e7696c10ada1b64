package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.input.BadInputException;
import auricle.store.StoredFields;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each approximation against the run without it. */
class ApproximationsTest {
    /** Two atrial beats in a sheet under a bath. The second stimulus comes between two frames. */
    private static final String SHEET = """
            measure = { maps = ["apd"] }
            electrogram = [{ name = "lead", electrode = "middle" }]
            probe = [{ name = "middle", at = [3, 0.5] }]
            [mesh]
            box = { size = [6, 1], spacing = 0.2, bath = 1 }
            [time]
            end = 20
            [[tissue]]
            tags = [1]
            cell = "courtemanche-1998-af"
            intracellular = { along = "0.17 S/m", across = "0.05 S/m" }
            extracellular = { along = "0.6 S/m", across = "0.25 S/m" }
            [[bath]]
            tags = [2]
            conductivity = "0.7 S/m"
            [[stimulus]]
            region = { box = [[0, 0], [1, 1]] }
            strength = "80000 uA/cm^3"
            start = [0, 280.35]
            duration = 2
            [output]
            every = 2.1
            """;

    private static final String UNBATHED = SHEET.replace(", bath = 1", "").replaceAll("(?s)\\[\\[bath.*?S/m\"", "");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"output, bdf2", "0.5, bdf1", "0.5, heun-cn"})
    void equalAnisotropiesLeaveNothingToLag(String every, String scheme) {
        String toml = UNBATHED.replace("0.17 S/m", "0.12 S/m") + "[solver]\ntolerance = 1e-10\n";
        Run exact = Run.of(scratch, toml, 1, "time.scheme=" + scheme);
        Run lagged = Run.of(scratch, toml, 3, "time.scheme=" + scheme, "time.potential_every=" + every);
        assertThat(frameError(lagged, exact, "Vm")).isLessThan(1e-4);
        // Heun-CN extrapolates its potential from the middles of steps.
        assertThat(frameError(lagged, exact, "phi_e")).isLessThan(scheme.equals("heun-cn") ? 0.5 : 1e-4);
        assertThat(lagged.text("case.toml")).containsPattern("potential_every = \"?" + every);
    }

    @Test
    void underABathTheErrorFallsWithTheInterval() {
        Run exact = Run.of(scratch, SHEET, 1, "time.step=0.01");
        double[] errors = Stream.of("output", "0.2", "0.04", "0.02")
                .map(every -> Run.of(scratch, SHEET, 1, "time.step=0.01", "time.potential_every=" + every))
                .mapToDouble(run -> mapError(run, exact, "activation"))
                .toArray();
        assertThat(errors[1])
                .isLessThan(errors[0] / 2)
                .isLessThan(0.02 * exact.summary().activation().last());
        assertThat(errors[2]).isLessThan(errors[1] / 3);
        assertThat(errors[3]).isLessThan(errors[2] / 1.3);
    }

    /** With the harmonic mean alone as the implicit part, the held current would grow at each update. */
    @Test
    void cellsThatConductFarBetterThanTheirSurroundingsStayStable() {
        String toml = SHEET.replace("0.17 S/m", "1 S/m").replace("0.6 S/m", "0.1 S/m");
        Run exact = Run.of(scratch, toml, 1, "time.end=80");
        Run lagged = Run.of(scratch, toml, 1, "time.end=80", "time.potential_every=2");
        assertThat(lagged.lastFrame("Vm")).containsExactly(exact.lastFrame("Vm"), within(2.0));
    }

    @Test
    void framesDoNotChangeTheVoltageAndElectrogramsHoldOnlyFreshValues() {
        Run framed = Run.of(scratch, SHEET, 1, "time.potential_every=1", "time.end=5");
        Run bare = Run.of(scratch, SHEET, 1, "time.potential_every=1", "time.end=5", "output.every=0");
        assertThat(framed.activation("middle")).isCloseTo(bare.activation("middle"), within(1e-4));
        assertThat(column(framed, "electrograms.csv", 0)).containsExactly(0, 1, 2, 2.1, 3, 4, 4.2, 5);
    }

    @ParameterizedTest
    @CsvSource({"extracellular, -400 mA/cm^3", "voltage, -600"})
    void aShockIsTakenInFullSteps(String kind, String strength) {
        String toml = SHEET.replace("80000 uA/cm^3\"", strength + "\"\nkind = \"" + kind + "\"")
                + "[[stimulus]]\nkind = \"ground\"\nregion = { box = [[6, 0], [6, 2]] }\n";
        Run exact = Run.of(scratch, toml, 1, "output.every=0.5");
        Run lagged = Run.of(scratch, toml, 3, "output.every=0.5", "time.potential_every=0.1", "time.longest_step=1");
        assertThat(lagged.fields().pointArray("Vm", 4))
                .containsExactly(exact.fields().pointArray("Vm", 4), within(0.05));
        assertThat(exact.summary().activation().activatedNodes()).isGreaterThan(100);
        assertThat(mapError(lagged, exact, "activation")).isLessThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"bidomain, bdf2", "monodomain, bdf1", "bidomain, heun-cn"})
    void longStepsKeepTheBeatAndTheNextOne(String kind, String scheme) {
        String toml = kind.equals("bidomain") ? SHEET : UNBATHED.replaceAll("electrogram = .*", "");
        String[] model = {"model.kind=" + kind, "time.scheme=" + scheme, "time.end=300"};
        Run exact = Run.of(scratch, toml, 1, model);
        Run strided = Run.of(scratch, toml.replace("end = 20", "longest_step = 0.5"), 1, model);
        assertThat(mapError(strided, exact, "activation")).isLessThan(1e-3);
        assertThat(exact.summary().probes().get("middle").get("apd")).isGreaterThan(50);
        assertThat(mapError(strided, exact, "apd")).isLessThan(0.1);
        assertThat(frameError(strided, exact, "Vm")).isLessThan(0.5);
        assertThat(strided.summary().iterations().mean())
                .isLessThan(0.7 * exact.summary().iterations().mean());
        if (kind.equals("bidomain")) {
            assertThat(frameError(strided, exact, "phi_e")).isLessThan(0.1);
            assertThat(column(strided, "electrograms.csv", 0).length).isLessThan(6000 / 3);
        }
    }

    @Test
    void aCellThatFiresByItselfShortensTheStep() {
        String toml = """
                probe = [{ name = "far", at = [10] }]
                electrogram = [{ name = "lead", electrode = "far" }]
                mesh.box = { size = [10], spacing = 0.25 }
                time = { step = 0.05, end = 1500 }
                output.every = 0
                [[tissue]]
                cell = "difrancesco-noble-1985"
                intracellular = "0.2 S/m"
                extracellular = "0.4 S/m"
                [[initial]]
                region = { box = [[0], [3]] }
                voltage = -80
                """;
        double exact = Run.of(scratch, toml, 1).activation("far");
        Run strided = Run.of(scratch, toml, 1, "time.longest_step=2");
        assertThat(exact).isGreaterThan(100);
        assertThat(strided.activation("far")).isCloseTo(exact, within(1e-3 * exact));
        double[] solves = column(strided, "electrograms.csv", 0);
        assertThat(solves.length).isLessThan(30_000 / 5);
        assertThat(DoubleStream.of(solves).filter(time -> Math.abs(time - strided.activation("far")) < 0.25))
                .hasSize(10);
    }

    /** The first part ends on a frame; a stop on request may fall within a stride. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0.7, 0", "0.7, 1", "output, 1"})
    void otherRankCountsAndResumingChangeNothing(String every, String longest) {
        String toml = SHEET.replace("end = 20", "end = 42") + "[solver]\ntolerance = 1e-10\n";
        String[] settings = {"time.potential_every=" + every, "time.longest_step=" + longest};
        Run unbroken = Run.of(scratch, toml, 1, settings);
        Run chain = Run.in(scratch.resolve("chain"));
        int legs = 0;
        while (!Files.exists(chain.folder().resolve("summary.json"))) {
            AtomicInteger polls = new AtomicInteger();
            int ranks = legs++ % 2 == 0 ? 3 : 1;
            ResumeTest.resume(scratch, chain, ranks, () -> polls.incrementAndGet() > 7 * ranks, settings);
        }
        assertThat(legs).isGreaterThan(2);
        ResumeTest.assertSameResults(chain, unbroken);
        assertThat(column(chain, "electrograms.csv", 0)).containsExactly(column(unbroken, "electrograms.csv", 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time.potential_every=1      | model.kind=monodomain    | time.potential_every cannot be combined with a monodomain model
            time.potential_every=output | output.every=0           | cannot be combined with output.every = 0
            time.potential_every=ouput  | time.end=1               | Did you mean "output"?
            time.potential_every=0.01   | time.step=0.05           | time.potential_every must be from 1 to
            time.potential_every=-1     | time.end=1               | time.potential_every must not be negative
            time.potential_every=1      | tissue[0].relaxation=0.4 | time.potential_every cannot be combined with a tissue
            time.longest_step=1         | tissue[0].relaxation=0.4 | time.longest_step cannot be combined with a tissue
            time.longest_step=0.09      | time.step=0.05           | time.longest_step must be from 2 to 1000 times
            time.longest_step=500       | time.step=0.05           | time.longest_step must be from 2 to 1000 times
            """)
    void whatCannotApplyIsRefusedByName(String option, String other, String message) {
        assertThatThrownBy(() -> Run.of(scratch, Cases.STRIP, 1, option, other))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    /** The largest at any node of any frame. */
    private static double frameError(Run run, Run exact, String field) {
        StoredFields frames = run.fields();
        StoredFields expected = exact.fields();
        assertThat(frames.frameCount()).isEqualTo(expected.frameCount());
        return IntStream.range(0, frames.frameCount())
                .mapToDouble(frame -> distance(frames.pointArray(field, frame), expected.pointArray(field, frame)))
                .max()
                .orElseThrow();
    }

    private static double mapError(Run run, Run exact, String map) {
        return distance(run.maps().map(map), exact.maps().map(map));
    }

    /** NaN where only one of the two is. */
    private static double distance(double[] values, double[] exact) {
        return IntStream.range(0, exact.length)
                .filter(node -> !(Double.isNaN(values[node]) && Double.isNaN(exact[node])))
                .mapToDouble(node -> Math.abs(values[node] - exact[node]))
                .max()
                .orElseThrow();
    }

    private static double[] column(Run run, String file, int column) {
        return run.text(file)
                .lines()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                .toArray();
    }
}
