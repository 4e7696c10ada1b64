package auricle.anatomy;

import auricle.mesh.Incidence;
import auricle.mesh.LongIntMap;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Makes tetrahedra conform to the zero level set of a nodal function, after Labelle and Shewchuk's isosurface stuffing
 * (2007). A node near the isosurface is warped onto it, and the edges that still cross it are split there.
 */
final class IsosurfaceStuffing {
    /** A node is warped if the isosurface cuts one of its edges within this fraction of the length. */
    private static final double WARP_FRACTION = 0.4;

    /**
     * A node that cannot be warped counts as on the isosurface within this fraction, so no cut comes nearer to an end.
     */
    private static final double SNAP_FRACTION = 0.15;

    /** A move may not take an element's {@link ShapeQuality} below this. */
    private static final double MIN_QUALITY = 0.45;

    private final TetMeshBuilder mesh;
    private final IntPredicate isConstrained;
    private double[] values;

    /** The node on each edge that is split. */
    private final LongIntMap cuts = new LongIntMap();

    private IsosurfaceStuffing(TetMeshBuilder mesh, double[] values, IntPredicate isConstrained) {
        this.mesh = mesh;
        this.values = values;
        this.isConstrained = isConstrained;
    }

    /**
     * Changes the mesh, and returns the values at its nodes, of which no element then has both signs.
     *
     * @param values NaN at nodes that take no part
     * @param isConstrained the nodes of an earlier isosurface, which move only towards each other
     */
    static double[] conform(TetMeshBuilder mesh, double[] values, IntPredicate isConstrained) {
        IsosurfaceStuffing stuffing = new IsosurfaceStuffing(mesh, values, isConstrained);
        stuffing.warp();
        for (int element = 0; element < mesh.count(); element++) {
            stuffing.split(element);
        }
        return Arrays.copyOf(stuffing.values, mesh.nodeCount());
    }

    /** The nearest nodes go first, since they may spare their neighbours a longer move. */
    private void warp() {
        Incidence around = Incidence.of(mesh.mesh());
        for (double fraction : new double[] {SNAP_FRACTION, (SNAP_FRACTION + WARP_FRACTION) / 2, WARP_FRACTION}) {
            for (int node = 0; node < values.length; node++) {
                warp(around, node, fraction);
            }
        }
    }

    private void warp(Incidence around, int node, double within) {
        double least = 1;
        double leastAllowed = within;
        int target = -1;
        for (int k = around.start(node); k < around.end(node); k++) {
            for (int corner = 0; corner < 4; corner++) {
                int other = mesh.node(around.element(k), corner);
                double fraction = crosses(node, other) ? cutFraction(node, other) : 1;
                least = Math.min(least, fraction);
                if (fraction < leastAllowed && (!isConstrained.test(node) || isConstrained.test(other))) {
                    leastAllowed = fraction;
                    target = other;
                }
            }
        }
        boolean moved = target >= 0
                && (move(around, node, target, leastAllowed)
                        || (leastAllowed > SNAP_FRACTION && move(around, node, target, leastAllowed - SNAP_FRACTION)));
        if (moved || least < SNAP_FRACTION) {
            values[node] = 0;
        }
    }

    private boolean move(Incidence around, int node, int towards, double fraction) {
        Vector3 start = mesh.point(node);
        double before = mesh.quality(around, node);
        mesh.move(node, between(node, towards, fraction));
        boolean acceptable = mesh.quality(around, node) >= Math.min(MIN_QUALITY, before);
        if (!acceptable) {
            mesh.move(node, start);
        }
        return acceptable;
    }

    /** Every element splits its longest edge first, so that neighbours divide their common face alike. */
    private void split(int element) {
        while (true) {
            int first = -1;
            int second = -1;
            double longest = 0;
            long lowestKey = 0;
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < 4; j++) {
                    int a = mesh.node(element, i);
                    int b = mesh.node(element, j);
                    if (a < b && crosses(a, b)) {
                        double length = mesh.point(a).minus(mesh.point(b)).length();
                        if (length > longest || (length == longest && LongIntMap.edge(a, b) < lowestKey)) {
                            first = i;
                            second = j;
                            longest = length;
                            lowestKey = LongIntMap.edge(a, b);
                        }
                    }
                }
            }
            if (first < 0) {
                return;
            }
            int a = mesh.node(element, first);
            int b = mesh.node(element, second);
            if (cuts.get(lowestKey) == LongIntMap.ABSENT) {
                cuts.put(lowestKey, addCut(a, b));
            }
            mesh.split(element, first, second, cuts.get(lowestKey));
        }
    }

    private int addCut(int a, int b) {
        int node = mesh.addNode(between(a, b, cutFraction(a, b)));
        values = node < values.length ? values : Arrays.copyOf(values, node + node / 4 + 1);
        return node;
    }

    private boolean crosses(int a, int b) {
        return values[a] * values[b] < 0;
    }

    private double cutFraction(int from, int to) {
        return values[from] / (values[from] - values[to]);
    }

    private Vector3 between(int from, int to, double fraction) {
        return mesh.point(from).plus(mesh.point(to).minus(mesh.point(from)).times(fraction));
    }
}
