package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.input.BadInputException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stimuli on a passive strip, 4 mm by 1 mm by 1 mm, where Ohm's law and the conservation of charge give the answers. */
class ElectrodesTest {
    private static final String STRIP = """
            mesh.box = { size = [4, 1], spacing = 0.25 }
            time = { step = 0.1, end = 1 }
            solver.tolerance = 1e-9
            output.every = 0.1
            [[tissue]]
            cell = "cubic"
            parameters.k = 0
            intracellular = "0 S/m"
            extracellular = "0.5 S/m"
            """;
    private static final String LEFT = "region = { box = [[0, 0], [0, 1]] }";
    private static final String RIGHT = "region = { box = [[4, 0], [4, 1]] }";
    private static final String GROUND = "{ kind = 'ground', " + LEFT + " }";

    @TempDir
    Path scratch;

    /** 10 uA through 0.5 mS/mm and 1 mm^2 need 20 mV a mm. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "1; amg; kind = 'voltage', strength = 80",
                "3; amg; kind = 'voltage', strength = '0.08 V'",
                "5; schwarz; kind = 'voltage', strength = 80",
                "3; amg; kind = 'extracellular', strength = '10 uA/mm^2'"
            })
    void anElectrodeAgainstAGroundFollowsOhmsLaw(int ranks, String preconditioner, String electrode) {
        Run run = run(
                ranks,
                "[" + GROUND + ", { " + electrode + ", " + RIGHT + ", start = 0.2, duration = 0.3 }]",
                "solver.preconditioner=" + preconditioner,
                "mesh.box.spacing=0.1");
        double[] xyz = run.fields().coordinates();
        for (int frame = 0; frame <= 10; frame++) {
            double slope = frame > 2 && frame <= 5 ? 20 : 0;
            double[] exact = IntStream.range(0, xyz.length / 3)
                    .mapToDouble(node -> slope * xyz[3 * node])
                    .toArray();
            assertThat(run.fields().pointArray("phi_e", frame)).containsExactly(exact, within(1e-5));
        }
    }

    /** 5.6 uA for 1 ms on 5.6 uF is 1 mV on average, wherever it enters the cells. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "kind = 'intracellular', strength = '5.6 uA'; true",
                "kind = 'intracellular', strength = '5.6 uA/mm^2'; true",
                "strength = '5.6 uA/mm^2', through = 'boundary'; false",
                "strength = '0.0056 mA'; false"
            })
    void allOfACurrentIntoTheCellsChargesTheirMembrane(String source, boolean needsReturn) {
        String stimuli = "[{ " + source + ", " + RIGHT + ", duration = 1 }" + (needsReturn ? ", " + GROUND : "") + "]";
        assertThat(meanVoltage(run(3, stimuli, "tissue[0].intracellular=0.2 S/m"), 10))
                .isCloseTo(-84, within(1e-5));
    }

    @Test
    void anIntracellularCurrentWithItsReturnOutsideIsATransmembraneOne() {
        String pulse = RIGHT + ", duration = 0.5, strength = ";
        Run pair = run(
                2,
                "[{ kind = 'intracellular', " + pulse + "'9 uA' }, { kind = 'extracellular', " + pulse + "'-9 uA' }]",
                "tissue[0].intracellular=0.2 S/m");
        Run one = run(1, "[{ " + pulse + "'9 uA' }]", "tissue[0].intracellular=0.2 S/m");
        assertThat(pair.lastFrame("Vm")).containsExactly(one.lastFrame("Vm"), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"start = 0.1, period = 0.3, pulses = 3", "start = [0.1, '400 us', 0.7]"})
    void eachPulseOfATrainAddsItsCharge(String train) {
        Run run = run(1, "[{ region = { tags = [1] }, strength = '10 pA/pF', duration = 0.1, " + train + " }]");
        assertThat(IntStream.rangeClosed(0, 10)
                        .mapToDouble(frame -> meanVoltage(run, frame) + 85)
                        .toArray())
                .containsExactly(new double[] {0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            kind = 'intracellular', strength = '1 uA', duration = 1   ; the injected currents do not balance
            kind = 'ground', duration = 1                             ; duration does not apply to a ground
            strength = '1 uA', duration = 2, period = 1, pulses = 2   ; makes the pulse at 1 ms overlap the one before
            strength = '1 uA', duration = 1, period = 5               ; pulses is missing
            strength = '1 uA', duration = 1, through = 'boundary'     ; through applies only to
            kind = 'voltage', strength = '1 uA', duration = 1         ; strength
            """)
    void whatCannotWorkIsRefused(String stimulus, String message) {
        assertThatThrownBy(() -> run(2, "[{ " + stimulus + ", " + RIGHT + " }]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void electrodesMayNotTouch() {
        assertThatThrownBy(() -> run(3, "[" + GROUND + ", " + GROUND + "]"))
                .hasMessageContaining("shares nodes with an earlier");
    }

    private Run run(int ranks, String stimuli, String... settings) {
        return Run.of(
                scratch,
                STRIP,
                ranks,
                Stream.concat(Stream.of("stimulus=" + stimuli), Stream.of(settings))
                        .toArray(String[]::new));
    }

    /** The integral over the triangles, of which each square has two around its rising diagonal. */
    private static double meanVoltage(Run run, int frame) {
        double[] v = run.fields().pointArray("Vm", frame);
        return IntStream.range(0, 16 * 4)
                .map(square -> square / 4 * 5 + square % 4)
                .mapToDouble(node -> (2 * v[node] + v[node + 1] + v[node + 5] + 2 * v[node + 6]) / 6)
                .average()
                .orElseThrow();
    }
}
