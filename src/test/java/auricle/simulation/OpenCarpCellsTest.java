package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Shared;
import auricle.casefile.read.CaseReader;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the cells of a .par file start: from a saved state, or from prepacing. */
class OpenCarpCellsTest {
    private static final String BOX = "mesh.box={size=[1],spacing=0.1}";

    private static final String STATE = """
            0.25   # Vm
            -      # Lambda
            0.002  # Iion
            MitchellSchaeffer
            0.13   # V_gate
            0      # a_crit
            0.5    # h
            100    # tau_close
            """;

    @TempDir
    Path scratch;

    @Test
    void openCarpsStateOfTheBenchmarkIsThePublishedOne() throws IOException {
        Path state = Shared.file("data/opencarp/niederer/singlecell.sv");
        CellModel started = cell("tenTusscherPanfilov", "flags=ENDO", Files.readString(state));
        CellModel published = BuiltInCells.find("ten-tusscher-2006-epi").orElseThrow();
        assertThat(started.initialVoltage()).isEqualTo(published.initialVoltage());
        assertThat(started.parameters()).isEqualTo(published.parameters());
        assertThat(published.initialStates())
                .hasSize(18)
                .allSatisfy((name, value) ->
                        assertThat(started.initialStates().get(name)).isCloseTo(value, withinPercentage(1e-10)));
    }

    @Test
    void aCourtemancheStateHasNoSodium() throws IOException {
        StringBuilder state = new StringBuilder("-75 # Vm\nCourtemanche\n");
        for (String name : "Ca_rel Ca_up Cai Ki d f f_Ca h j m oa oi u ua ui v w xr xs".split(" ", -1)) {
            state.append("0.5 # ").append(name).append('\n');
        }
        assertThat(cell("Courtemanche", "", state.toString()).initialStates())
                .containsEntry("Na_i", 11.17)
                .containsEntry("Ca_i", 0.0005)
                .containsEntry("Ca_up", 0.5);
        assertThatThrownBy(() -> cell("Courtemanche", "", state.toString().replace("0.5 # Cai", "1e-4 # Cai")))
                .hasMessageContaining("line 5: Cai is too small to be in uM");
    }

    @Test
    void aRunAndItsTranslationStartFromTheState() throws IOException {
        Path par = par("MitchellSchaeffer", "tau_close=100", "");
        Files.writeString(scratch.resolve("my cell.sv"), STATE.replace("\n", "\r\n\r\n"), StandardCharsets.UTF_16);
        Run run = Run.of(scratch, par, 1, BOX, "tend=10", "spacedt=10", "dt=10", "output.variables=['h']");
        Run translated = Run.of(scratch, run.folder().resolve("case.toml"), 3);
        for (Run each : List.of(run, translated)) {
            assertThat(each.fields().pointArray("Vm", 0)).containsOnly(0.25);
            // Above V_gate, h' = -h / tau_close.
            assertThat(each.fields().pointArray("h", 1)[4]).isCloseTo(0.5 * Math.exp(-0.1), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            0.5    # h        | ~~                | has no value for h
            0.5    # h        | 0,5 # h           | line 7: h has "0,5"
            0.5    # h        | 0.5               | line 7: "0.5" is neither a value with its # name
            0.5    # h        | 0.5 # V_gate      | line 7: V_gate is given twice
            0      # a_crit   | 0.1 # a_crit      | line 6: a_crit is given twice, or is nothing that this model has
            100    # tau_close | 150 # tau_close  | line 8: tau_close would undo im_param, which makes it 100
            MitchellSchaeffer | Courtemanche      | line 4: "Courtemanche" is neither
            0.25   # Vm       | ~~                | does not begin with Vm
            """)
    void aStateThatDoesNotFitIsRefused(String line, String replacement, String message) {
        assertThatThrownBy(() -> cell("MitchellSchaeffer", "tau_close=100", STATE.replace(line, replacement)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("my cell.sv", message);
    }

    /** A leaky membrane that the pulse alone moves: V = s tau (1 - exp(-t / tau)) while it lasts. */
    @ParameterizedTest
    @CsvSource({"'', 60, 1", "prepacing_stimstr = 30;prepacing_stimdur = 4, 30, 4"})
    void prepacingGivesOpenCarpsPulse(String keys, double strength, double duration) throws IOException {
        Files.writeString(scratch.resolve("times.dat"), "0\n".repeat(11));
        Path par = Files.writeString(scratch.resolve("paced.par"), """
                imp_region[0].im = MitchellSchaeffer
                imp_region[0].im_param = "tau_in=1e20,tau_out=10,V_max=100"
                prepacing_lats = times.dat
                prepacing_bcl = 200
                prepacing_beats = 2
                lats[0].threshold = 1e-3
                tend = 0.01
                """ + keys.replace(';', '\n'));
        Run run = Run.of(scratch, par, 1, BOX, "prepacing.at=10");
        double expected = strength * 10 * (1 - Math.exp(-duration / 10)) * Math.exp(-(10 - duration) / 10);
        assertThat(run.fields().pointArray("Vm", 0)[5]).isCloseTo(expected, withinPercentage(0.2));
    }

    private CellModel cell(String model, String changes, String state) throws IOException {
        return CaseReader.read(par(model, changes, state), List.of(BOX), Optional.empty())
                .tissues()
                .getFirst()
                .myocardium()
                .cell();
    }

    private Path par(String model, String changes, String state) throws IOException {
        Files.writeString(scratch.resolve("my cell.sv"), state);
        return Files.writeString(scratch.resolve("case.par"), """
                imp_region[0].im = %s
                imp_region[0].im_param = "%s"
                imp_region[0].im_sv_init = "my cell.sv"
                """.formatted(model, changes));
    }
}
