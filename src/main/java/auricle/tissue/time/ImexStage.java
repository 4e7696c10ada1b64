package auricle.tissue.time;

import auricle.tissue.discrete.TimeLevels;

/**
 * One linear solve of an implicit-explicit (IMEX) scheme, which is implicit in diffusion and explicit in the ionic
 * current. It finds Q = dV/dt with diffusion evaluated at V* + h Q, and gives the trial voltage V* + length Q:
 *
 * <pre>
 * V* = V + voltageWeight (V - V')        I* = I + currentWeight (I - I')
 * </pre>
 *
 * A prime marks the spare {@link TimeLevels time level}. In a hyperbolic model, Q* follows V*, and dI/dt follows I.
 */
public record ImexStage(double h, double length, double voltageWeight, double currentWeight) {
    /** Backward Euler for diffusion, with the ionic current of the step's start. */
    public static ImexStage euler(double step) {
        return new ImexStage(step, step, 0, 0);
    }
}
