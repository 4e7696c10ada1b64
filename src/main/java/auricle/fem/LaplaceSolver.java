package auricle.fem;

import auricle.comm.Halo;
import auricle.comm.RunFailedException;
import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.LinearOperator;
import auricle.linalg.RowDistribution;
import auricle.linalg.Vectors;
import auricle.linalg.amg.Multigrid;
import auricle.linalg.krylov.BlockGaussSeidel;
import auricle.linalg.krylov.ConjugateGradient;
import auricle.linalg.krylov.ConvergedReason;
import auricle.linalg.krylov.Convergence;
import auricle.linalg.krylov.LinearSolver;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Laplace} problem for one set of Dirichlet nodes and any number of right-hand sides. The Dirichlet
 * unknowns g are eliminated, K_ff u_f = b_f - K_fd g, and conjugate gradients with algebraic multigrid find the free ones.
 *
 * <p>A connected component without a Dirichlet node floats: its constants are in the null space of K. Its load must sum to
 * zero (the compatibility condition of the Neumann problem), and the integral of its solution is made zero.
 */
public final class LaplaceSolver {
    /** The relative residual is small because a blind pouch has an almost constant solution, whose gradient is wanted. */
    private static final double TOLERANCE = 1e-10;

    /** The rounding errors in K u are at most this multiple of the norm of diag(K) u. */
    private static final double ROUNDING = 4e-15;

    /** A floating component's net load may be this fraction of the sum of its loads' magnitudes. */
    private static final double MAX_IMBALANCE = 1e-8;

    private static final int MAX_ITERATIONS = 2000;

    private final Subdomain subdomain;
    private final Csr stiffness;
    private final int[] dirichletNodes;
    private final int[] freeNodes;

    /** No element of the domain touches these owned nodes. */
    private final int[] outsideNodes;

    private final ConnectedComponents components;

    /** Each owned node has this fraction of its floating component's measure. The array is null if nothing floats. */
    private final double @Nullable [] fractions;

    private final LinearSolver solver;
    private int iterations;

    LaplaceSolver(
            Subdomain subdomain,
            Csr stiffness,
            ConnectedComponents components,
            int[] dirichletNodes,
            Supplier<double[]> nodalMeasures) {
        this.subdomain = subdomain;
        this.stiffness = stiffness;
        this.dirichletNodes = dirichletNodes.clone();
        int owned = subdomain.ownedCount();
        boolean[] dirichlet = new boolean[owned];
        Arrays.stream(dirichletNodes).forEach(node -> dirichlet[node] = true);
        freeNodes = IntStream.range(0, owned)
                .filter(node -> !dirichlet[node] && !stiffness.isEmptyRow(node))
                .toArray();
        outsideNodes = IntStream.range(0, owned)
                .filter(node -> !dirichlet[node] && stiffness.isEmptyRow(node))
                .toArray();
        this.components =
                components.groundedAt(IntStream.concat(Arrays.stream(dirichletNodes), Arrays.stream(outsideNodes))
                        .toArray());
        fractions = IntStream.range(0, components.count()).allMatch(this.components::isGrounded)
                ? null
                : this.components.fractions(nodalMeasures.get());
        solver = multigridCg(freeBlock(subdomain, stiffness, freeNodes));
    }

    /** Collective. Solves with no load. */
    public double[] solve(double[] dirichletValues) {
        return solve(dirichletValues, new double[subdomain.ownedCount()]);
    }

    /**
     * Collective. Returns u by owned node. It is zero at a node outside the domain, unless that is a Dirichlet node.
     *
     * @param dirichletValues by owned node; only the entries of the Dirichlet nodes are read
     * @param load b by owned node, as {@link Space#load} and {@link Space#boundaryLoad} give it
     * @throws IllegalArgumentException on every rank, if a load lies outside the domain or does not balance
     */
    public double[] solve(double[] dirichletValues, double[] load) {
        double[] b = compatible(load);
        double[] u = new double[b.length];
        for (int node : dirichletNodes) {
            u[node] = dirichletValues[node];
        }
        double[] lifting = new double[b.length];
        stiffness.multiply(subdomain.halo().extended(u), lifting);
        double[] rightHandSide = Vectors.doubles(freeNodes.length);
        for (int k = 0; k < freeNodes.length; k++) {
            rightHandSide[k] = b[freeNodes[k]] - lifting[freeNodes[k]];
        }
        double[] free = solveFree(rightHandSide);
        for (int k = 0; k < freeNodes.length; k++) {
            u[freeNodes[k]] = free[k];
        }
        if (fractions != null) {
            components.removeMeans(u, 0, fractions);
        }
        return u;
    }

