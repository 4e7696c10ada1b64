package auricle.purkinje;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Box;
import auricle.tissue.time.ImexStage;
import auricle.tissue.time.Sbdf2;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CableTest {
    private static final CellModel LEAKY = CellModel.parse("leaky", "voltage V = 0\npeak = 1\ncurrent = V\n");
    private static final SourceLocation HERE = SourceLocation.of("test");

    /** A trunk of 1.5 mm, and branches of 1 and 2 mm. */
    private static final Mesh FORK = Meshes.of(
            new double[] {0, 0, 0, 1.5, 0, 0, 1.5, 1, 0, 1.5, 0, 2}, new int[] {0, 1}, new int[] {1, 2}, new int[] {3, 1
            });

    @ParameterizedTest
    @CsvSource({
        "difrancesco-noble-1985, 3.5, 146.7, 0.5, 2.06",
        "difrancesco-noble-1985, 7.4, 146.7, 0.5, 3",
        "luo-rudy-1991, 0.1334, 140, 0, 0.648"
    })
    void aSingleFibreHasThePublishedSpeed(String cell, double conductivity, double chi, double gaps, double speed) {
        var fibre = new Fibre(BuiltInCells.find(cell).orElseThrow(), conductivity, chi, 0.01, 0.017, gaps);
        var front = gaps > 0
                ? FibreVelocity.along(fibre, 0.165)
                : FibreVelocity.resolved(fibre.cell(), fibre.diffusivity());
        assertThat(front.orElseThrow().velocity()).isCloseTo(speed, withinPercentage(3));
    }

    @Test
    void passiveCellsHaveNoSpeed() {
        assertThat(FibreVelocity.resolved(LEAKY, 1)).isEmpty();
    }

    /** Gap junctions make the exact solution a sawtooth about the smooth one, by the square of the cell's length. */
    @ParameterizedTest
    @CsvSource({"0, 3.8", "0.5, 1.9"})
    void aPassiveForkConvergesToTheExactSolution(double gaps, double order) {
        double input = Math.tanh(1) + Math.tanh(2);
        double fork = 1 / (Math.sinh(1.5) + input * Math.cosh(1.5));
        double[] exact = {
            fork * (Math.cosh(1.5) + input * Math.sinh(1.5)), fork, fork / Math.cosh(1), fork / Math.cosh(2)
        };
        double[] errors = DoubleStream.of(0.25, 0.125)
                .map(spacing -> {
                    double[] voltage = steady(divided(FORK, spacing), gaps);
                    return IntStream.range(0, 4)
                            .mapToDouble(node -> Math.abs(voltage[node] - exact[node]))
                            .max()
                            .orElseThrow();
                })
                .toArray();
        assertThat(errors[1]).isLessThan(0.1 * Math.pow(0.125, order));
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(order);
    }

    @Test
    void whatEntersAForkLeaksOutOfItsBranches() {
        Mesh mesh = divided(FORK, 0.01);
        double[] voltage = steady(mesh, 0.5);
        double[] leaks = new double[3];
        for (int line = 0; line < mesh.elementCount(); line++) {
            Vector3 at = mesh.centre(line);
            leaks[at.y() > 0 ? 1 : at.z() > 0 ? 2 : 0] +=
                    mesh.measure(line) * (voltage[mesh.node(line, 0)] + voltage[mesh.node(line, 1)]) / 2;
        }
        assertThat(leaks[1] + leaks[2]).isCloseTo(1 - leaks[0], within(2e-5));
        assertThat(leaks[1] / leaks[2]).isCloseTo(Math.tanh(1) / Math.tanh(2), within(2e-5));
    }

    /** Two paths of 2 mm that meet again act as two sealed cables. */
    @Test
    void aLoopCarriesCurrentBothWays() {
        double[] points = {-1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
        Mesh loop = Meshes.of(
                points, new int[] {0, 1}, new int[] {1, 2}, new int[] {2, 3}, new int[] {3, 4}, new int[] {4, 1});
        double fork = 1 / (Math.sinh(1) + 2 * Math.tanh(2) * Math.cosh(1));
        assertThat(steady(divided(loop, 0.1), 0)[3]).isCloseTo(fork / Math.cosh(2), within(1e-6));
    }

    @Test
    void aModeDecaysAtSecondOrderInTime() {
        Mesh mesh = new Box(new double[] {Math.PI}, 0.002, 0).mesh();
        double[] errors = IntStream.of(20, 40)
                .mapToDouble(steps -> {
                    Cable cable = new Cable(mesh, new Fibre(LEAKY, 1, 1, 1, 1, 0), List.of());
                    CableState state = cable.initialState(1.0 / steps, 2);
                    cable.setVoltage(state, node -> Math.cos(2 * mesh.coordinate(node, 0)));
                    advance(cable, state, 1.0 / steps, steps, 0);
                    return Math.abs(state.voltage()[0] - Math.exp(-5));
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isBetween(3.5, 5.5);
    }

    private static Mesh divided(Mesh mesh, double spacing) {
        return Network.of(mesh, Optional.empty(), HERE).divided(spacing, HERE).mesh();
    }

    /** With a space constant of 1 mm, and a unit slope at node 0. */
    private static double[] steady(Mesh mesh, double gaps) {
        Cable cable = new Cable(mesh, new Fibre(LEAKY, 1, 1, 1, 1, gaps), List.of());
        CableState state = cable.initialState(0.25, 2);
        advance(cable, state, 0.25, 200, Math.PI);
        return state.voltage();
    }

    private static void advance(Cable cable, CableState state, double dt, int steps, double current) {
        for (int step = 0; step < steps; step++) {
            ImexStage stage = step == 0 ? ImexStage.euler(dt) : Sbdf2.stage(dt);
            state.stepCells();
            cable.beginStage(state, stage, step);
            cable.solve(stage, new int[] {0}, new double[] {-current});
            cable.endStage(state, stage);
            state.accept();
        }
    }
}
