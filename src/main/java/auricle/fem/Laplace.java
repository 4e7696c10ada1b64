package auricle.fem;

import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.linalg.Csr;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.mesh.nurbs.SplineSurface;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Galerkin form K u = b of div(sigma grad u) = -f on a {@link Space}, on any number of ranks. On a surface the
 * operator is that of Laplace-Beltrami. The load b_i is the integral of f phi_i, plus any inward boundary flux.
 *
 * <p>The stiffness matrix K is assembled once, and each set of Dirichlet nodes gets a {@link LaplaceSolver}. The rest of
 * the boundary has the natural (Neumann) condition.
 */
public final class Laplace {
    private final Space space;
    private final IntToDoubleFunction weight;
    private final Csr stiffness;
    private final ConnectedComponents components;

    /**
     * Collective.
     *
     * @param weight multiplies the integrals over each local element; zero leaves the element out of the domain
     * @param tensors the positive definite conductivity of each element of the domain
     */
    public Laplace(Space space, IntToDoubleFunction weight, IntFunction<Tensor> tensors) {
        this.space = space;
        this.weight = weight;
        Slivers slivers = new Slivers(space.subdomain, element -> weight.applyAsDouble(element) != 0);
        stiffness = space.stiffness(weight, tensors, slivers);
        components = ConnectedComponents.of(space.subdomain, stiffness);
    }

    /** Assembles a whole mesh on one rank, with linear elements and sigma = 1. */
    public static Laplace on(Mesh mesh) {
        Subdomain whole = Subdomain.of(ThreadRanks.alone(), Part.whole(mesh), new int[mesh.nodeCount()], 1);
        return isotropic(new P1Space(whole));
    }

    /** Assembles a whole NURBS surface on one rank, with sigma = 1. The nodes are its control points. */
    static Laplace on(SplineSurface surface) {
        Mesh mesh = surface.triangles();
        Subdomain whole = Subdomain.of(
                ThreadRanks.alone(), Part.whole(mesh), NodeGraph.of(surface.supports()), new int[mesh.nodeCount()], 1);
        return isotropic(new SplineSpace(whole, new Spline(surface, Optional.empty())));
    }

    private static Laplace isotropic(Space space) {
        Tensor identity = new Tensor(Conductivity.isotropic(1), Vector3.ZERO, Vector3.ZERO);
        Laplace laplace = new Laplace(space, _ -> 1, _ -> identity);
        space.endAssembly();
        return laplace;
    }

    /** Collective. Sets up the solver for Dirichlet conditions at these owned nodes, of which there may be none. */
    public LaplaceSolver solver(int[] dirichletNodes) {
        return new LaplaceSolver(space.subdomain, stiffness, components, dirichletNodes, this::nodalMeasures);
    }

    /**
     * Collective. Returns the harmonic function that is 0 at some nodes and 1 at others. The arguments and the result
     * use the node numbers of the whole input mesh, and are the same on every rank.
     */
    public double[] between(int[] zeros, int[] ones) {
        Subdomain subdomain = space.subdomain;
        long[] ids = subdomain.part().nodeIds();
        double[] given = new double[Math.toIntExact(subdomain.totalNodes())];
        Arrays.fill(given, Double.NaN);
        Arrays.stream(zeros).forEach(id -> given[id] = 0);
        Arrays.stream(ones).forEach(id -> given[id] = 1);
        double[] values = new double[subdomain.ownedCount()];
        Arrays.setAll(values, node -> given[(int) ids[node]]);
        int[] dirichletNodes = IntStream.range(0, values.length)
                .filter(node -> !Double.isNaN(values[node]))
                .toArray();
        double[] owned = solver(dirichletNodes).solve(values);
        double[] whole = new double[given.length];
        for (int node = 0; node < owned.length; node++) {
            whole[(int) ids[node]] = owned[node];
        }
        subdomain.comm().allReduce(Communicator.Reduction.SUM, whole, whole.length);
        return whole;
    }

    /** Returns the integral of weight phi_i for each owned node, which is the lumped mass. */
    private double[] nodalMeasures() {
        double[] ones = new double[stiffness.columnCount()];
        Arrays.fill(ones, 1);
        return space.load(weight, true, ones);
    }
}
