package auricle.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.NodeGraph;
import auricle.mesh.Vector3;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.nurbs.PatchRefinement;
import auricle.mesh.nurbs.Quadrics;
import auricle.mesh.nurbs.SplineSurface;
import auricle.mesh.surface.Chambers;
import auricle.partition.Part;
import auricle.partition.Partitioner;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaplaceTest {
    private static final Tensor IDENTITY = new Tensor(Conductivity.isotropic(1), Vector3.ZERO, Vector3.ZERO);

    /** ln tan(theta / 2) is harmonic on a sphere, and is given on the polar caps. */
    @Test
    void theSolutionOnASphereConvergesAtSecondOrder() {
        ToDoubleFunction<Vector3> exact = p -> Math.log(Math.tan(Math.acos(0.999999 * p.z()) / 2));
        Function<Double, Double> error = edge -> onAnyRanks(comm -> {
            Space space = linear(comm, Chambers.sphere(1, edge));
            int[] caps = nodes(space, p -> Math.abs(exact.applyAsDouble(p)) > 1);
            return error(space, isotropic(space).solver(caps).solve(at(space, exact)), exact);
        });
        assertThat(error.apply(0.05)).isLessThan(error.apply(0.1) / 3).isLessThan(1e-3);
    }

    /** On a quarter of an annulus, u = ln r has no flux through the two straight sides. */
    @Test
    void theSolutionOnAnAnnulusConvergesAtSecondOrder() {
        ToDoubleFunction<Vector3> exact = p -> Math.log(p.length());
        assertSecondOrder(1.0 / 16, (comm, spacing) -> {
            Mesh mesh = Meshes.box(spacing, 0, 1, 1);
            for (int node = 0; node < mesh.nodeCount(); node++) {
                double angle = Math.PI / 2 * mesh.coordinate(node, 1);
                new Vector3(Math.cos(angle), Math.sin(angle), 0)
                        .times(1 + mesh.coordinate(node, 0))
                        .store(mesh.coordinates(), node);
            }
            Space space = linear(comm, mesh);
            int[] rims = nodes(space, p -> Math.abs(p.length() - 1.5) > 0.5 - 1e-9);
            return error(space, isotropic(space).solver(rims).solve(at(space, exact)), exact);
        });
    }

    /** The wave u = sin(k . x) solves the equation with f = (k . sigma k) u. The fibres are oblique to the grid. */
    @Test
    void anOrthotropicPoissonProblemConvergesAtSecondOrder() {
        Vector3 fibre = new Vector3(2, 1, 2).unit();
        Vector3 sheet = new Vector3(1, 2, -2).unit();
        Vector3 k = new Vector3(2, -1, 1.5);
        double decay = 5 * Math.pow(k.dot(fibre), 2)
                + 2 * Math.pow(k.dot(sheet), 2)
                + 0.5 * Math.pow(k.dot(fibre.cross(sheet)), 2);
        Tensor tensor = new Tensor(new Conductivity(5, 2, 0.5), fibre, sheet);
        ToDoubleFunction<Vector3> exact = p -> Math.sin(k.dot(p));
        assertSecondOrder(1.0 / 12, (comm, spacing) -> {
            Space space = linear(comm, Meshes.box(spacing, 0, 1, 1, 1));
            int[] faces = nodes(space, p -> p.x() * p.y() * p.z() * (1 - p.x()) * (1 - p.y()) * (1 - p.z()) < 1e-12);
            double[] load = space.load(_ -> 3, false, at(space, p -> decay * exact.applyAsDouble(p)));
            return error(
                    space, new Laplace(space, _ -> 3, _ -> tensor).solver(faces).solve(at(space, exact), load), exact);
        });
    }

    /** The mean of u = cos(pi x) cos(2 pi y) and its flux through the unit square's sides are zero. */
    @Test
    void aPureNeumannProblemConvergesAtSecondOrder() {
        ToDoubleFunction<Vector3> exact = p -> Math.cos(Math.PI * p.x()) * Math.cos(2 * Math.PI * p.y());
        assertSecondOrder(1.0 / 32, (comm, spacing) -> {
            Space space = linear(comm, Meshes.box(spacing, 0, 1, 1));
            double[] load = space.load(_ -> 5 * Math.PI * Math.PI, false, at(space, exact));
            return error(space, isotropic(space).solver(new int[0]).solve(new double[0], load), exact);
        });
    }

    /** The load is about 1e-8 of the terms of K u, so a relative residual of 1e-10 is below their rounding errors. */
    @Test
    void aVeryFineMeshIsSolvedToTheAttainableResidual() {
        ToDoubleFunction<Vector3> exact = p -> Math.cos(Math.PI * p.x());
        for (int ranks = 1; ranks <= 3; ranks++) {
            ThreadRanks.run(ranks, comm -> {
                Space space = linear(comm, Meshes.box(1.0 / 20_000, 0, 1));
                double[] load = space.load(_ -> Math.PI * Math.PI, false, at(space, exact));
                assertThat(error(space, isotropic(space).solver(new int[0]).solve(new double[0], load), exact))
                        .isLessThan(1e-7);
            });
        }
    }

    /**
     * Elements without weight cut a cable in two. The left part has a Dirichlet node, and the right part floats and has
     * two materials in series. Linear elements are exact for point loads.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void oneSetUpServesManyRightHandSidesOnAGroundedAndAFloatingComponent(int ranks) {
        ThreadRanks.run(ranks, comm -> {
            Space space = linear(comm, Meshes.box(1.0 / 128, 0, 5));
            LaplaceSolver solver = cutCable(space).solver(nodes(space, p -> p.x() == 0));
            for (double current : new double[] {1, -3, 0}) {
                double[] load = at(space, p -> p.x() == 1 || p.x() == 3 ? current : p.x() == 5 ? -current : 0);
                double[] u = solver.solve(at(space, p -> p.x() == 0 ? 2 + current : Double.NaN), load);
                // On the right the potential falls by 1 and then by 1/4, and its mean lies 13/16 below its start.
                ToDoubleFunction<Vector3> exact = p -> p.x() <= 1
                        ? 2 + current * (1 + p.x())
                        : p.x() < 3 ? 0 : current * (13.0 / 16 - Math.min(p.x() - 3, 1) - Math.max(p.x() - 4, 0) / 4);
                assertThat(error(space, u, exact)).isLessThan(1e-8);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aLoadWithNoWayOutIsRefusedOnEveryRank(int ranks) {
        ThreadRanks.run(ranks, comm -> {
            Space space = linear(comm, Meshes.box(0.25, 0, 5));
            LaplaceSolver solver = cutCable(space).solver(new int[0]);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.solve(new double[0], at(space, p -> p.x() == 0 ? 1 : p.x() == 5 ? -1 : 0)))
                    .withMessageContaining("must sum to zero");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.solve(new double[0], at(space, p -> p.x() == 2 ? 1 : 0)))
                    .withMessageContaining("outside the domain");
        });
    }

    /** Some ranks own only Dirichlet nodes or nothing, and in the second problem no node is free. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void betweenUsesTheNumbersOfTheInputMesh(int ranks) {
        ThreadRanks.run(ranks, comm -> {
            Laplace laplace = isotropic(linear(comm, Meshes.box(1, 0, 5)));
            assertThat(laplace.between(new int[] {4, 5}, new int[] {0}))
                    .containsExactly(new double[] {1, 0.75, 0.5, 0.25, 0, 0}, within(1e-9));
            assertThat(laplace.between(new int[] {0, 2, 4}, new int[] {1, 3, 5}))
                    .containsExactly(0, 1, 0, 1, 0, 1);
        });
    }

    @Test
    void iterationsHardlyGrowWithTheMeshOrTheRanks() {
        assertThat((double) dipoleIterations(3, 1.0 / 32)).isLessThan(1.6 * dipoleIterations(1, 1.0 / 12));
    }

    /** On the unit sphere u = x y z + z solves -div grad u = 12 x y z + 2 z, and has zero mean. */
    @Test
    void quadraticNurbsOnAClosedSurfaceConvergeAtThirdOrder() {
        ToDoubleFunction<Vector3> exact = p -> (p.x() * p.y() + 1) * p.z();
        Function<Double, Double> error = spacing -> onAnyRanks(comm -> nurbsError(
                comm, Quadrics.sphere(1), spacing, _ -> false, p -> (12 * p.x() * p.y() + 2) * p.z(), exact));
        assertThat(Math.log(error.apply(Math.PI / 16) / error.apply(Math.PI / 32)) / Math.log(2))
                .isBetween(2.9, 3.4);
    }

    /** On a cylinder u = z (5 - z) + z solves -div grad u = 2. It lies in the space, and is constant on each rim. */
    @Test
    void quadraticNurbsReproduceAParabolaBetweenDirichletRims() {
        assertThat(onAnyRanks(comm -> nurbsError(
                        comm,
                        Quadrics.cylinder(2, 5),
                        0.4,
                        p -> Math.abs(p.z() - 2.5) > 2.5 - 1e-9,
                        _ -> 2,
                        p -> p.z() * (6 - p.z()))))
                .isLessThan(1e-7);
    }

    /** Returns the L2 error at the Gauss points. */
    private static double nurbsError(
            Communicator comm,
            Patch patch,
            double spacing,
            Predicate<Vector3> dirichlet,
            ToDoubleFunction<Vector3> source,
            ToDoubleFunction<Vector3> exact) {
        SplineSurface surface =
                new SplineSurface(PatchRefinement.refine(List.of(patch), 2, spacing, SourceLocation.of("test")));
        Spline spline = new Spline(surface, Optional.empty());
        Part part =
                spline.part(Partitioner.geometric().owners(surface.triangles(), _ -> false, comm.size()), comm.rank());
        NodeGraph graph = NodeGraph.of(spline.supports(part, comm.rank()));
        Subdomain subdomain = Subdomain.of(comm, part, graph, new int[part.owners().length], 1);
        Space space = new SplineSpace(subdomain, spline);
        Mesh spans = surface.supports();
        double[] load = new double[spans.nodeCount()];
        for (int span = 0; span < spans.elementCount(); span++) {
            for (SplineSurface.Point point : surface.gaussPoints(span)) {
                for (int k = 0; k < point.values().length; k++) {
                    load[spans.node(span, k)] += point.area() * point.values()[k] * source.applyAsDouble(point.at());
                }
            }
        }
        int[] ids = Arrays.stream(subdomain.part().nodeIds(), 0, subdomain.ownedCount())
                .mapToInt(Math::toIntExact)
                .toArray();
        double[] owned = isotropic(space)
                .solver(nodes(space, dirichlet))
                .solve(
                        at(space, exact),
                        Arrays.stream(ids).mapToDouble(id -> load[id]).toArray());
        double[] u = new double[load.length];
        IntStream.range(0, ids.length).forEach(node -> u[ids[node]] = owned[node]);
        comm.allReduce(Communicator.Reduction.SUM, u, u.length);
        double squares = 0;
        for (int span = 0; span < spans.elementCount(); span++) {
            for (SplineSurface.Point point : surface.gaussPoints(span)) {
                double error = exact.applyAsDouble(point.at());
                for (int k = 0; k < point.values().length; k++) {
                    error -= point.values()[k] * u[spans.node(span, k)];
                }
                squares += point.area() * error * error;
            }
        }
        return Math.sqrt(squares);
    }

    private static int dipoleIterations(int ranks, double spacing) {
        return ThreadRanks.call(ranks, comm -> {
                    Space space = linear(comm, Meshes.box(spacing, 0, 1, 1, 1));
                    LaplaceSolver solver = isotropic(space).solver(new int[0]);
                    solver.solve(new double[0], at(space, p -> p.length() < 1e-9 ? 1 : p.length() > 1.732 ? -1 : 0));
                    return solver.iterations();
                })
                .getFirst();
    }

    private static Laplace cutCable(Space space) {
        Tensor better = new Tensor(Conductivity.isotropic(4), Vector3.ZERO, Vector3.ZERO);
        return new Laplace(
                space,
                element -> Math.abs(space.mesh.centre(element).x() - 2) < 1 ? 0 : 1,
                element -> space.mesh.centre(element).x() > 4 ? better : IDENTITY);
    }

    private static void assertSecondOrder(double spacing, BiFunction<Communicator, Double, Double> error) {
        double coarse = onAnyRanks(comm -> error.apply(comm, spacing));
        double fine = onAnyRanks(comm -> error.apply(comm, spacing / 2));
        assertThat(Math.log(coarse / fine) / Math.log(2)).isBetween(1.85, 2.2);
    }

    /** Returns the error on one rank, and checks that two and three ranks give the same. */
    private static double onAnyRanks(Function<Communicator, Double> error) {
        double serial = ThreadRanks.call(1, error).getFirst();
        for (int ranks = 2; ranks <= 3; ranks++) {
            assertThat(ThreadRanks.call(ranks, error).getFirst()).isCloseTo(serial, within(1e-8));
        }
        return serial;
    }

    private static Laplace isotropic(Space space) {
        return new Laplace(space, _ -> 1, _ -> IDENTITY);
    }

    private static Space linear(Communicator comm, Mesh mesh) {
        Part part = Part.scatter(comm, mesh, Partitioner.geometric().owners(mesh, _ -> false, comm.size()));
        return new P1Space(Subdomain.of(comm, part, new int[part.owners().length], 1));
    }

    /** Returns the owned nodes in a region. */
    private static int[] nodes(Space space, Predicate<Vector3> region) {
        return IntStream.range(0, space.rows)
                .filter(node -> region.test(space.mesh.point(node)))
                .toArray();
    }

    /** Evaluates a function at the owned nodes and the ghosts. */
    private static double[] at(Space space, ToDoubleFunction<Vector3> function) {
        return IntStream.range(0, space.mesh.nodeCount())
                .mapToObj(space.mesh::point)
                .mapToDouble(function)
                .toArray();
    }

    /** Returns the root mean square error over the nodes of all ranks. */
    private static double error(Space space, double[] u, ToDoubleFunction<Vector3> exact) {
        double[] values = at(space, exact);
        double squares = IntStream.range(0, space.rows)
                .mapToDouble(node -> Math.pow(u[node] - values[node], 2))
                .sum();
        return Math.sqrt(space.subdomain.comm().sum(squares) / space.subdomain.totalNodes());
    }
}
