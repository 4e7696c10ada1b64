package auricle.cell;

import auricle.cell.model.CellModel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The voltage of a single cell at each step, under the time scheme of the tissue: IMEX BDF1 or BDF2. */
public record Beat(double[] voltage, double dt, CellPopulation cell) {
    /** The stimulus is a function of time, in mV/ms. */
    public static Beat of(CellModel model, int order, double dt, double end, DoubleUnaryOperator stimulus) {
        return of(new CellPopulation(model, 1, order, dt), model.initialVoltage(), order, dt, end, stimulus);
    }

    public static Beat of(
            CellPopulation cell, double start, int order, double dt, double end, DoubleUnaryOperator stimulus) {
        double[] v = new double[(int) Math.round(end / dt) + 1];
        double[] now = new double[1];
        double[] current = new double[1];
        v[0] = start;
        for (int n = 0; n + 1 < v.length; n++) {
            double last = current[0];
            now[0] = v[n];
            cell.step(now, current);
            double applied = stimulus.applyAsDouble((n + 1) * dt);
            v[n + 1] = order == 1 || n == 0
                    ? v[n] + dt * (applied - current[0])
                    : (4 * v[n] - v[n - 1] + 2 * dt * (applied - 2 * current[0] + last)) / 3;
        }
        return new Beat(v, dt, cell);
    }

    public static DoubleUnaryOperator pulse(double start, double duration, double strength) {
        return t -> t > start + 1e-9 && t < start + duration + 1e-9 ? strength : 0;
    }

    public double peak() {
        return Arrays.stream(voltage).max().orElseThrow();
    }

    public double last() {
        return voltage[voltage.length - 1];
    }

    /** The time spent above the level from which the given percentage of the way leads up to the peak. */
    public double apd(double percent) {
        double level = peak() - percent / 100 * (peak() - voltage[0]);
        return dt * (double) Arrays.stream(voltage).filter(v -> v > level).count();
    }
}
