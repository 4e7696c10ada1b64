package auricle.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BallTest {
    /** The centroid of half a ball lies 3 r / 8 from its flat face. */
    @ParameterizedTest
    @CsvSource({"1, 0.2", "3, 0.2", "3, 0.5"})
    void itsMeanOfTheDepthIsItsCentroid(int ranks, double spacing) {
        Mesh mesh = Meshes.box(spacing, 0, 4, 4, 2);
        int[] owners = IntStream.range(0, mesh.nodeCount())
                .map(node -> node * ranks / mesh.nodeCount())
                .toArray();
        ThreadRanks.run(ranks, comm -> {
            Part part = Part.scatter(comm, mesh, owners);
            Subdomain subdomain = Subdomain.of(comm, part, new int[part.mesh().nodeCount()], 1);
            Mesh own = subdomain.part().mesh();
            double[] centre = {1.43, 2.07, 0};
            int[] near = NeighbourSearch.of(own, _ -> true, centre, 2)[0];
            Vector3 at = Vector3.at(centre, 0);
            Ball ball = Ball.of(subdomain, near, _ -> 1, PointInterpolation.nearest(subdomain, near, at), at, 1);
            IntToDoubleFunction mean = axis -> comm.sum(ball.partialSum(IntStream.range(0, own.nodeCount())
                    .mapToDouble(node -> own.coordinate(node, axis))
                    .toArray()));
            assertThat(mean.applyAsDouble(0)).isCloseTo(1.43, within(0.005));
            assertThat(mean.applyAsDouble(2)).isCloseTo(0.375, within(0.005));
        });
    }
}
