package auricle.cell.codegen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.CellPopulation;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.StepForm;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StrengthReductionTest {
    private static final double DT = 0.02;
    private static final int CABLE_CELLS = 6;
    private static final CellModel EPI =
            BuiltInCells.find("ten-tusscher-2006-epi").orElseThrow();

    @Test
    void theRectifierGetsItsOwnLookupTable() {
        var reduction = new StrengthReduction(
                OdeScheme.derive(ModelVariants.of(EPI), new StepForm(1, DT, false))
                        .step(),
                true);
        assertThat(reduction.drivingForceFunctions()).hasSize(1);
        assertThat(Expr.postOrder(reduction.drivingForceFunctions()))
                .filteredOn(node -> node.op() == Op.EXP)
                .hasSize(4);
    }

    @Test
    void quickFunctionsHaveNineDigits() {
        double infinity = Double.POSITIVE_INFINITY;
        double[] special = {0, -0.0, 1, -1, 709.79, -1e300, Double.MIN_VALUE, infinity, -infinity, Double.NaN};
        var random = new Random(1);
        double[] x = Stream.of(Arrays.stream(special), random.doubles(502, -700, 700), random.doubles(512, 0.4, 2.5))
                .flatMapToDouble(part -> part)
                .toArray();
        for (Op op : List.of(Op.EXP, Op.LOG)) {
            var calls = new FunctionCalls(FloatFormat.DOUBLE, true, List.of());
            double[] y = Arrays.stream(x)
                    .map(value -> CompiledKernelTest.call(calls, op, value))
                    .toArray();
            for (int i = 0; i < x.length; i++) {
                double exact = op.apply(x[i], 0, 0, 0);
                if (Double.isFinite(exact)) {
                    assertThat(y[i]).isCloseTo(exact, within(1e-9 * Math.max(Math.abs(exact), op == Op.LOG ? 1 : 0)));
                } else {
                    assertThat(Double.valueOf(y[i])).isEqualTo(Double.valueOf(exact));
                }
            }
        }
    }

    @Test
    void cellsOfEveryTileStepAlikeAndMayStandStill() {
        int count = 2051;
        int period = 37;
        double[] v = new double[count];
        Arrays.setAll(v, i -> -85 + 3 * (i % period));
        var cells = new CellPopulation(EPI, count, 1, DT);
        double[] trial = new double[count];
        double[] current = new double[count];
        cells.step(v, current);
        cells.step(v, v, trial, trial, false);
        cells.step(v, current);
        assertThat(trial).isEqualTo(current);
        assertThat(IntStream.range(0, count)).allMatch(i -> current[i] == current[i % period]);
    }

    @Test
    void aWaveKeepsItsArrivalAndDuration() {
        double[] interpreted = farEnd(CellPopulation.interpreted(EPI, CABLE_CELLS, 1, DT));
        double[] compiled = farEnd(new CellPopulation(EPI, CABLE_CELLS, 1, DT));
        assertThat(interpreted[0]).isPositive();
        assertThat(interpreted[1]).isGreaterThan(200);
        assertThat(compiled[0]).isCloseTo(interpreted[0], withinPercentage(0.001));
        assertThat(compiled[1]).isCloseTo(interpreted[1], withinPercentage(0.001));
    }

    /** When the last cell of a short cable rises through -73 mV, the level of APD90, and how long it stays above. */
    private static double[] farEnd(CellPopulation cells) {
        int last = CABLE_CELLS - 1;
        double[] v = new double[last + 1];
        double[] current = new double[v.length];
        Arrays.fill(v, EPI.initialVoltage());
        double[] crossings = new double[2];
        for (int n = 0; n * DT < 400 && crossings[1] == 0; n++) {
            cells.step(v, current);
            double[] old = v.clone();
            for (int i = 0; i <= last; i++) {
                double diffusion = old[Math.max(i - 1, 0)] - 2 * old[i] + old[Math.min(i + 1, last)];
                v[i] += DT * (0.5 * diffusion - current[i] + (i == 0 && n * DT < 2 ? 60 : 0));
            }
            if ((old[last] < -73) != (v[last] < -73)) {
                crossings[old[last] < -73 ? 0 : 1] = DT * (n + (-73 - old[last]) / (v[last] - old[last]));
            }
        }
        return new double[] {crossings[0], crossings[1] - crossings[0]};
    }
}
