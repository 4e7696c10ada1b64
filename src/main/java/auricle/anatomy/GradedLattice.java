package auricle.anatomy;

import auricle.mesh.LongIntMap;
import auricle.mesh.Vector3;
import java.util.Arrays;

/**
 * Tetrahedra that fill a chamber and its wall: a body-centred cubic lattice in the wall, and ever larger ones inwards.
 *
 * <p>A cube's six tetrahedra are bisected in turn at the centres of cubes, faces and edges (Maubach 1995). Whether an
 * edge is halved depends on its midpoint alone, which must lie within a refinement radius of the wall. Each radius
 * exceeds the next by the distance between their midpoints, so no edge is halved without those that it depends on, and
 * the mesh conforms.
 */
final class GradedLattice {
    /** A grid point is one number, with this many bits for each axis, in units of half the finest cube. */
    private static final int BITS = 20;

    /** Limits the cubes along an axis, so that the sum of two grid points does not carry into the next axis. */
    static final int MAX_CUBES = 1 << (BITS - 3);

    private static final long MASK = (1L << BITS) - 1;
    private static final double HALF_DIAGONAL = Math.sqrt(3) / 2;

    /** This factor keeps the refinement radii nested in spite of rounding. */
    private static final double SAFETY = 1.001;

    private final WallDistance distances;
    private final Vector3 origin;
    private final double unit;
    private final LongIntMap nodes = new LongIntMap();
    private final TetMeshBuilder tetrahedra;
    private double[] signedDistances = new double[1024];

    /** Fills an empty mesh. The lattice covers the box of these corners, with finest cubes of the given side. */
    GradedLattice(WallDistance distances, TetMeshBuilder tetrahedra, Vector3 low, Vector3 high, double side) {
        this.tetrahedra = tetrahedra;
        this.distances = distances;
        origin = low;
        unit = side / 2;
        Vector3 size = high.minus(low);
        long length = 2;
        while (length * unit < Math.max(size.x(), Math.max(size.y(), size.z()))) {
            length *= 2;
        }
        for (int first = 0; first < 3; first++) {
            for (int second = 0; second < 3; second++) {
                if (first != second) {
                    long b = length << (BITS * first);
                    long c = b + (length << (BITS * second));
                    visit(new long[] {0, b, c, c + (length << (BITS * (3 - first - second)))}, 3, length);
                }
            }
        }
    }

    /** Returns each node's signed distance from the surface, which is negative in the blood pool. */
    double[] signedDistances() {
        return Arrays.copyOf(signedDistances, nodes.size());
    }

    /** Refines a tetrahedron in a cube of this side. Its next bisection is between corner 0 and corner {@code k}. */
    private void visit(long[] corners, int k, long cube) {
        if (cube == 2 && k == 2) {
            addFinest(corners);
            return;
        }
        long middle = (corners[0] + corners[k]) / 2;
        double signedDistance = signedDistance(middle, corners[0]);
        if (signedDistance - distances.thickness() > (HALF_DIAGONAL * cube + 2) * unit) {
            return;
        }
        if (!isBisected(signedDistance, k, cube)) {
            add(corners[0], corners[1], corners[2], corners[3]);
            return;
        }
        long[] first = corners.clone();
        long[] second = corners.clone();
        System.arraycopy(corners, 1, second, 0, k);
        first[k] = middle;
        second[k] = middle;
        visit(first, k > 1 ? k - 1 : 3, k > 1 ? cube : cube / 2);
        visit(second, k > 1 ? k - 1 : 3, k > 1 ? cube : cube / 2);
    }

    private boolean isBisected(double signedDistance, int k, long cube) {
        return Math.max(-signedDistance, signedDistance - distances.thickness()) < refinementRadius(k, cube) * unit;
    }

    private static double refinementRadius(int k, long cube) {
        if (cube == 2) {
            return 2 * HALF_DIAGONAL;
        }
        return k == 1
                ? refinementRadius(3, cube / 2) + SAFETY * HALF_DIAGONAL * cube / 2
                : refinementRadius(k - 1, cube) + SAFETY * cube / 2;
    }

    /**
     * Adds the tetrahedron between half a face and its cube's centre. If the cube across that face has a centre too,
     * the four tetrahedra around the face's diagonal are exchanged for the four around the line between the centres,
     * which are nearly regular.
     */
    private void addFinest(long[] corners) {
        long centre = corners[3];
        long across = corners[0] + corners[2] - centre;
        if (isBisected(signedDistance(across, centre), 3, 2)) {
            long end = centre > across ? Math.min(corners[0], corners[2]) : Math.max(corners[0], corners[2]);
            add(end, corners[1], centre, across);
        } else {
            add(corners[0], corners[1], corners[2], centre);
        }
    }

    private void add(long a, long b, long c, long d) {
        tetrahedra.addOriented(node(a, a), node(b, a), node(c, a), node(d, a));
    }

    private double signedDistance(long point, long neighbour) {
        int node = node(point, neighbour);
        return signedDistances[node];
    }

    /**
     * Finds or adds a grid point's node. A known neighbour gives the sign, if the surface cannot lie between the two.
     */
    private int node(long point, long neighbour) {
        int known = nodes.get(point);
        if (known != LongIntMap.ABSENT) {
            return known;
        }
        Vector3 position = position(point);
        double distance = distances.distance(position);
        int near = nodes.get(neighbour);
        boolean sameSide = near != LongIntMap.ABSENT
                && Math.abs(signedDistances[near]) + distance
                        > SAFETY * position.minus(position(neighbour)).length();
        boolean inside = sameSide ? signedDistances[near] < 0 : distances.contains(position);
        int node = tetrahedra.addNode(position);
        nodes.put(point, node);
        signedDistances = node < signedDistances.length ? signedDistances : Arrays.copyOf(signedDistances, 2 * node);
        signedDistances[node] = inside ? -distance : distance;
        return node;
    }

    private Vector3 position(long point) {
        return origin.plus(
                new Vector3((double) (point & MASK), (double) (point >> BITS & MASK), (double) (point >> (2 * BITS)))
                        .times(unit));
    }
}
