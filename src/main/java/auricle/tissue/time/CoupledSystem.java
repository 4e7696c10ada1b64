package auricle.tissue.time;

import auricle.tissue.discrete.MembraneLoad;
import auricle.tissue.discrete.State;

/**
 * An excitable conductor outside the tissue's mesh, such as a Purkinje network, that exchanges current with the
 * myocardium. The integrator takes it through the same {@link ImexStage stages} as the tissue. Within a stage the two
 * agree on the exchanged current by fixed-point iteration. It keeps its fields in a part of the state.
 *
 * <p>As a {@link MembraneLoad} it gives the latest value of that current. Every method that steps is collective.
 */
public interface CoupledSystem extends MembraneLoad {
    /** Adds its part to a new state, with cells that step at this order. */
    void addState(State state, int cellOrder);

    /** Whether a stimulus of its own comes on or goes off at a step. */
    boolean switchesAt(int step);

    /** Begins a step. Advances its cells' states, and finds their current at the step's start. */
    void stepCells(State state);

    /** Finds its ionic current at the trial voltage of the last stage. */
    void evaluateTrialCurrent(State state);

    void beginStage(State state, ImexStage stage);

    /**
     * Solves the stage against the tissue's voltage {@code known + h rate}, and updates the exchanged current.
     *
     * @return whether that current has changed so much that the stage must be solved again
     */
    boolean iterate(State state, double[] known, double h, double[] rate);

    /** Takes its last solve as the stage's result, which gives its trial voltage. */
    void endStage(State state);

    /** Ends a step. The trial values become the present ones. */
    void accept(State state);

    /**
     * Whether no stimulus of its own is on, and the last step changed this rank's voltages by between two fractions of
     * the action potential's amplitude.
     */
    boolean isQuiescent(State state, double low, double high);

    /** Stops the run if its part of the state is not finite. */
    void checkFinite(State state);
}
