package auricle.simulation.velocity;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the diffusivities that give wanted rates, by Broyden's method on their logarithms. The axes are coupled, since on
 * irregular elements the conductivity along the fibres also drives a wave across them.
 */
final class DiffusivitySearch {
    private static final int MOST_TRIALS = 24;

    /** The longest step, and the furthest that a search goes from its guess, in logarithms of the diffusivity. */
    private static final double LONGEST_STEP = Math.log(3);

    private static final double FURTHEST = Math.log(300);

    /** Measures the rate on one axis at the diffusivities of all; 0 is a block. */
    interface Experiment {
        double rate(int axis, double[] diffusivities);
    }

    /**
     * Diffusivities in 1/ms with the rates that they gave.
     *
     * @param error the greatest difference in the logarithm of a rate from the wanted one
     */
    record Trial(double[] diffusivities, double[] rates, double error) {}

    private final Experiment experiment;
    private final double[] wanted;
    private final int[] free;

    /** An axis whose wanted rate is NaN keeps its diffusivity. */
    DiffusivitySearch(Experiment experiment, double[] wanted) {
        this.experiment = experiment;
        this.wanted = wanted;
        free = IntStream.range(0, wanted.length)
                .filter(axis -> !Double.isNaN(wanted[axis]))
                .toArray();
    }

    /** Returns the best trial, which may miss the tolerance. The listener sees each one in which no wave blocked. */
    Trial run(double[] guess, double tolerance, Consumer<Trial> listener) {
        // In a continuum, each velocity goes with the root of its own diffusivity.
        DMatrixRMaj jacobian = CommonOps_DDRM.identity(free.length);
        CommonOps_DDRM.scale(0.5, jacobian);
        Trial last = trial(guess);
        Trial best = last;
        double[] blocked = new double[guess.length];
        for (int count = 1; count < MOST_TRIALS; count++) {
            boolean passed = Double.isFinite(last.error());
            if (passed) {
                listener.accept(last);
            }
            best = last.error() <= best.error() ? last : best;
            if (last.error() < tolerance) {
                break;
            }
            double[] next = passed ? newtonStep(last, jacobian, blocked) : pastBlock(last, best, blocked);
            if (Arrays.stream(free).anyMatch(axis -> Math.abs(Math.log(next[axis] / guess[axis])) > FURTHEST)) {
                break;
            }
            Trial now = trial(next);
            if (passed && Double.isFinite(now.error())) {
                update(
                        jacobian,
                        logRatios(now.diffusivities(), last.diffusivities()),
                        logRatios(now.rates(), last.rates()));
            }
            last = now;
        }
        return best;
    }

    private double[] newtonStep(Trial from, DMatrixRMaj jacobian, double[] blocked) {
        var step = new DMatrixRMaj(free.length, 1);
        CommonOps_DDRM.solve(jacobian, logRatios(wanted, from.rates()), step);
        double[] next = from.diffusivities().clone();
        for (int k = 0; k < free.length; k++) {
            int axis = free[k];
            double target = next[axis] * Math.exp(Math.clamp(step.get(k), -LONGEST_STEP, LONGEST_STEP));
            next[axis] = target > blocked[axis] ? target : Math.sqrt(blocked[axis] * next[axis]);
        }
        return next;
    }

    /** Notes the diffusivities at which a wave blocked, and bisects towards those at which one passed. */
    private double[] pastBlock(Trial from, Trial best, double[] blocked) {
        double[] next = from.diffusivities().clone();
        for (int axis : free) {
            if (from.rates()[axis] == 0) {
                blocked[axis] = next[axis];
                boolean bracketed = best.rates()[axis] > 0 && best.diffusivities()[axis] > next[axis];
                next[axis] = bracketed ? Math.sqrt(next[axis] * best.diffusivities()[axis]) : 2 * next[axis];
            }
        }
        return next;
    }

    /** Broyden's update, with the diagonal kept positive and dominant, so that noise cannot make the matrix singular. */
    private static void update(DMatrixRMaj jacobian, DMatrixRMaj step, DMatrixRMaj change) {
        CommonOps_DDRM.multAdd(-1, jacobian, step, change);
        CommonOps_DDRM.multAddTransB(1 / (CommonOps_DDRM.dot(step, step) + 1e-12), change, step, jacobian);
        int size = jacobian.getNumRows();
        for (int row = 0; row < size; row++) {
            jacobian.set(row, row, Math.clamp(jacobian.get(row, row), 0.1, 50));
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double limit = Math.sqrt(jacobian.get(row, row) * jacobian.get(column, column)) / (size + 0.5);
                if (column != row) {
                    jacobian.set(row, column, Math.clamp(jacobian.get(row, column), -limit, limit));
                }
            }
        }
    }

    private DMatrixRMaj logRatios(double[] over, double[] under) {
        return new DMatrixRMaj(Arrays.stream(free)
                .mapToDouble(axis -> Math.log(over[axis] / under[axis]))
                .toArray());
    }

    private Trial trial(double[] diffusivities) {
        double[] rates = wanted.clone();
        double error = 0;
        for (int axis : free) {
            rates[axis] = experiment.rate(axis, diffusivities);
            error = Math.max(error, Math.abs(Math.log(rates[axis] / wanted[axis])));
        }
        return new Trial(diffusivities, rates, error);
    }
}
