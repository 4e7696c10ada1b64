package auricle.simulation.velocity;

import auricle.mesh.Mesh;
import auricle.partition.Digest;
import java.util.Arrays;

/**
 * A straight piece of mesh along x, from 0, whose elements are of unit size on each axis.
 *
 * @param weights each element's factor on capacitance and conductivity alike
 */
record Strip(Mesh mesh, double[] weights, double length) {
    /** The axis of the tissue that x, y and z stand for, in a strip for waves on an axis. */
    static int[] axesOfCoordinates(int axis) {
        return new int[] {axis, axis == 0 ? 1 : 0, axis == 2 ? 1 : 2};
    }

    /** A strip in which every element has its full weight. */
    static Strip plain(Mesh mesh, double length) {
        double[] weights = new double[mesh.elementCount()];
        Arrays.fill(weights, 1);
        return new Strip(mesh, weights, length);
    }

    /** A checksum for the key of a cache. */
    long digest() {
        long digest = Double.doubleToLongBits(length);
        for (double coordinate : mesh.coordinates()) {
            digest = Digest.mix(digest + Double.doubleToLongBits(coordinate));
        }
        for (int node : mesh.connectivity()) {
            digest = Digest.mix(digest + node);
        }
        return digest;
    }
}
