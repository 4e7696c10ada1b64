package auricle.simulation.setup;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.input.Numbers;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The bounding box of a whole mesh, in mm. */
public record BoundingBox(double[] low, double[] high) {
    /** Collective. */
    static BoundingBox of(Communicator comm, Mesh part) {
        double[] low = new double[3];
        double[] high = new double[3];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < part.coordinates().length; k++) {
            low[k % 3] = Math.min(low[k % 3], part.coordinates()[k]);
            high[k % 3] = Math.max(high[k % 3], part.coordinates()[k]);
        }
        comm.allReduce(Reduction.MIN, low, 3);
        comm.allReduce(Reduction.MAX, high, 3);
        return new BoundingBox(low, high);
    }

    double diagonal() {
        return Vector3.at(high, 0).minus(Vector3.at(low, 0)).length();
    }

    /** Tests whether the box extends along one axis only. */
    boolean isLine() {
        return IntStream.range(0, 3).filter(axis -> high[axis] > low[axis]).count() == 1;
    }

    String size() {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Numbers.rounded(high[axis] - low[axis], 3))
                .collect(Collectors.joining(" x ", "", " mm"));
    }

    /** Returns a sentence that gives the mesh's bounds, for errors about points and regions that miss it. */
    String hint() {
        return "The mesh spans " + point(low) + " to " + point(high) + ", and a bare number is in mm.";
    }

    private static String point(double[] at) {
        return Arrays.stream(at).mapToObj(x -> Numbers.rounded(x, 5)).collect(Collectors.joining(", ", "[", "]"));
    }
}
