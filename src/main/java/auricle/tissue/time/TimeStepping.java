package auricle.tissue.time;

import auricle.cell.CellOptions;
import auricle.tissue.discrete.SolverOptions;

/**
 * How a run steps in time. The potential steps and the macro steps are approximations, which suit a parabolic model only.
 *
 * @param step in ms
 * @param potentialSteps the steps between a bidomain's solves for U: {@link #COUPLED}, {@link #ON_DEMAND} or a count
 * @param macroSteps the most steps that share one linear solve while the tissue is quiescent
 */
public record TimeStepping(
        TimeScheme scheme, double step, SolverOptions solver, int potentialSteps, int macroSteps, CellOptions cells) {
    /** U is solved for together with V. */
    public static final int COUPLED = 0;

    /** U is solved for only when it is observed, and does not act on V. */
    public static final int ON_DEMAND = -1;

    /** Stepping without approximations. */
    public TimeStepping(TimeScheme scheme, double step, SolverOptions solver) {
        this(scheme, step, solver, COUPLED, 1, CellOptions.EXACT);
    }
}
