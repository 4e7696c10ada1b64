package auricle.eikonal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EikonalTest {
    private static final Vector3 FIBRE = new Vector3(3, -2, 0).unit();

    /** Three times as fast along the fibres, which cross the box's diagonals. */
    private static final ConductionVelocity ANISOTROPIC = new ConductionVelocity(3, 1, 1);

    private static final Vector3 SOURCE = new Vector3(1, 1, 0);

    /** A point source costs a first-order scheme a factor log(1/h). */
    @ParameterizedTest
    @CsvSource({"2, 0, 0.04", "2, 0.35, 0.04", "3, 0.25, 0.125"})
    void timesFromAPointConvergeToTheExactOnes(int dimension, double distortion, double spacing) {
        double[] errors = DoubleStream.of(spacing, spacing / 2, spacing / 4)
                .map(h -> {
                    Mesh mesh = distorted(dimension, h, distortion);
                    double[] times =
                            solve(mesh, 1, ANISOTROPIC, at -> at.minus(SOURCE).length() < 1e-9 ? 0 : Double.NaN);
                    return IntStream.range(0, times.length)
                            .mapToDouble(node ->
                                    times[node] - distance(mesh.point(node).minus(SOURCE)))
                            .peek(error -> assertThat(error).isGreaterThan(-1e-5))
                            .max()
                            .orElseThrow();
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isGreaterThan(1.35);
        assertThat(errors[1] / errors[2]).isGreaterThan(1.45);
        assertThat(errors[2]).isLessThan(spacing);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aPlaneFrontIsExactOnObtuseElements(int dimension) {
        Mesh mesh = distorted(dimension, 0.125, 0.25);
        Vector3 normal = new Vector3(1, 0.4, dimension == 3 ? 0.7 : 0);
        double speed = Math.sqrt(normal.dot(normal) + 8 * Math.pow(normal.dot(FIBRE), 2));
        ToDoubleFunction<Vector3> exact = at -> at.dot(normal) / speed;
        double[] times =
                solve(mesh, 1, ANISOTROPIC, at -> isOnBoundary(at, dimension) ? exact.applyAsDouble(at) : Double.NaN);
        for (int node = 0; node < times.length; node++) {
            assertThat(times[node]).isCloseTo(exact.applyAsDouble(mesh.point(node)), within(1e-5));
        }
    }

    @Test
    void aFrontFollowsACurvedSurface() {
        Mesh sheet = Meshes.box(0.02, 0, 3, 1);
        Mesh rolled = sheet.scaled(1);
        for (int node = 0; node < sheet.nodeCount(); node++) {
            Vector3 at = sheet.point(node);
            new Vector3(Math.sin(at.x()), at.y(), 1 - Math.cos(at.x())).store(rolled.coordinates(), node);
        }
        var isotropic = ConductionVelocity.isotropic(2);
        double[] times = solve(rolled, 1, isotropic, at -> at.length() == 0 ? 0 : Double.NaN);
        assertThat(times[times.length - 1]).isCloseTo(Math.hypot(3, 1) / 2, withinPercentage(0.5));
    }

    @Test
    void aLineBridgesTwoPiecesAndAThirdIsNotReached() {
        double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 3, 0, 0, 4, 0, 0, 3, 2, 0, 9, 9, 9, 9, 9, 8};
        Mesh mesh = Meshes.of(points, new int[] {0, 1, 2, 3}, new int[] {1, 4}, new int[] {4, 5, 6}, new int[] {7, 8});
        var isotropic = ConductionVelocity.isotropic(1);
        double[] times = solve(mesh, 1, isotropic, at -> at.length() == 0 ? 0 : Double.NaN);
        assertThat(Arrays.copyOf(times, 7)).containsExactly(new double[] {0, 1, 1, 1, 3, 4, 5}, within(1e-6));
        assertThat(times[7]).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ranksDoNotMatter(int ranks) {
        Mesh mesh = distorted(3, 0.1, 0.25);
        ToDoubleFunction<Vector3> start = at -> at.length() == 0 ? 0 : Double.NaN;
        assertThat(solve(mesh, ranks, ANISOTROPIC, start))
                .containsExactly(solve(mesh, 1, ANISOTROPIC, start), within(1e-5));
    }

    private static double distance(Vector3 offset) {
        return Math.hypot(offset.dot(FIBRE) / 3, offset.normalTo(FIBRE).length());
    }

    private static boolean isOnBoundary(Vector3 at, int dimension) {
        return at.x() % 2 == 0 || at.y() % 2 == 0 || (dimension == 3 && at.z() % 1 == 0);
    }

    private static Mesh distorted(int dimension, double spacing, double share) {
        Mesh mesh = dimension == 2 ? Meshes.box(spacing, 0, 2, 2) : Meshes.box(spacing, 0, 2, 2, 1);
        Random random = new Random(1);
        for (int node = 0; node < mesh.nodeCount(); node++) {
            boolean moves = !isOnBoundary(mesh.point(node), dimension)
                    && mesh.point(node).minus(SOURCE).length() > 1e-9;
            for (int axis = 0; axis < dimension && moves; axis++) {
                mesh.coordinates()[3 * node + axis] += share * spacing * random.nextDouble(-1, 1);
            }
        }
        return mesh;
    }

    private static double[] solve(Mesh bare, int ranks, ConductionVelocity velocity, ToDoubleFunction<Vector3> start) {
        float[] fibres = new float[3 * bare.elementCount()];
        IntStream.range(0, bare.elementCount()).forEach(element -> FIBRE.store(fibres, element));
        Mesh mesh = bare.withAxes(fibres, new float[0]);
        double[] times = new double[mesh.nodeCount()];
        int[] owners = IntStream.range(0, times.length)
                .map(node -> (int) ((long) node * ranks / times.length))
                .toArray();
        ThreadRanks.run(ranks, comm -> {
            Part part = Part.scatter(comm, mesh, owners);
            Subdomain subdomain = Subdomain.of(comm, part, new int[part.mesh().nodeCount()], 1);
            Eikonal eikonal = new Eikonal(subdomain, _ -> velocity);
            for (int node = 0; node < subdomain.ownedCount(); node++) {
                eikonal.reach(node, start.applyAsDouble(subdomain.part().mesh().point(node)));
            }
            double[] map = eikonal.solve();
            IntStream.range(0, map.length)
                    .forEach(node -> times[(int) subdomain.part().nodeIds()[node]] = map[node]);
        });
        return times;
    }
}
