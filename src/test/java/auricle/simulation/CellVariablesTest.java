package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.cell.model.CellState;
import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellVariablesTest {
    /** All nodes are alike, so each is a lone cell. Below v_gate, h recovers at 1 / tau_open. */
    private static final String SHEET = """
            [mesh]
            box = { size = [2, 1], spacing = 0.25, bath = 0.5 }
            [model]
            precision = "double"
            [time]
            step = 0.05
            end = 10
            [[tissue]]
            tags = [1]
            cell = "mitchell-schaeffer"
            parameters = { tau_open = 40 }
            scale = { tau_open = 0.5, tau_out = 2 }
            state = "state.json"
            intracellular = "0.1 S/m"
            extracellular = "0.2 S/m"
            [[bath]]
            tags = [2]
            conductivity = "1 S/m"
            [[probe]]
            name = "p"
            at = [0.6, 0.3]
            [output]
            variables = ["h", "i_out"]
            """;

    @TempDir
    Path scratch;

    @BeforeEach
    void saveState() throws IOException {
        Files.writeString(
                scratch.resolve("state.json"), new CellState("mitchell-schaeffer", 0.02, Map.of("h", 0.25)).toJson());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void scaledCellsStartFromASavedStateAndWriteTheirVariables(int ranks) {
        Run run = Run.of(scratch, SHEET, ranks);
        double[] voltage = run.lastFrame("Vm");
        double[] gate = run.lastFrame("h");
        double[] current = run.lastFrame("i_out");
        double recovered = 1 - 0.75 * Math.exp(-10.0 / 20);
        assertThat(Arrays.stream(voltage).filter(v -> v != 0).count()).isEqualTo(45);
        for (int node = 0; node < voltage.length; node++) {
            assertThat(gate[node]).isCloseTo(voltage[node] == 0 ? 0 : recovered, within(1e-9));
            assertThat(current[node]).isCloseTo(voltage[node] / 12, within(1e-12));
        }
        List<String> rows = run.text("probes.csv").lines().toList();
        assertThat(rows.getFirst()).endsWith(",p h,p i_out");
        assertThat(rows.get(1)).startsWith("0,0.02,");
        assertThat(Double.parseDouble(rows.getLast().split(",", -1)[3])).isCloseTo(recovered, within(1e-9));
        assertThat(Run.of(scratch, run.folder().resolve("case.toml"), ranks).lastFrame("h"))
                .containsExactly(gate);
    }

    /** Each of the 200 steps may round the gate by half a unit in its last place. */
    @Test
    void singlePrecisionWritesThemToItsRoundingError() {
        Run run = Run.of(scratch, SHEET, 3, "model.precision=single");
        assertThat(run.lastFrame("h")[0])
                .isCloseTo(1 - 0.75 * Math.exp(-10.0 / 20), within(200 * 0.5 * Math.ulp(0.5f)));
    }

    @Test
    void aResumedRunGoesOnWritingThem() {
        Run run = Run.of(scratch, SHEET, 2, "time.end=4", "checkpoint.every=4");
        Case longer = CaseReader.read(scratch.resolve("case.toml"), List.of(), Optional.empty());
        run.resume(longer, 3, () -> false);
        assertThat(run.summary().resumedAt()).isEqualTo(4);
        for (int frame = 0; frame <= 10; frame++) {
            assertThat(run.fields().pointArray("h", frame)[0])
                    .isCloseTo(1 - 0.75 * Math.exp(-frame / 20.0), within(1e-9));
        }
        assertThat(run.text("probes.csv").lines()).hasSize(202);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            output.variables=["i_ot"] | Did you mean "i_out"?
            output.variables=["tau_in"] | is in none of the cells
            tissue[0].scale.tau_opn=2 | Did you mean "tau_open"?
            tissue[0].parameters.tau_out=0 | multiplies a parameter that is 0
            tissue[0].state="absent.json" | no such file
            checkpoint.start_from="." | cannot be combined with a tissue's state
            """)
    void badInputIsRefused(String setting, String message) {
        assertThatThrownBy(() -> Run.of(scratch, SHEET, 1, setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
