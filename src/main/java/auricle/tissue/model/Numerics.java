package auricle.tissue.model;

import auricle.tissue.discrete.StateVariableInterpolation;

/**
 * Which equations are solved, and how.
 *
 * @param step in ms
 * @param tolerance the true residual over the right-hand side
 * @param schwarz whether each block is preconditioned by additive Schwarz, rather than by multigrid across the ranks
 */
public record Numerics(
        boolean bidomain,
        Mass mass,
        TimeScheme scheme,
        double step,
        double tolerance,
        int maxIterations,
        boolean schwarz) {
    /** Which mass matrices are lumped: the one on dV/dt, and the one on the currents, which may come from Gauss points. */
    public record Mass(boolean lumpsRate, boolean lumpsCurrents, boolean gaussPoints) {
        public static final Mass CONSISTENT = new Mass(false, false, false);
        public static final Mass HALF = new Mass(true, false, false);
        public static final Mass LUMPED = new Mass(true, true, false);

        /** The same with {@link StateVariableInterpolation}, which are integrals already. */
        public Mass atGaussPoints() {
            return new Mass(lumpsRate, true, true);
        }
    }

    public Numerics asMonodomain() {
        return new Numerics(false, mass, scheme, step, tolerance, maxIterations, schwarz);
    }

    /** Backward Euler over several steps at once. */
    public Numerics overSteps(int count) {
        return new Numerics(bidomain, mass, TimeScheme.BDF1, count * step, tolerance, maxIterations, schwarz);
    }

    /** The h in V = V* + h dV/dt. */
    public double implicitStep() {
        return scheme.implicitShare() * step;
    }

    public int order() {
        return scheme.order();
    }
}