    /** Returns the number of iterations of the latest solve. */
    public int iterations() {
        return iterations;
    }

    /** Checks the compatibility condition, and returns a copy of the load that meets it to rounding. */
    private double[] compatible(double[] load) {
        if (subdomain.comm().any(Arrays.stream(outsideNodes).anyMatch(node -> load[node] != 0))) {
            throw new IllegalArgumentException("a load lies at a node outside the domain");
        }
        double[] b = Arrays.copyOf(load, subdomain.ownedCount());
        if (fractions != null) {
            double[] gross = components
                    .sums(Arrays.stream(b).map(Math::abs).toArray(), 0)
                    .clone();
            double[] net = components.sums(b, 0);
            for (int component = 0; component < net.length; component++) {
                if (!components.isGrounded(component) && Math.abs(net[component]) > MAX_IMBALANCE * gross[component]) {
                    throw new IllegalArgumentException(
                            "the load on a connected component without a Dirichlet node must sum to zero, not "
                                    + net[component]);
                }
            }
            components.removeSums(b, 0, fractions);
        }
        return b;
    }

    /**
     * On a fine mesh a smooth load is so small against the terms of K u that rounding can put the tolerance out of reach.
     * So a first solve to half the digits finds the size of u, which gives the attainable residual.
     */
    private double[] solveFree(double[] b) {
        double[] x = new double[b.length];
        double[] product = new double[b.length];
        iterations = 0;
        iterate(b, x, product, new Convergence(Math.sqrt(TOLERANCE), 0, MAX_ITERATIONS));
        double squares = 0;
        for (int k = 0; k < freeNodes.length; k++) {
            double term = stiffness.diagonal(freeNodes[k]) * x[k];
            squares += term * term;
        }
        double floor = ROUNDING * Math.sqrt(subdomain.comm().sum(squares));
        iterate(b, x, product, new Convergence(TOLERANCE, floor, MAX_ITERATIONS - iterations));
        return x;
    }

    private void iterate(double[] b, double[] x, double[] product, Convergence convergence) {
        ConvergedReason reason = solver.solve(b, x, product, false, convergence);
        iterations += convergence.iterations();
        if (!reason.converged()) {
            throw new RunFailedException("Laplace's equation was not solved: " + reason.description()
                    + ". Look for flat elements with mesh info.");
        }
    }

    /** Collective. Returns K_ff, with the free nodes numbered rank by rank. */
    private static DistributedMatrix freeBlock(Subdomain subdomain, Csr stiffness, int[] freeNodes) {
        RowDistribution rows = RowDistribution.of(subdomain.comm(), freeNodes.length);
        double[] ownedIds = new double[subdomain.ownedCount()];
        Arrays.fill(ownedIds, -1);
        for (int k = 0; k < freeNodes.length; k++) {
            ownedIds[freeNodes[k]] = (double) (rows.first() + k);
        }
        double[] ids = subdomain.halo().extended(ownedIds);
        CsrBuilder block = new CsrBuilder(ids.length, stiffness.entryCount());
        for (int row : freeNodes) {
            for (int k = stiffness.starts()[row]; k < stiffness.starts()[row + 1]; k++) {
                if (ids[stiffness.columns()[k]] >= 0) {
                    block.add(stiffness.columns()[k], stiffness.values()[k]);
                }
            }
            block.endRow();
        }
        return DistributedMatrix.of(rows, rows, block.build(), node -> (long) ids[node]);
    }

    private static LinearSolver multigridCg(DistributedMatrix matrix) {
        int count = matrix.rows().count();
        NodalOperator split = NodalOperator.of(matrix.local(), count, 1);
        Halo halo = matrix.halo();
        LinearOperator operator = (x, y) -> {
            halo.start(x);
            split.interior().multiply(1, x, 0, 0, x, y, 0);
            split.border().add(1, halo.finish(), 0, y, 0);
        };
        BlockGaussSeidel cycle =
                new BlockGaussSeidel(List.of(new BlockGaussSeidel.Block(count, new Multigrid(matrix), null)));
        return new LinearSolver(matrix.comm(), operator, cycle, new ConjugateGradient(matrix.comm(), cycle.sizes()));
    }
}
