package auricle.tissue.time;

import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.State;
import java.util.List;
import java.util.Optional;

/** One time scheme, or an approximation that wraps one. It keeps its history in the state. Its methods are collective. */
interface Stepper {
    /** The order of the ODE scheme with which it steps the cells. */
    int cellOrder();

    /** Adds to a new state what the scheme remembers beyond the state's own fields. */
    default void addHistory(State state) {}

    /** The linear system of its ordinary step, if it has one. That of a bidomain also gives U for a known V. */
    default Optional<LinearSystem> linearSystem() {
        return Optional.empty();
    }

    /** Completes the initial values of a state. */
    default void start(State state) {}

    /**
     * Takes one step, whose stimuli are loaded.
     *
     * @param smooth false if the solution has a kink at the start of the step, so that its history must not be used
     * @param observed whether every field must be up to date afterwards
     */
    void step(State state, boolean smooth, boolean observed);

    /** Whether the state's voltage is a prediction that a later solve will correct. */
    default boolean isProvisional(State state) {
        return false;
    }

    /** A description of the scheme's operators or preconditioners, in lines. */
    List<String> describe();
}
