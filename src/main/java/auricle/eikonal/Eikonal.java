package auricle.eikonal;

import auricle.comm.Communicator;
import auricle.fem.Simplex;
import auricle.fem.Tensor;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Solves grad T . D grad T = 1 on lines, triangles and tetrahedra, where D holds the squared conduction velocities.
 * Nodes update their neighbours in order of time, as in fast marching. Obtuse or anisotropic elements break that order,
 * so a node whose time is lowered later is queued again. The result is the fixed point of the {@link HopfLax} update,
 * whatever the order and the partition.
 */
public final class Eikonal {
    /** A decrease below this fraction of the mean time to cross an element is not propagated. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** The edge table is paged, since six values per element could overflow the index of one array. */
    private static final int PAGE_BITS = 16;

    /** Entry 4a + b is the index, among an element's six edges, of the edge between corners a and b. */
    private static final int[] EDGES = {-1, 0, 1, 3, 0, -1, 2, 4, 1, 2, -1, 5, 3, 4, 5, -1};

    private final Subdomain subdomain;
    private final Mesh mesh;
    private final Incidence incidence;

    /**
     * These are the squared travel times along each element's edges. The first is 0 if the element does not conduct.
     */
    private final float[][] edges;

    private final double meanCrossingTime;
    private final double[] times;

    /** This is the time that each node last propagated to its neighbours. */
    private final double[] propagated;

    private final NodeHeap heap;

    /** Collective. The velocities are by element, on its own axes, and null where no wave passes. */
    public Eikonal(Subdomain subdomain, IntFunction<@Nullable ConductionVelocity> velocities) {
        this.subdomain = subdomain;
        mesh = subdomain.part().mesh();
        incidence = Incidence.of(mesh);
        edges = new float[1 + (mesh.elementCount() >> PAGE_BITS)][];
        Arrays.setAll(edges, page -> new float[6 * Math.min(1 << PAGE_BITS, mesh.elementCount())]);
        double[] mean = new double[2];
        for (int element = 0; element < mesh.elementCount(); element++) {
            ConductionVelocity velocity = velocities.apply(element);
            if (velocity != null) {
                Tensor tensor = new Tensor(
                        velocity.squared(),
                        mesh.fibre(element).unit(),
                        mesh.sheet(element).unit());
                double[] squares = Simplex.of(mesh, element).squaredEdges(tensor);
                for (int k = 0; k < squares.length; k++) {
                    edges[element >> PAGE_BITS][offset(element) + k] = (float) squares[k];
                }
                // The geometric mean is not swayed by a few elements that hardly conduct.
                mean[0] += Math.log(squares[0]) / 2;
                mean[1]++;
            }
        }
        subdomain.comm().allReduce(Communicator.Reduction.SUM, mean, 2);
        meanCrossingTime = Math.exp(mean[0] / Math.max(1, mean[1]));
        times = new double[mesh.nodeCount()];
        Arrays.fill(times, NEVER);
        propagated = times.clone();
        heap = new NodeHeap(mesh.nodeCount());
    }

    /** Collective. Propagates the wavefronts that have been started, and returns the {@link #map}. */
    public double[] solve() {
        solveCoupled(List.of(this), () -> {});
        return map();
    }

    /**
     * Collective. Propagates the wavefronts of several media until none is left. It works in bands of time, so that no
     * rank runs far ahead on values that another will lower.
     *
     * @param coupling runs after each band, and may start further wavefronts
     */
    public static void solveCoupled(List<Eikonal> media, Runnable coupling) {
        Communicator comm = media.getFirst().subdomain.comm();
        double band = 2 * media.getFirst().meanCrossingTime;
        while (true) {
            double earliest = comm.min(media.stream()
                    .mapToDouble(medium -> medium.heap.earliest())
                    .min()
                    .orElseThrow());
            if (earliest == NEVER) {
                return;
            }
            media.forEach(medium -> medium.advance(earliest + band));
            coupling.run();
        }
    }

