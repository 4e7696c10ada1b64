package auricle.cell.cellml;

import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Finds the voltage that an action potential reaches, which a CellML file does not state. */
final class PeakVoltage {
    private static final double DT = 0.02;
    private static final int STEPS = 2000;
    private static final double LATEST_STIMULUS = 10_000;

    private PeakVoltage() {}

    /** Guesses the peak: a cell that starts below -20 is in mV, and any other may be normalised. */
    static double guess(double initial) {
        return initial < -20 ? 30 : initial + 1;
    }

    /** Finds the peak within 40 ms of the model's own stimulus or, if that does not excite it, of a jump in voltage. */
    static double of(CellModel model) {
        double rest = model.initialVoltage();
        double span = guess(rest) - rest;
        Optional<DoubleUnaryOperator> stimulus = model.stimulus();
        if (stimulus.isPresent()) {
            double start = 0;
            while (start < LATEST_STIMULUS && stimulus.get().applyAsDouble(start) == 0) {
                start += DT;
            }
            double peak = extremum(model, rest, stimulus.get(), start);
            if (Math.abs(peak - rest) > span / 2) {
                return peak;
            }
        }
        for (double jump : new double[] {span / 2, 50}) {
            double peak = extremum(model, rest + jump, _ -> 0, 0);
            if (peak > rest + jump && peak < rest + 6 * jump) {
                return peak;
            }
        }
        return guess(rest);
    }

    /** Returns the voltage farthest from rest, or NaN if the cell blows up. */
    private static double extremum(CellModel model, double voltage, DoubleUnaryOperator stimulus, double start) {
        CellPopulation cell = CellPopulation.interpreted(model, 1, DT);
        double rest = model.initialVoltage();
        double[] v = {voltage};
        double[] current = {0};
        double extremum = voltage;
        for (int n = 0; n < STEPS; n++) {
            cell.step(v, current);
            v[0] += DT * (stimulus.applyAsDouble(start + (n + 0.5) * DT) - current[0]);
            extremum = Math.abs(v[0] - rest) > Math.abs(extremum - rest) ? v[0] : extremum;
        }
        return Double.isFinite(v[0]) ? extremum : Double.NaN;
    }
}
