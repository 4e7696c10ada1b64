package auricle.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.StepForm;
import java.util.stream.IntStream;

/** Checks of single precision and multirate stepping that must hold at every SIMD width. */
public final class ApproximateKernels {
    private static final double DT = 0.05;

    private ApproximateKernels() {}

    static CellPopulation cells(CellModel model, int count, int order, KernelChoice choice) {
        return new CellPopulation(ModelVariants.of(model), new int[count], new StepForm(order, DT, false), choice);
    }

    /** Whole vectors rest or creep, and are skipped; shuffled among fast cells, the same cells never are. */
    public static void assertCellsAreIndependent(CellModel model, KernelChoice choice) {
        int count = 131;
        int stride = 37;
        CellPopulation ordered = cells(model, count, 1, choice);
        CellPopulation shuffled = cells(model, count, 1, choice);
        float[][] voltage = new float[2][count];
        float[][] current = new float[2][count];
        for (int step = 0; step < 60; step++) {
            for (int i = 0; i < count; i++) {
                voltage[0][i] = voltage(i, step);
                voltage[1][i] = voltage(i * stride % count, step);
            }
            ordered.setStep(step);
            ordered.step(voltage[0], current[0]);
            shuffled.setStep(step);
            shuffled.step(voltage[1], current[1]);
            assertThat(IntStream.range(0, count)).allMatch(i -> current[1][i] == current[0][i * stride % count]);
        }
        for (int row = 0; row < ordered.rowNames().size(); row++) {
            for (int i = 0; i < count; i++) {
                assertThat(shuffled.row(row, i)).isEqualTo(ordered.row(row, i * stride % count));
            }
        }
    }

    /** Cells with higher numbers move faster. */
    static float voltage(int cell, int step) {
        return (float) (-85 + Math.pow(cell / 130.0, 4) * 60 * (1 - Math.cos(step / 10.0)));
    }

    /** The voltages lie on jumps and singularities, and outside the table. */
    public static void assertSingleMatchesDouble(CellModel model, int order) {
        double[] v = {-85, -47.125, -40, -40.001f, -10, 0, 15, 19.875, 41, -150, 120, -1100};
        CellPopulation exact = CellPopulation.interpreted(model, v.length, order, DT);
        CellPopulation single = cells(model, v.length, order, new KernelChoice(true, 1, 0));
        double[] expected = new double[v.length];
        double[] actual = new double[v.length];
        for (int step = 0; step < 3; step++) {
            exact.step(v, expected);
            single.step(v, actual);
            for (int i = 0; i < v.length - 1; i++) {
                assertThat(actual[i])
                        .as("at %s", v[i])
                        .isCloseTo(expected[i], within(1e-4 * (1 + Math.abs(expected[i]))));
            }
            assertThat(actual[v.length - 1]).isFinite();
        }
    }
}
