package auricle.cell.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.CellPopulation;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StiffBlockTest {
    private static CellPopulation run(CellModel model, int order, double dt, double end, DoubleUnaryOperator voltage) {
        var cell = new CellPopulation(model, 1, order, dt);
        for (int n = 0; n < Math.round(end / dt); n++) {
            cell.step(new double[] {voltage.applyAsDouble(n * dt)}, new double[1]);
        }
        return cell;
    }

    private static CellModel model(String equations) {
        return CellModel.parse("test", "voltage V = 0\npeak = 1\ncurrent = V\n" + equations);
    }

    /** With V = t, a = (1 + exp(-t^2)) / 2. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aChainConvergesAtTheOrderOfTheScheme(int order) {
        CellModel model = model("state a = 1, b = 0\na' = V * (b - a)\nb' = V * (a - b)");
        DoubleUnaryOperator error = dt -> run(model, order, dt, 1.5, t -> t).state(0, 0) - (1 + Math.exp(-2.25)) / 2;
        assertThat(error.applyAsDouble(0.02) / error.applyAsDouble(0.01)).isCloseTo(1 << order, withinPercentage(8));
    }

    /** b and c share their part 1 : 3 at once, so a' = -a + (1 - a) / 4. */
    @ParameterizedTest
    @CsvSource({"1, 0.02", "2, 0.001"})
    void aFastChainKeepsItsSumAndItsSlowMotion(int order, double tolerance) {
        CellModel model =
                model("state a = 1, b = 0, c = 0\nflux = 3e5 * b - 1e5 * c\na' = b - a\nb' = a - b - flux\nc' = flux");
        CellPopulation cell = run(model, order, 0.1, 1, _ -> 0);
        assertThat(cell.state(0, 0) + cell.state(1, 0) + cell.state(2, 0)).isCloseTo(1, within(1e-9));
        assertThat(cell.state(0, 0)).isCloseTo(0.2 + 0.8 * Math.exp(-1.25), within(tolerance));
    }

    /** At equilibrium c (1 - b) = b, and c + b = 1.5. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aFastBufferFindsItsEquilibrium(int order) {
        CellModel model = model(
                "state c = 1.5, b = 0, slow = 1\nb' = 1e4 * (c * (1 - b) - b)\nc' = -1e4 * (c * (1 - b) - b)\nslow' = -0.01 * slow^2");
        assertThat(OdeScheme.stiffStates(ModelVariants.of(model), 0.1)).containsExactly("c", "b");
        CellPopulation cell = run(model, order, 0.1, 3, _ -> 0);
        assertThat(new double[] {cell.state(0, 0), cell.state(1, 0)})
                .containsExactly(new double[] {1, 0.5}, within(1e-7));
    }

    @Test
    void aStateIsImplicitOnlyAtStepsThatNeedIt() {
        CellModel model = model("state y = 1\ny' = 25 * (1 + V - y^2)");
        assertThat(OdeScheme.stiffStates(ModelVariants.of(model), 0.001)).isEmpty();
        assertThat(run(model, 2, 0.1, 3, _ -> 3).state(0, 0)).isCloseTo(2, within(1e-9));
        for (String name : List.of("courtemanche-1998", "ten-tusscher-2006-epi", "fenton-karma-3")) {
            assertThat(OdeScheme.stiffStates(
                            ModelVariants.of(BuiltInCells.find(name).orElseThrow()), 0.1))
                    .isEmpty();
        }
    }
}
