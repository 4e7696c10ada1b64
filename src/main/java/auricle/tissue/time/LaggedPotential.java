package auricle.tissue.time;

import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.mesh.Conductivity;
import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.Diffusion;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.LinearSystem.Guess;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.TensorCoefficient;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Steps a bidomain as a monodomain between solves for the potential U. The current Ki (V + U) is split into Km V, which
 * the wrapped scheme treats as a monodomain's, and a remainder, which is held from the last solve. With Km from the
 * harmonic mean of the two conductivities, the remainder is zero for equal anisotropy ratios and no bath. While a
 * stimulus drives U, an implicit scheme steps the whole bidomain, and an explicit one solves for U in every step. With U
 * from every step, an explicit scheme is forward Euler for the bidomain itself.
 */
final class LaggedPotential implements Stepper {
    /** These stand for the step of the last update, if there was none or if a stimulus drove U then. */
    private static final int NEVER = -1;

    private static final int DRIVEN = -2;

    /** The held remainder Km V - Ki (V + U), which is empty if U never acts on V through it. */
    private static final class History implements Checkpointable {
        final double[] remainder;
        int updatedAt = NEVER;

        History(int count) {
            remainder = Vectors.doubles(count);
        }

        @Override
        public void save(SavedState.Writer saved) {
            saved.numbers("lag/updated_at", updatedAt);
            saved.nodal("lag/load", remainder);
        }

        @Override
        public void restore(SavedState.Reader saved) {
            updatedAt = (int) saved.numbers("lag/updated_at")[0];
            saved.nodal("lag/load", remainder);
        }
    }

    private record Operators(Diffusion monodomain, Diffusion intracellular) {}

    private final @Nullable Stepper bidomain;
    private final LinearSystem elliptic;
    private final Stepper monodomain;
    private final AppliedCurrents applied;
    private final @Nullable Operators operators;
    private final int interval;
    private final int count;
    private final double[] intracellularPotential;

    /** Collective. The function makes the stepper of the monodomain. */
    LaggedPotential(TimeProblem problem, Function<TimeProblem, Stepper> stepperOf) {
        TimeStepping time = problem.time();
        SemiDiscrete system = problem.system();
        Domain domain = system.domain();
        applied = problem.applied();
        bidomain = time.scheme().isExplicit() ? null : time.scheme().stepper(problem);
        elliptic = bidomain == null
                ? problem.linearSystem(time.step())
                : bidomain.linearSystem().orElseThrow();
        interval = time.potentialSteps() == TimeStepping.COUPLED ? 1 : time.potentialSteps();
        boolean lags = interval != TimeStepping.ON_DEMAND;
        boolean hasRemainder = lags || bidomain == null;
        count = hasRemainder ? domain.myocardialCount() : 0;
        intracellularPotential = Vectors.doubles(count);
        double bound = hasRemainder ? largestFraction(system, applied) : 0;
        TensorCoefficient conductivity = monodomainConductivity(system.coefficients(), lags ? bound / 2 : 0);
        Csr stiffness = system.stiffness(conductivity);
        operators = hasRemainder
                ? new Operators(
                        new Diffusion(domain, stiffness),
                        new Diffusion(domain, problem.matrices().intracellular()))
                : null;
        monodomain = stepperOf.apply(new TimeProblem(
                system,
                problem.matrices().monodomain(stiffness),
                applied,
                problem.coupled(),
                problem.load().plus(this::addRemainder),
                Math.max(1, bound * largestRatio(domain, system.coefficients().intracellular(), conductivity)),
                time));
    }

    @Override
    public int cellOrder() {
        return monodomain.cellOrder();
    }

    @Override
    public void addHistory(State state) {
        if (bidomain != null) {
            bidomain.addHistory(state);
        }
        monodomain.addHistory(state);
        state.add(new History(count));
    }

    @Override
    public Optional<LinearSystem> linearSystem() {
        return Optional.of(elliptic);
    }

