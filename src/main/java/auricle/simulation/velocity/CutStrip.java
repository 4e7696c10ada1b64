package auricle.simulation.velocity;

import auricle.comm.Packet;
import auricle.mesh.Mesh;
import auricle.partition.Digest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A straight piece of mesh along x, from 0, whose elements are of unit size on each axis.
 *
 * @param weights each element's factor on capacitance and conductivity alike
 */
record CutStrip(Mesh mesh, double[] weights, double length) {
    /** The axis of the tissue that x, y and z stand for, in a strip for waves on an axis. */
    static int[] axesOfCoordinates(int axis) {
        return new int[] {axis, axis == 0 ? 1 : 0, axis == 2 ? 1 : 2};
    }

    /** A strip in which every element has its full weight. */
    static CutStrip plain(Mesh mesh, double length) {
        double[] weights = new double[mesh.elementCount()];
        Arrays.fill(weights, 1);
        return new CutStrip(mesh, weights, length);
    }

    /** Packs strips whose elements all have the same number of corners. */
    static byte[] pack(List<CutStrip> strips) {
        var out = new Packet.Writer().ints(strips.size());
        strips.forEach(strip -> out.doubles(strip.weights)
                .doubles(strip.mesh.coordinates())
                .ints(strip.mesh.connectivity())
                .doubles(strip.length));
        return out.toBytes();
    }

    static List<CutStrip> unpack(byte[] bytes, int corners) {
        var in = new Packet.Reader(bytes);
        List<CutStrip> strips = new ArrayList<>();
        for (int left = in.ints()[0]; left > 0; left--) {
            double[] weights = in.doubles();
            Mesh mesh = Mesh.uniform(in.doubles(), corners, in.ints(), new int[weights.length]);
            strips.add(new CutStrip(mesh, weights, in.doubles()[0]));
        }
        return strips;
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
