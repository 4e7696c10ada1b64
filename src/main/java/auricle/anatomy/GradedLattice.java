package auricle.anatomy;

import auricle.mesh.LongIntMap;
import auricle.mesh.Vector3;
import java.util.Arrays;

/**
 * Tetrahedra that fill a chamber and its wall: a body-centred cubic lattice in the wall, and ever larger ones inwards.
 *
 * <p>A cube's six tetrahedra are bisected in turn at the centres of cubes, faces and edges (Maubach 1995). Whether an edge
 * is halved depends on its midpoint alone, which must lie within a reach of the wall. Each reach exceeds the next by the
 * distance between their midpoints, so no edge is halved without those that it depends on, and the mesh conforms.
 */
final class GradedLattice {
    /** A grid point is one number, with this many bits for each axis, in units of half the finest cube. */
    private static final int BITS = 20;

    /** Along an axis, so that the sum of two grid points does not carry from one axis into the next. */
    static final int MOST_CUBES = 1 << (BITS - 3);

    private static final long MASK = (1L << BITS) - 1;
    private static final double HALF_DIAGONAL = Math.sqrt(3) / 2;

    /** Keeps the reaches nested in spite of rounding. */
    private static final double SLACK = 1.001;

    private final WallDistance chamber;
    private final Vector3 origin;
    private final double unit;
    private final LongIntMap nodes = new LongIntMap();
    private final TetMeshBuilder tetrahedra;
    private double[] heights = new double[1024];

    /** Fills an empty mesh. The lattice covers the box of these corners, with finest cubes of the given side. */
    GradedLattice(WallDistance chamber, TetMeshBuilder tetrahedra, Vector3 low, Vector3 high, double side) {
        this.tetrahedra = tetrahedra;
        this.chamber = chamber;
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

    /** Each node's distance from the surface, negative in the pool. */
    double[] heights() {
        return Arrays.copyOf(heights, nodes.size());
    }

    /** A tetrahedron in a cube of this side, whose next cut is between corner 0 and corner {@code k}. */
    private void visit(long[] corners, int k, long cube) {
        if (cube == 2 && k == 2) {
            addFinest(corners);
            return;
        }
        long middle = (corners[0] + corners[k]) / 2;
        double height = height(middle, corners[0]);
        if (height - chamber.thickness() > (HALF_DIAGONAL * cube + 2) * unit) {
            return;
        }
        if (!isHalved(height, k, cube)) {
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

    private boolean isHalved(double height, int k, long cube) {
        return Math.max(-height, height - chamber.thickness()) < reach(k, cube) * unit;
    }

    private static double reach(int k, long cube) {
        if (cube == 2) {
            return 2 * HALF_DIAGONAL;
        }
        return k == 1 ? reach(3, cube / 2) + SLACK * HALF_DIAGONAL * cube / 2 : reach(k - 1, cube) + SLACK * cube / 2;
    }

    /**
     * Half a face and its cube's centre. If the cube across that face has a centre too, the four tetrahedra around the
     * face's diagonal are exchanged for the four around the line between the centres, which are nearly regular.
     */
    private void addFinest(long[] corners) {
        long centre = corners[3];
        long across = corners[0] + corners[2] - centre;
        if (isHalved(height(across, centre), 3, 2)) {
            long end = centre > across ? Math.min(corners[0], corners[2]) : Math.max(corners[0], corners[2]);
            add(end, corners[1], centre, across);
        } else {
            add(corners[0], corners[1], corners[2], centre);
        }
    }

    private void add(long a, long b, long c, long d) {
        tetrahedra.addUpright(node(a, a), node(b, a), node(c, a), node(d, a));
    }

    private double height(long point, long neighbour) {
        int node = node(point, neighbour);
        return heights[node];
    }

    /** A neighbour that is known gives the sign, if the two points are too far from the surface to have it between them. */
    private int node(long point, long neighbour) {
        int known = nodes.get(point);
        if (known != LongIntMap.ABSENT) {
            return known;
        }
        Vector3 position = position(point);
        double distance = chamber.distance(position);
        int near = nodes.get(neighbour);
        boolean sameSide = near != LongIntMap.ABSENT
                && Math.abs(heights[near]) + distance
                        > SLACK * position.minus(position(neighbour)).length();
        boolean inside = sameSide ? heights[near] < 0 : chamber.contains(position);
        int node = tetrahedra.addNode(position);
        nodes.put(point, node);
        heights = node < heights.length ? heights : Arrays.copyOf(heights, 2 * node);
        heights[node] = inside ? -distance : distance;
        return node;
    }

    private Vector3 position(long point) {
        return origin.plus(
                new Vector3((double) (point & MASK), (double) (point >> BITS & MASK), (double) (point >> (2 * BITS)))
                        .times(unit));
    }
}
