package auricle.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultirateTest {
    private static final CellModel ATRIAL =
            BuiltInCells.find("courtemanche-1998").orElseThrow();
    private static final KernelChoice FASTEST = new KernelChoice(true, 4, 0.5);

    /** Its state is the time, and so is its current. */
    private static final CellModel CLOCK =
            CellModel.parse("clock", "voltage V = 0\npeak = 100\nstate t = 1000\nt' = 1\ncurrent = t - 1000");

    @Test
    void aCellDoesNotDependOnItsNeighbours() {
        ApproximateKernels.assertCellsAreIndependent(ATRIAL, FASTEST);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void singlePrecisionGivesTheCurrentAtAnyVoltage(int order) {
        ApproximateKernels.assertSingleMatchesDouble(ATRIAL, order);
    }

    /** At a step of 0.05 ms, the window reaches 0.5 mV down and 0.1 mV up, and a jump is 5 mV. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCellAdvancesAtTheEndOfAnIntervalOrWhenItsVoltageHasMoved(boolean single) {
        CellPopulation cell = ApproximateKernels.cells(CLOCK, 1, 1, new KernelChoice(single, 4, 0.5));
        double[] voltages = {0, 0, -0.4, -0.4, -0.4, -0.2, -0.2, -0.2, -0.2, -0.2, 50, 50};
        long[] steps = new long[voltages.length];
        for (int n = 0; n < voltages.length; n++) {
            cell.setStep(n);
            cell.step(new double[] {voltages[n]}, new double[1]);
            steps[n] = Math.round((cell.state(0, 0) - 1000) / 0.05);
        }
        assertThat(steps).containsExactly(1, 1, 1, 4, 4, 6, 6, 8, 8, 8, 9, 10);
    }

    @Test
    void aFastChangeAtConstantVoltageKeepsTheCellDue() {
        CellModel release = CellModel.parse("release", "voltage V = 0\npeak = 1\nstate c = 1\nc' = -c^2\ncurrent = c");
        CellPopulation multirate = ApproximateKernels.cells(release, 1, 1, new KernelChoice(false, 4, 0.5));
        CellPopulation exact = ApproximateKernels.cells(release, 1, 1, KernelChoice.EXACT);
        for (int n = 0; n < 15; n++) {
            multirate.setStep(n);
            multirate.step(new double[1], new double[1]);
            exact.step(new double[1], new double[1]);
            assertThat(multirate.state(0, 0)).isCloseTo(exact.state(0, 0), within(1e-14));
        }
    }

    /** Each increment is a sixtieth of the last digit. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void singlePrecisionKeepsSmallIncrements(int order) {
        CellModel slow = CellModel.parse("slow", "voltage V = 0\npeak = 1\nstate k = 139\nk' = 5e-6\ncurrent = k");
        CellPopulation cell = ApproximateKernels.cells(slow, 1, order, new KernelChoice(true, 1, 0));
        for (int n = 0; n < 2000; n++) {
            cell.step(new double[1], new double[1]);
        }
        assertThat(cell.state(0, 0) - 139).isCloseTo(5e-4, withinPercentage(0.1));
    }

    @Test
    void noStateBecomesSubnormal() {
        CellModel decaying = CellModel.parse(
                "decaying",
                "voltage V = 0\npeak = 1\nstate a = 1, b = 1\na' = -9 * a\nb' = -b * (1 + b)\ncurrent = a * b");
        CellPopulation cell = ApproximateKernels.cells(decaying, 1, 1, new KernelChoice(true, 1, 0));
        double[] current = new double[1];
        for (int n = 0; n < 3000; n++) {
            cell.step(new double[1], current);
        }
        assertThat(current[0]).isBetween((double) Float.MIN_NORMAL, 1e-20);
    }

    @Test
    void theNamedRowsRestartACellExactlyWithinAnInterval() {
        int count = 131;
        CellPopulation unbroken = ApproximateKernels.cells(ATRIAL, count, 1, FASTEST);
        CellPopulation resumed = ApproximateKernels.cells(ATRIAL, count, 1, FASTEST);
        float[] voltage = new float[count];
        float[][] current = new float[2][count];
        for (int step = 0; step < 40; step++) {
            for (int i = 0; i < count; i++) {
                voltage[i] = ApproximateKernels.voltage(i, step);
            }
            for (int row = 0; step == 21 && row < unbroken.rowNames().size(); row++) {
                for (int i = 0; i < count; i++) {
                    resumed.setRow(row, i, unbroken.row(row, i));
                }
            }
            unbroken.setStep(step);
            unbroken.step(voltage, current[0]);
            resumed.setStep(step);
            resumed.step(step < 21 ? new float[count] : voltage, current[1]);
            assertThat(Arrays.equals(current[0], current[1]))
                    .as("step %d", step)
                    .isEqualTo(step >= 21);
        }
    }
}
