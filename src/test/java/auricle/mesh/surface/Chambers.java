package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Vector3;
import auricle.mesh.generate.LongestEdgeBisection;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Surfaces of known measures, which face outwards. */
public final class Chambers {
    private Chambers() {}

    /**
     * Returns a sphere about the origin, with tag 1 above the equator and 2 below. The edge is a fraction of the
     * radius.
     */
    public static Mesh sphere(double radius, double edge) {
        Mesh octahedron = Mesh.uniform(
                new double[] {1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1},
                3,
                new int[] {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 1, 0, 5, 2, 1, 5, 3, 2, 5, 0, 3, 5},
                new int[] {1, 1, 1, 1, 2, 2, 2, 2});
        Mesh fine = LongestEdgeBisection.refine(MeshData.of(octahedron), edge, _ -> false)
                .mesh();
        double[] coordinates = new double[3 * fine.nodeCount()];
        for (int node = 0; node < fine.nodeCount(); node++) {
            fine.point(node).unit().times(radius).store(coordinates, node);
        }
        return Mesh.uniform(coordinates, 3, fine.connectivity(), fine.tags());
    }

    /** Returns a cylinder that is open at both ends. Its axis starts at the origin, and is askew to every lattice. */
    public static Mesh cylinder(double radius, double length, int around, int along) {
        Vector3 axis = new Vector3(2, 3, 6).unit();
        Vector3 u = new Vector3(1, 0, 0).normalTo(axis).unit();
        double[] coordinates = new double[3 * around * (along + 1)];
        IntStream.Builder corners = IntStream.builder();
        for (int node = 0; node < coordinates.length / 3; node++) {
            int ring = node / around;
            double angle = 2 * Math.PI * node / around;
            u.times(radius * Math.cos(angle))
                    .plus(axis.cross(u).times(radius * Math.sin(angle)))
                    .plus(axis.times(length * ring / along))
                    .store(coordinates, node);
            int next = ring * around + (node + 1) % around;
            if (ring < along) {
                corners.add(node)
                        .add(next)
                        .add(next + around)
                        .add(node)
                        .add(next + around)
                        .add(node + around);
            }
        }
        return Mesh.uniform(coordinates, 3, corners.build().toArray(), new int[2 * around * along]);
    }

    /** Appends nodes, numbered on from the mesh's, and triangles of tag 0. */
    public static Mesh with(Mesh mesh, double[] points, int... corners) {
        int[] all = IntStream.concat(IntStream.of(mesh.connectivity()), IntStream.of(corners))
                .toArray();
        return Mesh.uniform(
                DoubleStream.concat(DoubleStream.of(mesh.coordinates()), DoubleStream.of(points))
                        .toArray(),
                3,
                all,
                Arrays.copyOf(mesh.tags(), all.length / 3));
    }

    public static Mesh joined(Mesh first, Mesh second) {
        return with(
                first,
                second.coordinates(),
                IntStream.of(second.connectivity())
                        .map(node -> node + first.nodeCount())
                        .toArray());
    }
}
