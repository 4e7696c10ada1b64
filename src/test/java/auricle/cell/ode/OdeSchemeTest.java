package auricle.cell.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.cell.Beat;
import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OdeSchemeTest {
    /** Pathmanathan and Gray (2014). Their current per area, divided by Cm. */
    private static final String PATHMANATHAN_GRAY = """
            parameter beta = -1.1, chi = 3, Cm = 2
            voltage V = 0
            peak = 1
            state u1 = 0, u2 = 1, u3 = 0

            w = u1 + u3 - V
            u1' = w^2 * u2^2 + w * u2^2 * (V - u3) / 2
            u2' = -w * u2^3
            u3' = 0
            current = -w * u2^2 * (V - u3) / 2 + beta * (V - u3) / (chi * Cm)
            """;

    /** Without diffusion beta is 0. Then V = sqrt(1 + t) F, u1 = (1 + t) G + V and u2 = 1 / ((1 + t) sqrt(G)). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void pathmanathanGrayCellConvergesAtTheOrder(int order) {
        CellModel model = CellModel.parse("exact", PATHMANATHAN_GRAY).withParameters(Map.of("beta", 0.0));
        double f = 0.7;
        double g = 1.3;
        assertOrder(order, 0.01, dt -> {
            var cell = new CellPopulation(model, 1, order, dt);
            cell.setState(0, 0, g + f);
            cell.setState(1, 0, 1 / Math.sqrt(g));
            Beat beat = Beat.of(cell, f, order, dt, 1, _ -> 0);
            double v = Math.sqrt(2) * f;
            return new double[] {
                beat.last() - v, cell.state(0, 0) - (2 * g + v), cell.state(1, 0) - 1 / (2 * Math.sqrt(g))
            };
        });
    }

    /** With V = t: a = exp(-t^2 / 2), b = exp(-t^2 / 2) (1 + t) and c = 1 - exp(-t^2 / 2). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void gatesThatDriveOtherStatesConvergeAtTheOrder(int order) {
        CellModel model = CellModel.parse("chain", """
                voltage V = 0
                peak = 1
                state a = 1, b = 1, c = 0
                a' = -V * a
                b' = a - V * b
                c' = V * a
                current = a * b
                """);
        assertOrder(order, 0.004, dt -> {
            var cell = new CellPopulation(model, 1, order, dt);
            double[] current = new double[1];
            int steps = (int) Math.round(2 / dt);
            for (int n = 0; n < steps; n++) {
                cell.step(new double[] {n * dt}, current);
            }
            double t = 2 - dt;
            double a = Math.exp(-2);
            return new double[] {
                cell.state(0, 0) - a,
                cell.state(1, 0) - 3 * a,
                cell.state(2, 0) - (1 - a),
                current[0] - Math.exp(-t * t) * (1 + t)
            };
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"(0.2 - y) / (0.001 + V^2)", "200 * (1 - y) - 800 * y", "if(V < 1, 200 - 1000 * y, y)"})
    void gatesAreFoundInAnyFormAndSteppedExactly(String rate) {
        for (int order = 1; order <= 2; order++) {
            for (double dt : new double[] {1e-9, 0.001, 10}) {
                var cell = new CellPopulation(oneState(rate), 1, order, dt);
                cell.step(new double[1], new double[1]);
                cell.step(new double[1], new double[1]);
                assertThat(cell.state(0, 0)).isCloseTo(0.2 + 0.8 * Math.exp(-2000 * dt), within(1e-14));
            }
        }
    }

    @Test
    void aGateWhoseDecayVanishesStillGrows() {
        var cell = new CellPopulation(oneState("3 - V * y"), 1, 1, 0.5);
        cell.step(new double[1], new double[1]);
        assertThat(cell.state(0, 0)).isEqualTo(2.5);
    }

    @Test
    void theCurrentSeesTheNewGateAtOrderOneAndThePresentGateAtOrderTwo() {
        double[] current = new double[1];
        new CellPopulation(oneState("-y"), 1, 1, 0.5).step(new double[1], current);
        assertThat(current[0]).isCloseTo(Math.exp(-0.5), within(1e-15));
        new CellPopulation(oneState("-y"), 1, 2, 0.5).step(new double[1], current);
        assertThat(current[0]).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-y", "-y^2"})
    void settingAStateForgetsTheHistory(String rate) {
        var fresh = new CellPopulation(oneState(rate), 1, 2, 0.1);
        var reset = new CellPopulation(oneState(rate), 1, 2, 0.1);
        reset.step(new double[1], new double[1]);
        reset.step(new double[1], new double[1]);
        reset.setState(0, 0, 1);
        fresh.step(new double[1], new double[1]);
        reset.step(new double[1], new double[1]);
        assertThat(reset.state(0, 0)).isEqualTo(fresh.state(0, 0));
    }

    private static CellModel oneState(String rate) {
        return CellModel.parse("gate", "voltage V = 0\npeak = 1\nstate y = 1\ncurrent = y\ny' = " + rate);
    }

    private static void assertOrder(int order, double dt, DoubleFunction<double[]> errors) {
        double[] coarse = errors.apply(dt);
        double[] fine = errors.apply(dt / 2);
        for (int i = 0; i < coarse.length; i++) {
            double observed = Math.log(coarse[i] / fine[i]) / Math.log(2);
            assertThat(observed).as("order of error %d", i).isCloseTo(order, within(0.1));
        }
    }
}
