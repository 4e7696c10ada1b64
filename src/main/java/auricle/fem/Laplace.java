package auricle.fem;

import auricle.comm.Communicator;
import auricle.comm.RunFailedException;
import auricle.comm.threads.ThreadRanks;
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
import auricle.linalg.sell.SlicedMatrix;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.mesh.nurbs.SplineSurface;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Laplace's equation on one rank, with some unknowns fixed and no flux through the rest of the boundary. On a surface
 * it is that of Laplace and Beltrami. Any space will do whose stiffness matrix is given.
 */
public final class Laplace {
    /** Tight, since a solution is almost constant in a blind pouch, and its gradient there is still wanted. */
    private static final double TOLERANCE = 1e-10;

    private static final int MOST_ITERATIONS = 2000;

    private final Csr stiffness;
    private final int[] unknowns;

    /** @param unknowns for each row of the matrix, its place in the arrays that {@link #solve} takes and gives */
    public Laplace(Csr stiffness, int[] unknowns) {
        this.stiffness = stiffness;
        this.unknowns = unknowns;
    }

    /** With linear elements, whose unknowns are the mesh's nodes. */
    public static Laplace on(Mesh mesh) {
        Subdomain whole = Subdomain.of(ThreadRanks.alone(), Part.whole(mesh), new int[mesh.nodeCount()], 1);
        return on(whole, new P1Space(whole));
    }

    /** With a surface's NURBS, whose unknowns are its control points. */
    public static Laplace on(SplineSurface surface) {
        Mesh mesh = surface.triangles();
        Subdomain whole = Subdomain.of(
                ThreadRanks.alone(), Part.whole(mesh), NodeGraph.of(surface.supports()), new int[mesh.nodeCount()], 1);
        return on(whole, new SplineSpace(whole, new Spline(surface, Optional.empty())));
    }

    private static Laplace on(Subdomain whole, Space space) {
        Tensor identity = new Tensor(Conductivity.isotropic(1), Vector3.ZERO, Vector3.ZERO);
        return new Laplace(
                space.stiffness(_ -> 1, _ -> identity, new Slivers(whole, _ -> true)),
                Arrays.stream(whole.part().nodeIds()).mapToInt(Math::toIntExact).toArray());
    }

    /** The solution that is 0 at some unknowns and 1 at others. */
    public double[] between(int[] zeros, int[] ones) {
        double[] fixed = new double[unknowns.length];
        Arrays.fill(fixed, Double.NaN);
        Arrays.stream(zeros).forEach(unknown -> fixed[unknown] = 0);
        Arrays.stream(ones).forEach(unknown -> fixed[unknown] = 1);
        return solve(fixed);
    }

    /** Takes the value of each unknown, or NaN where it is free. Each connected piece needs a fixed one. */
    public double[] solve(double[] fixed) {
        int[] free = IntStream.range(0, unknowns.length)
                .filter(row -> Double.isNaN(fixed[unknowns[row]]))
                .toArray();
        double[] solution = fixed.clone();
        if (free.length == 0) {
            return solution;
        }
        int[] index = new int[unknowns.length];
        Arrays.fill(index, -1);
        for (int k = 0; k < free.length; k++) {
            index[free[k]] = k;
        }
        CsrBuilder matrix = new CsrBuilder(free.length, stiffness.entryCount());
        double[] load = Vectors.doubles(free.length);
        for (int row : free) {
            for (int k = stiffness.starts()[row]; k < stiffness.starts()[row + 1]; k++) {
                int column = stiffness.columns()[k];
                if (index[column] >= 0) {
                    matrix.add(index[column], stiffness.values()[k]);
                } else {
                    load[index[row]] -= stiffness.values()[k] * fixed[unknowns[column]];
                }
            }
            matrix.endRow();
        }
        double[] values = solve(matrix.build(), load);
        for (int k = 0; k < free.length; k++) {
            solution[unknowns[free[k]]] = values[k];
        }
        return solution;
    }

    private static double[] solve(Csr matrix, double[] load) {
        Communicator comm = ThreadRanks.alone();
        int count = matrix.rowCount();
        RowDistribution layout = RowDistribution.of(comm, count);
        Multigrid multigrid = new Multigrid(DistributedMatrix.of(layout, layout, matrix, column -> column));
        BlockGaussSeidel cycle = new BlockGaussSeidel(List.of(new BlockGaussSeidel.Block(count, multigrid, null)));
        SlicedMatrix sliced = new SlicedMatrix(matrix, count);
        LinearOperator operator = (x, y) -> sliced.multiply(1, x, 0, 0, load, y, 0);
        double[] values = new double[load.length];
        ConvergedReason reason = new LinearSolver(comm, operator, cycle, new ConjugateGradient(comm, cycle.sizes()))
                .solve(load, values, new double[load.length], false, new Convergence(TOLERANCE, 0, MOST_ITERATIONS));
        if (!reason.converged()) {
            throw new RunFailedException("Laplace's equation was not solved: " + reason.description()
                    + ". Look for flat elements with mesh info.");
        }
        return values;
    }
}