    /** Lowers an owned node's activation time to this time, if that is earlier. */
    public void reach(int node, double time) {
        if (time < times[node]) {
            times[node] = time;
            if (time < propagated[node] - NEGLIGIBLE * meanCrossingTime) {
                heap.offer(node, time);
            }
        }
    }

    /** Returns the travel time of a wavefront from a point of an element to one of its nodes. */
    public double travel(int element, Vector3 from, int node) {
        double[] step = Simplex.of(mesh, element).nearest(from);
        Arrays.setAll(step, corner -> step[corner] - (mesh.node(element, corner) == node ? 1 : 0));
        double square = 0;
        for (int a = 0; a < step.length; a++) {
            for (int b = 0; b < a; b++) {
                square -= step[a] * step[b] * edges[element >> PAGE_BITS][offset(element) + EDGES[4 * a + b]];
            }
        }
        return Math.sqrt(Math.max(0, square));
    }

    /** Returns a node's earliest activation time so far, or infinity. */
    public double time(int node) {
        return times[node];
    }

    /** Returns the LAT of each owned node, or NaN where no wavefront has arrived. */
    public double[] map() {
        return Arrays.stream(times, 0, subdomain.ownedCount())
                .map(time -> time == NEVER ? Double.NaN : time)
                .toArray();
    }

    private void advance(double until) {
        while (heap.earliest() <= until) {
            int node = heap.poll();
            propagated[node] = times[node];
            for (int k = incidence.start(node); k < incidence.end(node); k++) {
                updateNeighbours(node, incidence.element(k));
            }
        }
        subdomain.halo().start(propagated);
        double[] ghosts = subdomain.halo().finish();
        for (int ghost = 0; ghost < subdomain.halo().ghostCount(); ghost++) {
            reach(subdomain.ownedCount() + ghost, ghosts[ghost]);
        }
    }

    /** Updates each other corner of an element, from the opposite faces that contain the node. */
    private void updateNeighbours(int node, int element) {
        float[] squares = edges[element >> PAGE_BITS];
        int at = offset(element);
        if (squares[at] == 0) {
            return;
        }
        int[] corners = mesh.connectivity();
        int first = mesh.starts()[element];
        int count = mesh.cornerCount(element);
        int a = 0;
        double earliest = NEVER;
        for (int corner = 0; corner < count; corner++) {
            a = corners[first + corner] == node ? corner : a;
            earliest = propagated[corners[first + corner]] < earliest ? propagated[corners[first + corner]] : earliest;
        }
        double ta = propagated[node];
        int owned = subdomain.ownedCount();
        for (int to = 0; to < count; to++) {
            int target = corners[first + to];
            if (to == a || target >= owned || times[target] <= earliest) {
                continue;
            }
            // Corners b and c are the remaining two. A triangle lacks c, and a line lacks both.
            int b = a != 0 && to != 0 ? 0 : a != 1 && to != 1 ? 1 : 2;
            int c = 6 - a - b - to;
            double tb = b < count ? propagated[corners[first + b]] : NEVER;
            double tc = c < count ? propagated[corners[first + c]] : NEVER;
            double gaa = squares[at + EDGES[4 * to + a]];
            double gbb = squares[at + EDGES[4 * to + b]];
            double gcc = squares[at + EDGES[4 * to + c]];
            double gab = (gaa + gbb - squares[at + EDGES[4 * a + b]]) / 2;
            double gac = (gaa + gcc - squares[at + EDGES[4 * a + c]]) / 2;
            double gbc = (gbb + gcc - squares[at + EDGES[4 * b + c]]) / 2;
            double time = tb + tc < NEVER ? HopfLax.fromTriangle(ta, tb, tc, gaa, gbb, gcc, gab, gac, gbc) : NEVER;
            if (time == NEVER) {
                reach(target, tb < NEVER ? HopfLax.fromEdge(ta, tb, gaa, gbb, gab) : NEVER);
                reach(target, tc < NEVER ? HopfLax.fromEdge(ta, tc, gaa, gcc, gac) : NEVER);
                time = ta + Math.sqrt(gaa);
            }
            reach(target, time);
        }
    }

    private static int offset(int element) {
        return 6 * (element & ((1 << PAGE_BITS) - 1));
    }
}