    @Override
    public void start(State state) {
        if (interval > 0) {
            updateRemainder(state, state.step());
        }
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        History lag = state.part(History.class);
        if (applied.drivesPotential() && bidomain != null) {
            bidomain.step(state, smooth, observed);
            lag.updatedAt = NEVER;
            return;
        }
        if (!smooth) {
            if (lag.updatedAt == DRIVEN) {
                Arrays.fill(lag.remainder, 0);
                lag.updatedAt = NEVER;
            }
            update(state, state.step(), false, false);
            state.setPotentialFresh(false);
        }
        monodomain.step(state, smooth, observed);
        if (!monodomain.isProvisional(state)) {
            update(state, state.step() + 1, observed, smooth);
        }
    }

    @Override
    public List<String> describe() {
        return bidomain != null
                ? bidomain.describe()
                : Stream.concat(
                                monodomain.describe().stream(),
                                Stream.of(elliptic.preconditioners().getLast()))
                        .toList();
    }

    /** Solves for U if that is due or observed. A solve that is only observed does not act on V. */
    private void update(State state, int step, boolean observed, boolean smooth) {
        int updatedAt = state.part(History.class).updatedAt;
        boolean driven = applied.drivesPotential();
        boolean due = driven || (interval > 0 && (updatedAt < 0 || step / interval > updatedAt / interval));
        if (due || observed) {
            long began = System.nanoTime();
            boolean regular = bidomain == null && smooth && (driven || interval == 1);
            state.statistics().addIterations(elliptic.solvePotential(state, regular ? Guess.EXTRAPOLATED : Guess.LAST));
            if (due) {
                updateRemainder(state, driven ? DRIVEN : step);
            }
            state.statistics().addLinearTime(System.nanoTime() - began);
        }
    }

    private void updateRemainder(State state, int step) {
        if (operators != null) {
            History lag = state.part(History.class);
            double[] voltage = state.voltageUnknowns().present();
            double[] potential = state.potentialUnknowns();
            for (int node = 0; node < count; node++) {
                intracellularPotential[node] = voltage[node] + potential[node];
            }
            operators.monodomain().apply(1, voltage, 0, lag.remainder);
            operators.intracellular().apply(-1, intracellularPotential, 1, lag.remainder);
            lag.updatedAt = step;
        }
    }

    private void addRemainder(State state, double factor, double[] nodal) {
        double[] remainder = state.part(History.class).remainder;
        for (int node = 0; node < count; node++) {
            nodal[node] += factor * remainder[node];
        }
    }

    /**
     * Collective. A bound on the bidomain's operator as a fraction of Ki. The held remainder cannot grow while Km is at
     * least half of that operator, which the harmonic mean is unless the cells conduct better than the space around them.
     */
    private static double largestFraction(SemiDiscrete system, AppliedCurrents applied) {
        Domain domain = system.domain();
        if (domain.comm().any(applied.dirichletNodes().length > 0)
                || domain.materials().stream().anyMatch(Material.Bath.class::isInstance)) {
            return 1;
        }
        return domain.maxInMyocardium(element -> {
            Conductivity in = system.coefficients().intracellular().at(element);
            Conductivity out = system.coefficients().extracellular().at(element);
            return Math.max(
                    fraction(in.along(), out.along()),
                    Math.max(fraction(in.across(), out.across()), fraction(in.normal(), out.normal())));
        });
    }

    /** Collective. The greatest ratio of two conductivities on any axis that conducts. */
    private static double largestRatio(Domain domain, TensorCoefficient over, TensorCoefficient under) {
        return domain.maxInMyocardium(element -> {
            Conductivity a = over.at(element);
            Conductivity b = under.at(element);
            return Math.max(
                    ratio(a.along(), b.along()),
                    Math.max(ratio(a.across(), b.across()), ratio(a.normal(), b.normal())));
        });
    }

    private static double ratio(double over, double under) {
        return under == 0 ? 1 : over / under;
    }

    private static double fraction(double inside, double outside) {
        return inside == 0 ? 1 : outside / (inside + outside);
    }

    private static TensorCoefficient monodomainConductivity(Coefficients coefficients, double leastFraction) {
        return TensorCoefficient.of(element -> {
            Conductivity inside = coefficients.intracellular().at(element);
            Conductivity mean = inside.inSeriesWith(coefficients.extracellular().at(element));
            return new Conductivity(
                    Math.max(mean.along(), leastFraction * inside.along()),
                    Math.max(mean.across(), leastFraction * inside.across()),
                    Math.max(mean.normal(), leastFraction * inside.normal()));
        });
    }
}
