package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HyperbolicTest {
    @TempDir
    Path scratch;

    /** Richardson's estimate for the cubic, from smooth values after a stimulus. */
    @ParameterizedTest
    @CsvSource({
        "bdf1, 2, 0.4",
        "bdf2, 4, 0.4",
        "heun-cn, 4, 0.4",
        "heun-cn, 4, '{ intracellular = 0.4, extracellular = 0.1 }'"
    })
    void eachSchemeKeepsItsOrder(String scheme, double ratio, String relaxation) {
        List<double[]> ends = Stream.of(0.01, 0.005, 0.0025)
                .map(step -> Run.of(
                                scratch,
                                Cases.STRIP,
                                1,
                                "mesh.box={ size = [3], spacing = 0.1 }",
                                "initial=[]",
                                "probe=[]",
                                "tissue[0].relaxation=" + relaxation,
                                "time={ end = 3, step = " + step + " }",
                                "time.scheme=" + scheme,
                                "solver.tolerance=1e-10",
                                "stimulus[0]={ region = { box = [[0], [1]] }, strength = '60 pA/pF', duration = 1 }")
                        .lastFrame("Vm"))
                .toList();
        assertThat(SimulationTest.distance(ends.get(0), ends.get(1))
                        / SimulationTest.distance(ends.get(1), ends.get(2)))
                .isCloseTo(ratio, withinPercentage(10));
    }

    /** On a cable the bidomain is a monodomain with tau_i + (tau_e - tau_i) / (1 + lambda), here with lambda = 3. */
    @ParameterizedTest
    @CsvSource({"0.4, 0.4, 0.4", "0.4, 0, 0.3", "0, 0.8, 0.2"})
    void aBidomainCableIsItsMonodomain(double inside, double outside, double combined) {
        String[] cable = {"mesh.box={ size = [8], spacing = 0.025 }", "time.step=0.005", "output.every=0"};
        String times = "tissue[0].relaxation={ intracellular = " + inside + ", extracellular = " + outside + " }";
        Run bidomain = Run.of(scratch, Cases.STRIP, 3, cable[0], cable[1], cable[2], times);
        Run derived = Run.of(scratch, Cases.STRIP, 1, cable[0], cable[1], cable[2], times, "model.kind=monodomain");
        Run given = Run.of(
                scratch,
                Cases.STRIP,
                1,
                cable[0],
                cable[1],
                cable[2],
                "tissue[0].relaxation=" + combined,
                "model.kind=monodomain");
        assertThat(derived.activation("far")).isCloseTo(given.activation("far"), within(1e-6));
        assertThat(bidomain.activation("far") - bidomain.activation("near"))
                .isCloseTo(given.activation("far") - given.activation("near"), withinPercentage(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdf2", "heun-cn"})
    void ranksAgreeUnderABath(String scheme) {
        String[] settings = {
            "tissue[0].relaxation={ intracellular = 0.4, extracellular = 0.2 }",
            "solver.tolerance=1e-9",
            "time.end=4",
            "time.scheme=" + scheme
        };
        Run one = Run.of(scratch, Cases.SLAB, 1, settings);
        Run three = Run.of(scratch, Cases.SLAB, 3, settings);
        assertThat(three.lastFrame("Vm")).containsExactly(one.lastFrame("Vm"), within(1e-4));
        assertThat(three.lastFrame("phi_e")).containsExactly(one.lastFrame("phi_e"), within(1e-4));
        assertThat(one.summary().activation().activatedNodes()).isPositive();
    }

    /** Two regions whose times differ in opposite senses, on a mesh that tags them as myocardium and bath would be. */
    @Test
    void regionsMayHaveTheirOwnTimes() {
        String toml = Cases.STRIP.replace("[[tissue]]", """
        [[tissue]]
        tags = [2]
        cell = "cubic"
        intracellular = "0.2 S/m"
        extracellular = "0.6 S/m"
        relaxation = { intracellular = 0, extracellular = 0.5 }
        [[tissue]]
        relaxation = { intracellular = 0.4, extracellular = 0.1 }""");
        String[] settings = {"mesh.box.bath=1", "time.end=3", "solver.tolerance=1e-8"};
        Run one = Run.of(scratch, toml, 1, settings);
        assertThat(Run.of(scratch, toml, 3, settings).lastFrame("Vm"))
                .containsExactly(one.lastFrame("Vm"), within(1e-2));
        assertThat(one.summary().iterations().mean()).isLessThan(30);
    }
}
