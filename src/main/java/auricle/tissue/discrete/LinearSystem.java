package auricle.tissue.discrete;

import auricle.comm.RunFailedException;
import auricle.input.Numbers;
import auricle.linalg.Csr;
import auricle.linalg.krylov.BlockGaussSeidel;
import auricle.linalg.krylov.BlockGaussSeidel.Block;
import auricle.linalg.krylov.ConjugateGradient;
import auricle.linalg.krylov.ConvergedReason;
import auricle.linalg.krylov.Convergence;
import auricle.linalg.krylov.Extrapolation;
import auricle.linalg.krylov.Fgmres;
import auricle.linalg.krylov.KrylovMethod;
import auricle.linalg.krylov.LinearSolver;
import auricle.tissue.model.Domain;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The implicit solve of a step: operator, block preconditioner, Krylov method, initial guess and null space. */
public final class LinearSystem {
    /** Where a solve begins. */
    public enum Guess {
        ZERO,
        /** The solution should follow smoothly from the last ones. */
        EXTRAPOLATED,
        /** The last solution, if there is one, is near. */
        LAST
    }

    /** The relative rounding error of a row's sum, with room to spare. */
    private static final double ROUNDING = 1e-14;

    private final BidomainOperator operator;
    private final LinearSolver solver;
    private final Convergence convergence;
    private final double tolerance;
    private final Extrapolation guesses;

    /** The operator times each solution, from which that of the guess follows without the matrix. */
    private final Extrapolation products;

    /** The h at which the preconditioner multiplies by the very operator; NaN if it never does. */
    private final double matchedStep;

    private final AppliedCurrents applied;
    private final @Nullable Grounding grounding;
    private final int potentialCount;
    private final List<String> preconditioners;
    private final double[] rightHandSide;
    private double[] solution;
    private double[] product;
    private double step;
    private @Nullable Object trajectory;

    /**
     * Collective.
     *
     * @param matrices those of the system, or of a monodomain that stands in for it
     * @param usualStep the h for which the preconditioner is made
     */
    public LinearSystem(
            SemiDiscrete system, Matrices matrices, double usualStep, SolverOptions options, AppliedCurrents applied) {
        this.applied = applied;
        Domain domain = system.domain();
        Csr outside = matrices.extracellular();
        grounding = outside == null ? null : new Grounding(domain, matrices, outside, applied.dirichletNodes());
        potentialCount = domain.conductingCount();
        operator = new BidomainOperator(domain, matrices, usualStep, grounding);
        List<Block> blocks = Preconditioning.blocks(system, matrices, usualStep, options, grounding);
        preconditioners =
                blocks.stream().map(block -> block.inverse().toString()).toList();
        BlockGaussSeidel preconditioner = new BlockGaussSeidel(blocks);
        KrylovMethod method = outside == null && options.preconditioner().isSymmetric()
                ? new ConjugateGradient(domain.comm(), preconditioner.sizes())
                : new Fgmres(domain.comm(), preconditioner.sizes());
        solver = new LinearSolver(domain.comm(), operator, preconditioner, method);
        matchedStep = matrices.asymmetry() == null || hasUniformRelaxation(system) ? usualStep : Double.NaN;
        tolerance = options.tolerance();
        convergence = new Convergence(tolerance, roundingLevel(domain, matrices, usualStep), options.maxIterations());
        guesses = new Extrapolation(operator.length());
        products = new Extrapolation(operator.length());
        rightHandSide = new double[operator.length()];
        solution = rightHandSide;
        product = rightHandSide;
    }

    /** Collective. Sets the implicit step h, and makes the initial guess for the next solve. */
    public void prepare(State state, double h, Guess wanted) {
        // Solutions of another state, or of this one before it was restored, are no guide.
        Guess guess = state.trajectory().equals(trajectory) ? wanted : Guess.ZERO;
        trajectory = state.trajectory();
        operator.setImplicitStep(h);
        boolean repeats = guess == Guess.LAST && guesses.known() > 0;
        if (repeats && h == step) {
            return;
        }
        double[] last = solution;
        if (guess != Guess.EXTRAPOLATED) {
            guesses.forget();
        }
        if (guess != Guess.EXTRAPOLATED || h != step) {
            products.forget();
        }
        step = h;
        boolean inStep = products.known() == guesses.known() && guesses.known() > 0;
        solution = guesses.next();
        if (repeats) {
            System.arraycopy(last, 0, solution, 0, last.length);
        }
        product = products.next();
        if (grounding != null) {
            grounding.impose(applied.potentials(), solution, operator.potentialOffset());
        }
        if (!inStep) {
            operator.apply(solution, product);
        }
    }

