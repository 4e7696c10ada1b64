package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.model.Discretisation;
import java.util.Optional;

/** Tells a long implicit monodomain run that the explicit scheme would spare it the linear solves. */
public final class SchemeAdvice {
    /** An implicit run of this many nodes times steps takes several seconds, so that the gain is worth a line. */
    private static final double LONG_RUN = 1e8;

    private SchemeAdvice() {}

    /** Returns the line that a run prints, if the case could take the explicit scheme and would gain much from it. */
    public static Optional<String> of(Case problem, SemiDiscrete system) {
        double work = (double) system.domain().subdomain().totalNodes()
                * problem.time().steps();
        // At Gauss points the cells take most of the time, and with macro steps most solves are saved already.
        boolean solvesDominate = problem.model().currents() == Discretisation.Currents.NODES
                && problem.time().macroSteps() <= 1;
        boolean couldBeExplicit = !system.isBidomain() && !system.isHyperbolic();
        if (problem.time().scheme().isExplicit() || !couldBeExplicit || !solvesDominate || work < LONG_RUN) {
            return Optional.empty();
        }
        return Optional.of(
                "Faster: time.scheme = \"explicit\" needs no linear solve. It is of first order in time and"
                        + " half lumps the mass, so velocities on a coarse mesh change, unless conduction_velocity gives them.");
    }
}
