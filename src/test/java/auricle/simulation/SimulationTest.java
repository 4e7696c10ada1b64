package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.store.StoredFields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    @TempDir
    Path scratch;

    /** The speed is sqrt(D k / 2) (V0 + V2 - 2 V1), with D = si se / ((si + se) chi Cm) on the axis of travel. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "monodomain; [8]; [1, 0]; 0.15",
                "bidomain; [8]; [1, 0]; 0.15",
                "bidomain; [8, 0.1]; [1, 0]; 0.15",
                "bidomain; [8, 0.1]; [0, 1]; 0.042857",
                "monodomain; [8, 0.05, 0.05]; [0, 0, 1]; 0.042857"
            })
    void aCubicFrontHasItsExactSpeed(String kind, String size, String fibres, double conductivity) {
        Run run = Run.of(
                scratch,
                Cases.STRIP,
                1,
                "model.kind=" + kind,
                "mesh.box={ spacing = 0.025, size = " + size + " }",
                "mesh.fibres=" + fibres,
                "time={ step = 0.01, end = 20 }",
                "output.every=0");
        double exact = Math.sqrt(conductivity / 1.4 * 1.4e-3 / 2) * (-85 + 30 + 2 * 57.6);
        assertThat(2 / (run.activation("far") - run.activation("near"))).isCloseTo(exact, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"2, amg", "3, amg", "8, amg", "1, schwarz", "5, schwarz"})
    void ranksAndPreconditionersGiveTheSameFields(int ranks, String preconditioner) {
        Run one = Run.of(scratch, Cases.SLAB, 1, "solver.tolerance=1e-9");
        Run other =
                Run.of(scratch, Cases.SLAB, ranks, "solver.tolerance=1e-9", "solver.preconditioner=" + preconditioner);
        assertThat(other.lastFrame("Vm")).containsExactly(one.lastFrame("Vm"), within(1e-4));
        assertThat(other.lastFrame("phi_e")).containsExactly(one.lastFrame("phi_e"), within(1e-4));
        assertThat(other.activation("middle")).isCloseTo(one.activation("middle"), within(1e-5));
    }

    @Test
    void moreRanksThanNodesAgreeToo() {
        String[] tiny = {"mesh.box={ size = [2], spacing = 0.5 }", "time.end=2", "probe=[]"};
        assertThat(Run.of(scratch, Cases.STRIP, 7, tiny).lastFrame("phi_e"))
                .containsExactly(Run.of(scratch, Cases.STRIP, 1, tiny).lastFrame("phi_e"), within(1e-3));
    }

    /** With the cubic's current off, 14 uA/mm^3 over chi Cm = 1.4 uF/mm^3 is 10 mV/ms, for the ten steps within. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"[2]; 14 uA/mm^3", "[2, 1]; 10 uA/cm^2", "[2, 1, 1]; 10 pA/pF", "[2, 1, 1]; 14000 uA/cm^3"})
    void aStimulusChargesAlikeInEveryDimensionAndUnit(String size, String strength) {
        Run run = Run.of(
                scratch,
                Cases.STRIP,
                3,
                "mesh.box={ spacing = 0.5, size = " + size + " }",
                "initial=[]",
                "probe=[]",
                "tissue[0].parameters.k=0",
                "tissue[0].thickness=3",
                "time={ step = 0.1, end = 2 }",
                "stimulus[0]={ region = { tags = [1] }, strength = '" + strength + "', start = 0.33, duration = 1 }");
        assertThat(Arrays.stream(run.lastFrame("Vm")))
                .allSatisfy(v -> assertThat(v).isCloseTo(-75, within(1e-4)));
    }

    /** Richardson's estimate, through gates and a stimulus that switches on and off. */
    @ParameterizedTest
    @ValueSource(strings = {"courtemanche-1998", "ten-tusscher-2006-epi"})
    void bdf2IsSecondOrderWithDetailedCells(String cell) {
        List<double[]> ends = List.of(0.02, 0.01, 0.005).stream()
                .map(step -> Run.of(
                                scratch,
                                Cases.STRIP,
                                1,
                                "mesh.box={ size = [1], spacing = 0.1 }",
                                "initial=[]",
                                "probe=[]",
                                "tissue[0].cell=" + cell,
                                "time={ end = 3, step = " + step + " }",
                                "solver.tolerance=1e-10",
                                "stimulus[0]={ region = { box = [[0], [0.4]] }, strength = '30 pA/pF', start = 0.2, duration = 1 }")
                        .lastFrame("Vm"))
                .toList();
        assertThat(distance(ends.get(0), ends.get(1)) / distance(ends.get(1), ends.get(2)))
                .isBetween(3.6, 4.4);
    }

    @Test
    void eachPieceHasItsOwnZeroMean() throws IOException {
        Files.writeString(
                scratch.resolve("two.pts"), "7\n0 0 0\n500 0 0\n1500 0 0\n0 900 0\n800 900 0\n2000 900 0\n9 9 9\n");
        Files.writeString(scratch.resolve("two.elem"), "4\nLn 0 1 1\nLn 1 2 1\nLn 3 4 1\nLn 4 5 1\n");
        Run run = Run.of(
                scratch,
                Cases.STRIP,
                3,
                "mesh={ file = '" + scratch.resolve("two.pts") + "' }",
                "probe=[]",
                "time.end=1");
        double[] vm = run.fields().pointArray("Vm", 0);
        double[] potential = run.fields().pointArray("phi_e", 0);
        // On a cable, phi_e = -si / (si + se) Vm + constant.
        for (int node = 0; node < 6; node++) {
            double mean =
                    Arrays.stream(vm, node / 3 * 3, node / 3 * 3 + 3).average().orElseThrow();
            assertThat(potential[node]).isCloseTo(-0.25 * (vm[node] - mean), within(1e-3));
        }
        assertThat(vm[6]).isZero();
        assertThat(run.messages()).anyMatch(text -> text.contains("in no element that conducts: 1 node"));
    }

    @Test
    void framesAndTracesAgreeAndTheResolvedCaseRepeatsTheRun() {
        Run run = Run.of(
                scratch,
                Cases.STRIP,
                2,
                "output.every=0.3",
                "time={ step = 0.08, end = 1 }",
                "probe[0]={ name = '=a,\"b', at = [1.1] }");
        StoredFields fields = run.fields();
        assertThat(IntStream.range(0, fields.frameCount())
                        .mapToDouble(fields::time)
                        .toArray())
                .containsExactly(0, 0.32, 0.64, 0.88);
        List<String> rows = run.text("probes.csv").lines().toList();
        assertThat(rows).hasSize(15);
        assertThat(rows.getFirst()).startsWith("time (ms),\"'=a,\"\"b Vm (mV)\",");
        String[] row = rows.get(12).split(",", -1);
        int node = 11 * 11;
        assertThat(row[0]).isEqualTo("0.88");
        assertThat(Double.parseDouble(row[1])).isCloseTo(run.lastFrame("Vm")[node], within(1e-8));
        assertThat(Double.parseDouble(row[2])).isCloseTo(run.lastFrame("phi_e")[node], within(1e-8));
        assertThat(Run.of(scratch, run.folder().resolve("case.toml"), 2).text("probes.csv"))
                .isEqualTo(run.text("probes.csv"));
        assertThat(run.summary().activation("far")).isNull();
    }

    static double distance(double[] a, double[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                .sum());
    }
}
