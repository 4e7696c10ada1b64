package auricle.tissue.model;

import auricle.tissue.discrete.BidomainOperator;

/**
 * The implicit-explicit formulas. Each solves the one system of {@link BidomainOperator}, in which V = V* + h Q:
 *
 * <pre>
 * BDF1      h = dt       V* = V^n                     I = I(V^n, w^(n+1))
 * BDF2      h = 2 dt/3   V* = (4 V^n - V^(n-1)) / 3   I = 2 I^n - I^(n-1)
 * Heun-CN   h = dt/2     V* = V^n                     I = I^n, and then its mean with I at the predicted V^(n+1)
 * </pre>
 *
 * Q* follows V*, and dI/dt follows I. Crank-Nicolson is solved for the middle of the step. BDF2 takes a BDF1 step at the
 * start and wherever a stimulus switches, since it would lose an order across the kink.
 */
public enum TimeScheme {
    BDF1(1, 1),
    BDF2(2, 2.0 / 3),
    HEUN_CN(2, 0.5);

    private final int order;
    private final double implicitShare;

    TimeScheme(int order, double implicitShare) {
        this.order = order;
        this.implicitShare = implicitShare;
    }

    int order() {
        return order;
    }

    /** h / dt. */
    double implicitShare() {
        return implicitShare;
    }
}
