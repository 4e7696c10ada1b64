package auricle.tissue.discrete;

/**
 * A conductor outside the tissue that trades current with its cells. The two agree on that current within each step:
 * the tissue solves with it, and the partner revises it. Every method that steps is collective.
 */
public interface CoupledSystem {
    CoupledSystem NONE = new CoupledSystem() {};

    /** Whether a stimulus of its own comes on or goes off at a step. */
    default boolean switchesAt(int step) {
        return false;
    }

    /** Begins a step of backward differences, of the first or the second order. */
    default void begin(int step, boolean second) {}

    /** Adds a multiple of its currents, in uA across the membrane, to the nodes of the myocardium. */
    default void addCurrents(double factor, double[] nodal) {}

    /** Sees the tissue's new voltage, {@code known + h rate}. Returns whether the step must be solved again. */
    default boolean revises(double[] known, double h, double[] rate) {
        return false;
    }
}