    /**
     * Collective. Solves for Q and U from V*, Q*, I and dI/dt, and stops the run if that fails.
     *
     * @return the Krylov iterations
     */
    public int solve(
            State state, double[] voltage, double[] rate, double[] current, double[] currentRate, MembraneLoad load) {
        operator.rightHandSide(state, voltage, rate, current, currentRate, applied, load, rightHandSide);
        ConvergedReason reason = solver.solve(rightHandSide, solution, product, step == matchedStep, convergence);
        if (!reason.converged()) {
            throw reason == ConvergedReason.NOT_FINITE ? state.blowUp() : failure(reason, state.time());
        }
        if (convergence.iterations() == 0) {
            // Extrapolating what was itself extrapolated would let the solution and its product drift apart.
            operator.apply(solution, product);
        }
        if (grounding != null) {
            grounding.impose(applied.potentials(), solution, operator.potentialOffset());
            grounding.removeMeans(solution, operator.potentialOffset());
        }
        return convergence.iterations();
    }

    /**
     * Collective. Solves the elliptic equation alone, for the U that belongs to the state's V, as if the relaxation
     * times were equal.
     *
     * @return the Krylov iterations
     */
    public int solvePotential(State state, Guess guess) {
        prepare(state, 0, guess);
        int iterations = solve(
                state,
                state.voltageUnknowns().present(),
                state.voltageRate().present(),
                state.current().present(),
                state.currentRate().present(),
                MembraneLoad.NONE);
        storePotential(state);
        return iterations;
    }

    /** The last solution, which begins with Q = dV/dt. */
    public double[] solution() {
        return solution;
    }

    /** Whether U is among the unknowns. */
    public boolean hasPotential() {
        return grounding != null;
    }

    /** Makes the last solution's U the state's, if it has one. */
    public void storePotential(State state) {
        if (hasPotential()) {
            System.arraycopy(solution, operator.potentialOffset(), state.potentialUnknowns(), 0, potentialCount);
            state.setPotentialFresh(true);
        }
    }

    /** A description of the levels of each block's preconditioner. */
    public List<String> preconditioners() {
        return preconditioners;
    }

    private RunFailedException failure(ConvergedReason reason, double time) {
        return new RunFailedException("The linear solve at t = " + Numbers.brief(time) + " ms failed: "
                + reason.description() + ". After " + convergence.iterations() + " iterations the residual was "
                + Numbers.rounded(convergence.relativeResidual(), 2)
                + " of the right-hand side, against a tolerance of "
                + Numbers.brief(tolerance)
                + ". Raise solver.max_iterations or solver.tolerance, or mend the worst elements of the mesh.");
    }

    private static boolean hasUniformRelaxation(SemiDiscrete system) {
        Domain domain = system.domain();
        return Stream.of(
                        system.coefficients().intracellularRelaxation(),
                        system.coefficients().extracellularRelaxation())
                .allMatch(
                        time -> domain.maxInMyocardium(time) == -domain.maxInMyocardium(element -> -time.at(element)));
    }

    /** The norm of the errors that rounding V makes in the right-hand side. At rest, they are all there is of it. */
    private static double roundingLevel(Domain domain, Matrices matrices, double h) {
        double voltage = domain.cellModels().stream()
                .mapToDouble(cell -> Math.max(Math.abs(cell.restingVoltage()), Math.abs(cell.peakVoltage())))
                .max()
                .orElse(0);
        double weight = matrices.extracellular() == null ? h : 1;
        double squares = 0;
        for (int row = 0; row < domain.myocardialCount(); row++) {
            double diagonal = weight * matrices.intracellular().diagonal(row)
                    + matrices.capacitance().rate().diagonal(row);
            squares += diagonal * diagonal;
        }
        return ROUNDING * voltage * Math.sqrt(domain.comm().sum(squares));
    }
}
