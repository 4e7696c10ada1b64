package auricle.tissue.discrete;

import auricle.comm.Communicator;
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
import auricle.tissue.model.Material;
import auricle.tissue.model.Material.Myocardium;
import auricle.tissue.model.Numerics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The linear solve of a time step: operator, block preconditioner, Krylov method, first guess and null space. */
public final class LinearSystem {
    /** Where a solve begins. */
    public enum Guess {
        NONE,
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
    private final Extrapolation guesses;

    /** The operator times each solution, from which that of the guess follows without the matrix. */
    private final Extrapolation products;

    /** The h at which the preconditioner multiplies by the very operator; NaN if it never does. */
    private final double matchedStep;

    private final AppliedCurrents applied;
    private final double[] load;
    private final @Nullable Grounding grounding;
    private final List<String> preconditioners;
    private final double[] rightHandSide;
    private double[] solution;
    private double[] product;
    private double step;

    /** Collective. The load is a further current into the cells, which its owner may change; it may be empty. */
    public LinearSystem(Domain domain, Matrices matrices, Numerics numerics, AppliedCurrents applied, double[] load) {
        this.applied = applied;
        this.load = load;
        Communicator comm = domain.subdomain().comm();
        Csr outside = matrices.extracellular();
        grounding = outside == null ? null : new Grounding(domain, matrices, outside, applied.dirichletNodes());
        operator = new BidomainOperator(domain, matrices, numerics.implicitStep(), grounding);
        List<Block> blocks = Preconditioning.blocks(domain, matrices, numerics, grounding);
        preconditioners =
                blocks.stream().map(block -> block.inverse().toString()).toList();
        BlockGaussSeidel preconditioner = new BlockGaussSeidel(blocks);
        KrylovMethod method = numerics.bidomain() || numerics.schwarz()
                ? new Fgmres(comm, preconditioner.sizes())
                : new ConjugateGradient(comm, preconditioner.sizes());
        solver = new LinearSolver(comm, operator, preconditioner, method);
        boolean uniform =
                domain.myocardia().map(Myocardium::relaxation).distinct().count() == 1;
        matchedStep = matrices.asymmetry() == null || uniform ? numerics.implicitStep() : Double.NaN;
        convergence = new Convergence(
                numerics.tolerance(), roundingLevel(domain, matrices, numerics), numerics.maxIterations());
        guesses = new Extrapolation(operator.length());
        products = new Extrapolation(operator.length());

        rightHandSide = new double[operator.length()];
        solution = rightHandSide;
        product = rightHandSide;
    }

    /** Collective. Makes the guess for the next solve. */
    public void prepare(double h, Guess guess) {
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

    /** Collective. Solves for Q and U, from V*, Q*, I and dI/dt. */
    public ConvergedReason solve(double[] voltage, double[] rate, double[] current, double[] currentRate) {
        operator.rightHandSide(voltage, rate, current, currentRate, applied, rightHandSide);
        for (int node = 0; node < Math.min(load.length, rightHandSide.length); node++) {
            rightHandSide[node] += step * load[node];
        }
        ConvergedReason reason = solver.solve(rightHandSide, solution, product, step == matchedStep, convergence);
        if (convergence.iterations() == 0) {
            // Extrapolating what was itself extrapolated would let the two drift apart.
            operator.apply(solution, product);
        }
        if (grounding != null) {
            grounding.impose(applied.potentials(), solution, operator.potentialOffset());
            grounding.removeMeans(solution, operator.potentialOffset());
        }
        return reason;
    }

    /** Begins with Q. */
    public double[] solution() {
        return solution;
    }

    public boolean hasPotential() {
        return grounding != null;
    }

    public void copyPotential(double[] potential, int count) {
        System.arraycopy(solution, operator.potentialOffset(), potential, 0, count);
    }

    public Convergence convergence() {
        return convergence;
    }

    /** The levels of each block's preconditioner. */
    public List<String> preconditioners() {
        return preconditioners;
    }

    /** The norm of the errors that rounding V makes in the right-hand side. At rest, they are all there is of it. */
    private static double roundingLevel(Domain domain, Matrices matrices, Numerics numerics) {
        double voltage = 0;
        for (Material material : domain.materials()) {
            if (material instanceof Myocardium myocardium) {
                voltage = Math.max(voltage, Math.abs(myocardium.cell().restingVoltage()));
                voltage = Math.max(voltage, Math.abs(myocardium.cell().peakVoltage()));
            }
        }
        double squares = 0;
        for (int row = 0; row < domain.myocardialCount(); row++) {
            double weight = numerics.bidomain() ? 1 : numerics.implicitStep();
            double diagonal = weight * matrices.intracellular().diagonal(row)
                    + matrices.capacitance().rate().diagonal(row);
            squares += diagonal * diagonal;
        }
        return ROUNDING * voltage * Math.sqrt(domain.subdomain().comm().sum(squares));
    }
}
