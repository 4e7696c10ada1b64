package auricle.tissue;

import auricle.comm.Communicator;
import auricle.fem.P1Space;
import auricle.fem.Pieces;
import auricle.linalg.BlockGaussSeidel;
import auricle.linalg.BlockGaussSeidel.Block;
import auricle.linalg.BlockInverse;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.FloatOperator;
import auricle.linalg.amg.Multigrid;
import auricle.linalg.krylov.ConjugateGradient;
import auricle.linalg.krylov.Convergence;
import auricle.linalg.krylov.Extrapolation;
import auricle.linalg.krylov.Fgmres;
import auricle.linalg.krylov.KrylovMethod;
import auricle.linalg.krylov.LinearSolver;
import auricle.linalg.krylov.Reason;
import auricle.linalg.schwarz.Schwarz;
import auricle.tissue.Material.Muscle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The linear solve of a time step: operator, block preconditioner, Krylov method, first guess and null space. */
final class LinearStep {
    /** The relative rounding error of a row's sum, with room to spare. */
    private static final double ROUNDING = 1e-14;

    private final BidomainOperator operator;
    private final LinearSolver solver;
    private final Convergence convergence;
    private final Extrapolation guesses;

    /** The operator times each solution, from which that of the guess follows without the matrix. */
    private final Extrapolation products;

    private final double usualStep;
    private final @Nullable Pieces pieces;
    private final List<String> preconditioners;
    private final double[] rightHandSide;
    private double[] solution;
    private double lastStep;

    /** Collective. */
    LinearStep(Domain domain, Numerics numerics) {
        Matrices matrices = Matrices.assemble(domain, numerics);
        Communicator comm = domain.subdomain().comm();
        operator = new BidomainOperator(domain, matrices, numerics.implicitStep());
        List<Block> blocks = blocks(domain, matrices, numerics);
        preconditioners =
                blocks.stream().map(block -> block.inverse().toString()).toList();
        BlockGaussSeidel preconditioner = new BlockGaussSeidel(blocks);
        KrylovMethod method = numerics.bidomain() || numerics.schwarz()
                ? new Fgmres(comm, preconditioner.sizes())
                : new ConjugateGradient(comm, preconditioner.sizes());
        solver = new LinearSolver(comm, operator, preconditioner, method);
        usualStep = numerics.implicitStep();
        convergence = new Convergence(
                numerics.tolerance(), roundingLevel(domain, matrices, numerics), numerics.maxIterations());
        guesses = new Extrapolation(operator.length());
        products = new Extrapolation(operator.length());
        pieces = numerics.bidomain() ? domain.pieces() : null;
        rightHandSide = new double[operator.length()];
        solution = rightHandSide;
    }

    /**
     * Collective. Solves for Q and U.
     *
     * @param continues whether the solution should follow smoothly from the last ones
     */
    Reason solve(double h, double[] voltage, double[] current, AppliedCurrents applied, boolean continues) {
        operator.setImplicitStep(h);
        operator.rightHandSide(voltage, current, rightHandSide);
        if (applied.isOn()) {
            operator.addApplied(applied.intracellular(), applied.total(), rightHandSide);
        }
        if (!continues) {
            guesses.forget();
        }
        if (!continues || h != lastStep) {
            products.forget();
        }
        lastStep = h;
        boolean inStep = products.known() == guesses.known();
        solution = guesses.next();
        double[] product = products.next();
        if (!inStep) {
            operator.apply(solution, product);
        }
        Reason reason = solver.solve(rightHandSide, solution, product, h == usualStep, convergence);
        if (convergence.iterations() == 0) {
            // Extrapolating what was itself extrapolated would let the two drift apart.
            operator.apply(solution, product);
        }
        if (pieces != null) {
            pieces.removeMeans(solution, operator.potentialOffset());
        }
        return reason;
    }

    /** Begins with Q. */
    double[] solution() {
        return solution;
    }

    void copyPotential(double[] potential, int count) {
        System.arraycopy(solution, operator.potentialOffset(), potential, 0, count);
    }

    Convergence convergence() {
        return convergence;
    }

    /** The levels of each block's preconditioner. */
    List<String> preconditioners() {
        return preconditioners;
    }

    private static List<Block> blocks(Domain domain, Matrices matrices, Numerics numerics) {
        P1Space space = domain.space();
        double h = numerics.implicitStep();
        Csr inside = matrices.intracellular();
        Csr parabolic = matrices.rateMass().plus(h, inside).scaled(h);
        List<Block> blocks = new ArrayList<>();
        int muscle = domain.muscleCount();
        blocks.add(new Block(muscle, inverse(space.distributed(parabolic, muscle, muscle), numerics), null));
        Csr outside = matrices.extracellular();
        if (outside != null) {
            int all = domain.conductingCount();
            Csr elliptic = outside.plus(1, inside);
            FloatOperator coupling = new FloatOperator(space.distributed(inside.scaled(h), muscle, muscle));
            blocks.add(new Block(
                    all,
                    inverse(space.distributed(elliptic, all, all), numerics),
                    new BlockGaussSeidel.Coupling(coupling, coupling)));
        }
        return blocks;
    }

    private static BlockInverse inverse(DistributedMatrix block, Numerics numerics) {
        return numerics.schwarz() ? new Schwarz(block) : new Multigrid(block);
    }

    /** The norm of the errors that rounding V makes in the right-hand side. At rest, they are all there is of it. */
    private static double roundingLevel(Domain domain, Matrices matrices, Numerics numerics) {
        double voltage = 0;
        for (Material material : domain.materials()) {
            if (material instanceof Muscle muscle) {
                voltage = Math.max(voltage, Math.abs(muscle.cell().restingVoltage()));
                voltage = Math.max(voltage, Math.abs(muscle.cell().peakVoltage()));
            }
        }
        double squares = 0;
        for (int row = 0; row < domain.muscleCount(); row++) {
            double weight = numerics.bidomain() ? 1 : numerics.implicitStep();
            double diagonal = weight * matrices.intracellular().diagonal(row)
                    + matrices.rateMass().diagonal(row);
            squares += diagonal * diagonal;
        }
        return ROUNDING * voltage * Math.sqrt(domain.subdomain().comm().sum(squares));
    }
}
