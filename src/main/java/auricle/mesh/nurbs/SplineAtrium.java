package auricle.mesh.nurbs;

import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An idealised left atrium of 40 quadratic patches: an ellipsoid with four veins and the mitral opening. Each face of a
 * cube is cut into four and projected onto it. Four of these squares open into veins, and the bottom face into the
 * valve, each through a ring of patches. The axes and tags are those of the atrium of triangles.
 */
public record SplineAtrium(Vector3 semiAxes) {
    public static final Set<Integer> VEINS = Set.of(4, 5, 6, 7);
    public static final int VESTIBULE = 8;
    private static final int BODY = 1;

    /** These give a vein's radius and length on the unit sphere, and the valve's angle from the axis. */
    private static final double VEIN_RADIUS = 0.22;

    private static final double VEIN_LENGTH = 0.25;
    private static final double VALVE = Math.toRadians(31);

    private static final KnotVector KNOTS = KnotVector.uniform(2, 3);
    private static final Vector3 UP = new Vector3(0, 0, 1);

    private interface Parametrisation {
        Vector3 at(double s, double t);
    }

    public List<Patch> patches() {
        List<Patch> patches = new ArrayList<>();
        Vector3 left = new Vector3(1, 0, 0);
        Vector3 back = new Vector3(0, 1, 0);
        for (Vector3 normal : List.of(left, back, left.times(-1), back.times(-1), UP)) {
            Parametrisation face = face(normal, normal.equals(UP) ? back : UP);
            for (int quarter = 0; quarter < 4; quarter++) {
                int i = quarter % 2;
                int j = quarter / 2;
                Parametrisation square = (s, t) -> face.at((i + s) / 2, (j + t) / 2);
                if (normal.x() != 0 && j == 1) {
                    int tag = (normal.x() > 0 ? 4 : 6) + (square.at(0.5, 0.5).y() < 0 ? 0 : 1);
                    patches.addAll(ring(square, 1, SplineAtrium::vein, tag));
                } else {
                    patches.add(fitted(square, BODY));
                }
            }
        }
        patches.addAll(ring(face(UP.times(-1), back), 2, SplineAtrium::vestibule, VESTIBULE));
        return patches;
    }

    /** Maps a face of the cube onto the unit sphere by the equiangular projection. */
    private static Parametrisation face(Vector3 normal, Vector3 second) {
        Vector3 first = second.cross(normal);
        return (s, t) -> normal.plus(first.times(Math.tan((s - 0.5) * Math.PI / 2)))
                .plus(second.times(Math.tan((t - 0.5) * Math.PI / 2)))
                .unit();
    }

    /**
     * Builds the ring of patches from a square's sides, each cut into {@code cuts}, to a round opening at its centre.
     *
     * @param profile maps a side's angle off the axis, and the fraction of the way, to a radius x and a height y
     */
    private List<Patch> ring(Parametrisation square, int cuts, Parametrisation profile, int tag) {
        Vector3 axis = square.at(0.5, 0.5);
        List<Patch> patches = new ArrayList<>();
        for (int k = 0; k < 4 * cuts; k++) {
            int side = k / cuts;
            int cut = k % cuts;
            patches.add(fitted(
                    (s, t) -> {
                        double a = (cut + s) / cuts;
                        Vector3 edge = side == 0
                                ? square.at(a, 0)
                                : side == 1 ? square.at(1, a) : side == 2 ? square.at(1 - a, 1) : square.at(0, 1 - a);
                        Vector3 meridian = profile.at(Math.acos(edge.dot(axis)), t);
                        return edge.normalTo(axis).unit().times(meridian.x()).plus(axis.times(meridian.y()));
                    },
                    tag));
        }
        return patches;
    }

    /** A cubic Bezier curve that leaves the sphere tangentially, and ends as a tube. */
    private static Vector3 vein(double angle, double t) {
        Vector3 start = new Vector3(Math.sin(angle), Math.cos(angle), 0);
        Vector3 inward = start.plus(new Vector3(-start.y(), start.x(), 0).times((start.x() - VEIN_RADIUS) * 0.7));
        double s = 1 - t;
        return start.times(s * s * s)
                .plus(inward.times(3 * s * s * t))
                .plus(new Vector3(VEIN_RADIUS, 1 + 0.3 * VEIN_LENGTH, 0).times(3 * s * t * t))
                .plus(new Vector3(VEIN_RADIUS, 1 + VEIN_LENGTH, 0).times(t * t * t));
    }

    private static Vector3 vestibule(double angle, double t) {
        double at = angle + t * (VALVE - angle);
        return new Vector3(Math.sin(at), Math.cos(at), 0);
    }

    /**
     * Fits a patch by interpolation at the Greville points. Each side depends on its own curve alone, so seams conform.
     */
    private Patch fitted(Parametrisation map, int tag) {
        int n = KNOTS.count();
        DMatrixRMaj inverse = new DMatrixRMaj(n, n);
        for (int row = 0; row < n; row++) {
            int span = KNOTS.span(KNOTS.greville(row));
            double[] basis = KNOTS.basis(span, KNOTS.greville(row))[0];
            System.arraycopy(basis, 0, inverse.data, n * row + span - KNOTS.degree(), basis.length);
        }
        CommonOps_DDRM.invert(inverse);
        double[] points = new double[4 * n * n];
        for (int site = 0; site < n * n; site++) {
            Vector3 at = map.at(KNOTS.greville(site % n), KNOTS.greville(site / n));
            for (int k = 0; k < n * n; k++) {
                double weight = inverse.get(k % n, site % n) * inverse.get(k / n, site / n);
                points[4 * k] += weight * at.x() * semiAxes.x();
                points[4 * k + 1] += weight * at.y() * semiAxes.y();
                points[4 * k + 2] += weight * at.z() * semiAxes.z();
                points[4 * k + 3] = 1;
            }
        }
        return new Patch(KNOTS, KNOTS, points, tag);
    }
}
