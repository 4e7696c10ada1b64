package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that show only against the mesh, or in the run. */
class RefusalsTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [[0, 0, 0], [1.5, 1.5, 1]] | [[0, 0, 1.5], [1, 1, 2]] | line 20: the region is empty: it holds no node of the myocardium
            tags = [2]                 | tags = [2, 7]            | line 16: the mesh has no element with tag 7. Use one of its tags: 1, 2.
            duration = 2               | duraton = 2              | line 22: unknown key
            at = [2.6, 1.4, 0.6]       | at = [2600, 1400, 600]   | line 26: the probe "middle" lies
            duration = 2               | `duration = 2
            kind = 'extracellular'`                               | line 20: the injected currents do not balance
            """)
    void badInputNamesItsLine(String from, String to, String message) {
        assertThatThrownBy(() -> Run.of(scratch, Cases.SLAB.replace(from, to), 3))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("case.toml, " + message);
    }

    @Test
    void aTagThatNoTableClaimsIsRefused() {
        assertThatThrownBy(() -> Run.of(scratch, Cases.SLAB, 2, "bath=[]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no [[tissue]] or [[bath]] claims the mesh's elements with tag 2");
    }

    @Test
    void aBlowUpNamesTimeNodeAndVariable() {
        assertThatThrownBy(() -> Run.of(scratch, Cases.STRIP, 3, "time={ step = 2, end = 100 }"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageMatching("The run blew up at t = \\d+ ms: the variable I_ion is .* at node \\d+ \\(.*"
                        + "The time step of 2 ms is the likely cause.*");
    }

    @Test
    void aStateThatIsNotFiniteIsNamed() {
        assertThatThrownBy(() -> Run.of(scratch, Cases.SLAB, 3, "stimulus[0].strength='-1e9 uA/cm^3'"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageMatching(
                        "The run blew up at t = [\\d.]+ ms: the cell's variable \\w+ is NaN or infinite at node.*");
    }

    @Test
    void aSolveThatDoesNotConvergeStopsTheRun() {
        assertThatThrownBy(() -> Run.of(scratch, Cases.SLAB, 3, "solver.max_iterations=1"))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("at t = 0 ms failed: it reached the iteration limit");
    }
}
