package auricle.tissue.time;

import java.util.function.Function;

/** The time schemes, each with its implementation. A case names one in lower case, with hyphens. */
public enum TimeScheme {
    BDF1(Sbdf1::new),
    BDF2(Sbdf2::new),
    HEUN_CN(HeunCrankNicolson::new),
    EXPLICIT(ForwardEuler::new);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor's reference holds no state.
    private final Function<TimeProblem, Stepper> factory;

    TimeScheme(Function<TimeProblem, Stepper> factory) {
        this.factory = factory;
    }

    /** An explicit scheme needs a lumped mass on dV/dt, and steps a bidomain as a monodomain between solves for U. */
    public boolean isExplicit() {
        return this == EXPLICIT;
    }

    /** Collective. Builds the scheme's operators and solvers. */
    Stepper stepper(TimeProblem problem) {
        return factory.apply(problem);
    }
}
