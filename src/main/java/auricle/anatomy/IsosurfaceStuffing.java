package auricle.anatomy;

import auricle.mesh.Incidence;
import auricle.mesh.LongIntMap;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Makes tetrahedra conform to the zero level of a nodal function, after Labelle and Shewchuk's isosurface stuffing (2007).
 * A node near the level is moved onto it, and the edges that still cross it are split there.
 */
final class IsosurfaceStuffing {
    /** A node is moved if the level is within this share of one of its edges. */
    private static final double NEAR = 0.4;

    /** A node that cannot be moved counts as on the level if it is within this share, so no cut comes nearer to an end. */
    private static final double CLOSE = 0.15;

    /** A move may not take an element's {@link ShapeQuality} below this. */
    private static final double FAIR = 0.45;

    private final TetMeshBuilder mesh;
    private final IntPredicate isBound;
    private double[] values;

    /** The node on each edge that is split. */
    private final LongIntMap cuts = new LongIntMap();

    private IsosurfaceStuffing(TetMeshBuilder mesh, double[] values, IntPredicate isBound) {
        this.mesh = mesh;
        this.values = values;
        this.isBound = isBound;
    }

    /**
     * Changes the mesh, and returns the values at its nodes, of which no element then has both signs.
     *
     * @param values NaN at nodes that take no part
     * @param isBound the nodes of an earlier level, which move only towards each other
     */
    static double[] conform(TetMeshBuilder mesh, double[] values, IntPredicate isBound) {
        IsosurfaceStuffing stuffing = new IsosurfaceStuffing(mesh, values, isBound);
        stuffing.warp();
        for (int element = 0; element < mesh.count(); element++) {
            stuffing.split(element);
        }
        return Arrays.copyOf(stuffing.values, mesh.nodeCount());
    }

    /** The nearest nodes go first, since they may spare their neighbours a longer move. */
    private void warp() {
        Incidence around = Incidence.of(mesh.mesh());
        for (double share : new double[] {CLOSE, (CLOSE + NEAR) / 2, NEAR}) {
            for (int node = 0; node < values.length; node++) {
                warp(around, node, share);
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
                double share = crosses(node, other) ? share(node, other) : 1;
                least = Math.min(least, share);
                if (share < leastAllowed && (!isBound.test(node) || isBound.test(other))) {
                    leastAllowed = share;
                    target = other;
                }
            }
        }
        boolean moved = target >= 0
                && (move(around, node, target, leastAllowed)
                        || (leastAllowed > CLOSE && move(around, node, target, leastAllowed - CLOSE)));
        if (moved || least < CLOSE) {
            values[node] = 0;
        }
    }

    private boolean move(Incidence around, int node, int towards, double share) {
        Vector3 start = mesh.point(node);
        double before = mesh.quality(around, node);
        mesh.move(node, between(node, towards, share));
        boolean fair = mesh.quality(around, node) >= Math.min(FAIR, before);
        if (!fair) {
            mesh.move(node, start);
        }
        return fair;
    }

    /** Every element splits its longest edge first, so that neighbours divide their common face alike. */
    private void split(int element) {
        while (true) {
            int first = -1;
            int second = -1;
            double longest = 0;
            long lowest = 0;
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < 4; j++) {
                    int a = mesh.node(element, i);
                    int b = mesh.node(element, j);
                    if (a < b && crosses(a, b)) {
                        double length = mesh.point(a).minus(mesh.point(b)).length();
                        if (length > longest || (length == longest && LongIntMap.edge(a, b) < lowest)) {
                            first = i;
                            second = j;
                            longest = length;
                            lowest = LongIntMap.edge(a, b);
                        }
                    }
                }
            }
            if (first < 0) {
                return;
            }
            int a = mesh.node(element, first);
            int b = mesh.node(element, second);
            if (cuts.get(lowest) == LongIntMap.ABSENT) {
                cuts.put(lowest, addCut(a, b));
            }
            mesh.split(element, first, second, cuts.get(lowest));
        }
    }

    private int addCut(int a, int b) {
        int node = mesh.addNode(between(a, b, share(a, b)));
        values = node < values.length ? values : Arrays.copyOf(values, node + node / 4 + 1);
        return node;
    }

    private boolean crosses(int a, int b) {
        return values[a] * values[b] < 0;
    }

    private double share(int from, int to) {
        return values[from] / (values[from] - values[to]);
    }

    private Vector3 between(int from, int to, double share) {
        return mesh.point(from).plus(mesh.point(to).minus(mesh.point(from)).times(share));
    }
}
