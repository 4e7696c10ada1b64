package auricle.tissue.time;

import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.mesh.Conductivity;
import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.Diffusion;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.TensorCoefficient;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Steps a bidomain as a monodomain between solves for the potential U. The current Ki (V + U) is split into Km V, which
 * the wrapped scheme treats as a monodomain's, and a remainder, which is held from the last solve. With Km from the
 * harmonic mean of the two conductivities, the remainder is zero for equal anisotropy ratios and no bath. While a
 * stimulus drives U, the whole bidomain is stepped.
 */
final class LaggedPotential implements Stepper {
    private static final int NEVER = -1;

    /** The held remainder Km V - Ki (V + U), which is empty if U does not act on V. */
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

    private final Stepper bidomain;
    private final Stepper monodomain;
    private final AppliedCurrents applied;
    private final @Nullable Operators operators;
    private final int interval;
    private final int count;
    private final double[] intracellularPotential;

    /** Collective. The function makes the stepper of the monodomain. */
    LaggedPotential(TimeProblem problem, Stepper bidomain, Function<TimeProblem, Stepper> stepperOf) {
        this.bidomain = bidomain;
        SemiDiscrete system = problem.system();
        Domain domain = system.domain();
        applied = problem.applied();
        interval = problem.time().potentialSteps();
        boolean actsOnVoltage = interval != TimeStepping.ON_DEMAND;
        count = actsOnVoltage ? domain.myocardialCount() : 0;
        intracellularPotential = Vectors.doubles(count);
        Csr stiffness = system.stiffness(monodomainConductivity(
                system.coefficients(), actsOnVoltage ? largestFraction(system, applied) / 2 : 0));
        operators = actsOnVoltage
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
                problem.time()));
    }

    @Override
    public int cellOrder() {
        return bidomain.cellOrder();
    }

    @Override
    public void addHistory(State state) {
        bidomain.addHistory(state);
        monodomain.addHistory(state);
        state.add(new History(count));
    }

    @Override
    public int solvePotential(State state) {
        return bidomain.solvePotential(state);
    }

    @Override
    public void start(State state) {
        updateRemainder(state, state.step());
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        if (applied.drivesPotential()) {
            bidomain.step(state, smooth, observed);
            state.part(History.class).updatedAt = NEVER;
            return;
        }
        if (!smooth) {
            update(state, state.step(), false);
            state.setPotentialFresh(false);
        }
        monodomain.step(state, smooth, observed);
        if (!monodomain.isProvisional(state)) {
            update(state, state.step() + 1, observed);
        }
    }

    @Override
    public List<String> describe() {
        return bidomain.describe();
    }

    /** Solves for U if that is due or observed. A solve that is only observed does not act on V. */
    private void update(State state, int step, boolean observed) {
        int updatedAt = state.part(History.class).updatedAt;
        boolean due = interval > 0 && (updatedAt == NEVER || step / interval > updatedAt / interval);
        if (due || observed) {
            long began = System.nanoTime();
            state.statistics().addIterations(solvePotential(state));
            if (due) {
                updateRemainder(state, step);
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
