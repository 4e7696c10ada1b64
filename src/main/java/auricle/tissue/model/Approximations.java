package auricle.tissue.model;

/**
 * The solves that a parabolic model may leave out, at a cost in accuracy.
 *
 * @param potentialSteps the steps between a bidomain's solves for the potential: {@link #COUPLED}, {@link #ON_DEMAND} or
 *     a count
 * @param longestSteps the most steps that share one solve while no front moves
 */
public record Approximations(int potentialSteps, int longestSteps) {
    /** The potential is solved for with the voltage. */
    public static final int COUPLED = 0;

    /** The potential is solved for only when it is observed, and does not act on the voltage. */
    public static final int ON_DEMAND = -1;

    public static final Approximations NONE = new Approximations(COUPLED, 1);
}
