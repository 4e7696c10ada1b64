package auricle.simulation.velocity;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.tissue.model.Domain;

/**
 * Moments of the elements in a ball, under the weight (1 - r^2 / R^2)^2. The terms are rounded to fixed point, so their
 * sums are exact, and the same on any partition.
 */
final class BallMoments {
    private static final double FIXED_POINT = 0x1p32;

    /** Where each moment begins. The mass comes first. */
    private static final int OFFSET = 1;

    private static final int SPREAD = 4;
    private static final int NORMAL = 13;
    private static final int EDGES = 16;

    private final double[] sums = new double[EDGES + 6];
    private final double radius;

    /** Collective. The normals of triangles are turned to the side of {@code up}. */
    BallMoments(Domain domain, ElementGrid grid, Vector3 centre, double radius, Vector3 up) {
        this.radius = radius;
        Mesh mesh = domain.subdomain().part().mesh();
        grid.forEachWithin(centre, radius, element -> {
            Vector3 offset = mesh.centre(element).minus(centre).times(1 / radius);
            double taper = 1 - offset.dot(offset);
            int corners = mesh.cornerCount(element);
            double weight = taper * taper * mesh.measure(element) / (radius * radius * (corners == 4 ? radius : 1));
            add(0, weight);
            add(OFFSET, offset, weight);
            add(SPREAD, offset, weight * offset.x());
            add(SPREAD + 3, offset, weight * offset.y());
            add(SPREAD + 6, offset, weight * offset.z());
            if (corners == 3) {
                Vector3 normal = mesh.normal(element).unit();
                add(NORMAL, normal, weight * normal.dot(up));
            }
            EdgeTensor edges = EdgeTensor.of(mesh, element);
            add(EDGES, new Vector3(edges.xx(), edges.yy(), edges.zz()), weight / (radius * radius));
            add(EDGES + 3, new Vector3(edges.xy(), edges.xz(), edges.yz()), weight / (radius * radius));
        });
        domain.comm().allReduce(Communicator.Reduction.SUM, sums, sums.length);
    }

    /** The weighted volume, in a unit that is the same for all balls of one radius. */
    double mass() {
        return sums[0];
    }

    /** From the ball's centre to the centroid of its elements. */
    Vector3 offset() {
        return vector(OFFSET).times(radius);
    }

    /** The mean unit normal of triangles, or zero. */
    Vector3 normal() {
        return vector(NORMAL).unit();
    }

    EdgeTensor edges() {
        Vector3 diagonal = vector(EDGES).times(radius * radius);
        Vector3 rest = vector(EDGES + 3).times(radius * radius);
        return new EdgeTensor(diagonal.x(), diagonal.y(), diagonal.z(), rest.x(), rest.y(), rest.z());
    }

    /** Multiplies by the second moment of position, which turns a direction towards the plane of a thin wall. */
    Vector3 spread(Vector3 v) {
        return new Vector3(
                vector(SPREAD).dot(v),
                vector(SPREAD + 3).dot(v),
                vector(SPREAD + 6).dot(v));
    }

    private Vector3 vector(int at) {
        return new Vector3(sums[at], sums[at + 1], sums[at + 2]).times(1 / Math.max(1, mass()));
    }

    private void add(int at, Vector3 term, double weight) {
        add(at, weight * term.x());
        add(at + 1, weight * term.y());
        add(at + 2, weight * term.z());
    }

    private void add(int at, double term) {
        sums[at] += Math.rint(term * FIXED_POINT);
    }
}
