package auricle.cli.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Shared;
import auricle.cell.model.CellState;
import auricle.cli.Program;
import auricle.comm.control.ExitStatus;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellCommandTest {
    /** Its threshold for 1 ms is 2 / (1 - exp(-1)) mV/ms: it charges passively until it is 2 mV above rest. */
    private static final String SWITCH = """
            voltage V = 0
            peak = 100
            current = V - 100 * (V > 2)
            """;

    /** A pulse of 10 mV/ms for 1 ms charges it to 10 tau (1 - exp(-1 / tau)). */
    private static final String LEAK = """
            parameter tau = 20
            voltage V = -80
            peak = -70
            state n = 0
            n' = (1 - n) / 50
            i_leak = (V + 80) / tau
            current = i_leak
            stimulus = if(time >= 3 and time < 4, 10, 0)
            """;

    @TempDir
    Path scratch;

    private int runs;

    @ParameterizedTest
    @CsvSource({
        "luo-rudy-1991, luo_rudy_1991",
        "difrancesco-noble-1985, difrancesco_noble_model_1985",
        "courtemanche-1998, courtemanche_ramirez_nattel_1998",
        "ten-tusscher-2006-m, ten_tusscher_model_2006_M"
    })
    void oneBeatUnderTheModelsOwnStimulusMatchesChaste(String name, String file) throws IOException {
        var expected = new Properties();
        try (Reader in = Files.newBufferedReader(Shared.file("data/cellml/expected/" + file + ".summary"))) {
            expected.load(in);
        }
        Path out = cell(name);
        assertThat(figure(out, "apd90"))
                .isCloseTo(Double.parseDouble(expected.getProperty("APD90")), withinPercentage(0.3));
        assertThat(figure(out, "peak")).isCloseTo(Double.parseDouble(expected.getProperty("V_max")), within(0.5));
    }

    @Test
    void grandiFollowsAnLsodaTrace() throws IOException {
        Path out = cell("grandi-2011");
        double[] expected = column(Shared.file("data/cellml/expected/grandi-2011_beat1.csv"), 1);
        double[] actual = column(out.resolve("trace.csv"), 1);
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual[row])
                    .as("row %d", row)
                    .isCloseTo(expected[row], within(row >= 500 && row < 530 ? 1 : 0.1));
        }
        assertThat(figure(out, "apd90")).isCloseTo(325, within(1.0));
    }

    @Test
    void aPassiveCellHasItsExactPeakDurationAndCurrent() throws IOException {
        Path out = cell(file(LEAK), "--set", "tau=40", "--scale", "tau=0.25", "--variables", "i_leak,n");
        double rise = 100 * (1 - Math.exp(-0.1));
        assertThat(figure(out, "peak")).isCloseTo(-80 + rise, within(1e-4));
        assertThat(figure(out, "apd90"))
                .isCloseTo(1 + 10 * Math.log(10) + 10 * Math.log(1 - rise / 1000), within(1e-3));
        Path trace = out.resolve("trace.csv");
        assertThat(Files.readAllLines(trace).getFirst()).isEqualTo("time (ms),Vm (mV),i_leak,n");
        assertThat(column(trace, 2)[140]).isCloseTo(rise / 10 / Math.E, within(1e-5));
        assertThat(column(trace, 3)[500]).isCloseTo(1 - 1 / Math.E, within(1e-6));
    }

    @Test
    void aModelWithNoStimulusGetsTwiceItsThreshold() throws IOException {
        JsonObject stimulus = summary(cell(file(SWITCH))).getAsJsonObject("stimulus");
        assertThat(stimulus.get("strength").getAsDouble()).isCloseTo(4 / (1 - Math.exp(-1)), withinPercentage(0.5));
        assertThat(stimulus.get("duration").getAsDouble()).isEqualTo(1);
    }

    @Test
    void aCellThatBeatsByItselfGetsNoStimulus() throws IOException {
        // V = -50 cos(t / 40)
        String model = file("voltage V = -50\npeak = 50\nstate w = 0\nw' = V / 40\ncurrent = w / 40\n");
        Path out = cell(model, "--beats", "3");
        assertThat(summary(out).getAsJsonObject("stimulus").get("source").getAsString())
                .isEqualTo("none");
        assertThat(figure(out, "apd90")).isCloseTo(80 * (Math.PI - Math.acos(0.8)), within(0.01));
        assertThat(column(out.resolve("beats.csv"), 5))
                .containsExactly(new double[] {80 * Math.PI, 80 * Math.PI, 80 * Math.PI}, within(0.02));
        assertThat(refusal(model, "--period", "300")).contains("beats by itself");
    }

    @Test
    void aTrainReachesItsExactSteadyStateAndAnotherGoesOnFromIt() throws IOException {
        String model = file(LEAK);
        Path out = cell(model, "--period", "20", "--steady");
        double takeOff = -80 + 200 * (Math.exp(0.05) - 1) / (Math.E - 1);
        assertThat(figure(out, "beats")).isBetween(15.0, 30.0);
        assertThat(CellState.read(out.resolve("state.json")).voltage()).isCloseTo(takeOff, within(1e-3));
        Path next = cell(model, "--state", out.resolve("state.json").toString(), "--variables", "n");
        assertThat(figure(next, "take_off")).isCloseTo(takeOff, within(1e-3));
        assertThat(column(next.resolve("trace.csv"), 2)[0]).isCloseTo(1, within(1e-3));
        assertThat(refusal("cubic", "--state", out.resolve("state.json").toString()))
                .contains("not those of \"cubic\"");
    }

    /** As tau_in and tau_out vanish, the APD tends to tau_close log(h / h_min), with h_min = 4 tau_in / tau_out. */
    @Test
    void restitutionFollowsTheMapOfMitchellAndSchaeffer() throws IOException {
        Path out = cell(
                "mitchell-schaeffer",
                "--set=tau_in=0.003",
                "--set=tau_out=0.06",
                "--step=0.002",
                "--strength=10",
                "--duration=0.1",
                "--period=600",
                "--intervals=300,50,120");
        double[] expected = DoubleStream.of(50, 120, 300)
                .map(rest -> 150 * Math.log((1 - 0.8 * Math.exp(-rest / 120)) / 0.2))
                .toArray();
        assertThat(column(out.resolve("restitution.csv"), 2)).containsExactly(expected, within(3.0));
    }

    @Test
    void anEarlierRunIsReplacedOnlyOnRequest() throws IOException {
        String model = file(LEAK);
        Path out = cell(model, "--period=50", "--intervals=5");
        assertThat(Program.inProcess("cell", model, "--out", out.toString()).status())
                .isEqualTo(2);
        assertThat(Program.inProcess("cell", model, "--out", out.toString(), "--overwrite")
                        .status())
                .isZero();
        assertThat(out.resolve("restitution.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            luo-rudy-1990 | --beats=1 | Did you mean "luo-rudy-1991"?
            absent.cell | --beats=1 | no such file
            mckean | --set=alpa=0.2 | Did you mean "alpha"?
            mckean | --set=alpha | has no value
            mckean | --set=alpha=0,2 | has a comma
            grandi-2011 | --scale=AF=2 | AF is 0
            luo-rudy-1991 | --variables=i_na | Did you mean "i_Na"?
            luo-rudy-1991 | --period=1 | leaves no time for a beat
            mckean | --beats=0 | from 1 to
            mckean | --step=0 | out of range
            mckean | --state=pom.xml | is not JSON
            """)
    void badInputIsRefused(String model, String option, String message) {
        assertThat(refusal(model, option)).contains(message);
    }

    @Test
    void aBlowUpNamesTheStep() throws IOException {
        ExitStatus outcome = outcome("cubic", "--step=1", "--strength=500");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.message()).contains("time step of 1 ms");
    }

    private ExitStatus outcome(String... args) {
        Stream<String> start =
                Stream.of("cell", "--out", scratch.resolve("out" + ++runs).toString());
        return Program.inProcess(Stream.concat(start, Stream.of(args)).toArray(String[]::new));
    }

    private Path cell(String... args) {
        assertThat(outcome(args)).isEqualTo(ExitStatus.DONE);
        return scratch.resolve("out" + runs);
    }

    private String refusal(String... args) {
        ExitStatus outcome = outcome(args);
        assertThat(outcome.status()).as(outcome.message()).isEqualTo(2);
        assertThat(scratch.resolve("out" + runs)).doesNotExist();
        return outcome.message();
    }

    private String file(String model) throws IOException {
        return Files.writeString(scratch.resolve("model.cell"), model).toString();
    }

    private static JsonObject summary(Path out) throws IOException {
        return JsonParser.parseString(Files.readString(out.resolve("summary.json")))
                .getAsJsonObject();
    }

    private static double figure(Path out, String name) throws IOException {
        return summary(out).get(name).getAsDouble();
    }

    private static double[] column(Path csv, int index) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[index]))
                .toArray();
    }
}
