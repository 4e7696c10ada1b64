package auricle.measure.phase;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The outward faces of the myocardial tetrahedra that stand for the endocardium when none is tagged. */
final class VolumeFaces {
    private static final int[][] FACES = {{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}};

    /** A face's corners in ascending order. */
    private record Key(int low, int middle, int high) {
        static Key of(int[] face) {
            int[] sorted = face.clone();
            Arrays.sort(sorted);
            return new Key(sorted[0], sorted[1], sorted[2]);
        }
    }

    private final Subdomain subdomain;
    private final Mesh mesh;

    /** This is the XOR of the hashes of the myocardial faces at each node. Interior faces occur twice, and cancel. */
    private final long[] unpaired;

    private final Map<Key, int[]> free = new LinkedHashMap<>();
    private final List<int[]> bathFaces = new ArrayList<>();

    private VolumeFaces(Subdomain subdomain, IntPredicate myocardium, IntPredicate conducts) {
        this.subdomain = subdomain;
        mesh = subdomain.part().mesh();
        unpaired = new long[mesh.nodeCount()];
        long[] codes = new SplittableRandom(0)
                .longs(mesh.nodeCount())
                .map(code -> code | 1)
                .toArray();
        tetrahedra().filter(myocardium).forEach(element -> hash(element, codes));
        tetrahedra()
                .filter(myocardium)
                .forEach(element -> outerFaces(element, face -> {
                    Key key = Key.of(face);
                    if (free.remove(key) == null) {
                        free.put(key, face);
                    }
                }));
        tetrahedra()
                .filter(myocardium.negate())
                .forEach(element -> outerFaces(element, face -> {
                    int[] covered = free.remove(Key.of(face));
                    if (covered != null && conducts.test(element)) {
                        bathFaces.add(covered);
                    }
                }));
    }

    /**
     * Collective. Returns the corner triples of the faces next to the bath; failing those, of one side of a slab;
     * failing that, of the whole boundary.
     */
    static int[] of(Subdomain subdomain, IntPredicate myocardium, IntPredicate conducts) {
        VolumeFaces faces = new VolumeFaces(subdomain, myocardium, conducts);
        return (subdomain.comm().any(!faces.bathFaces.isEmpty()) ? faces.bathFaces : faces.withoutBath())
                .stream().flatMapToInt(Arrays::stream).toArray();
    }

    /**
     * Chooses the faces when there is no bath. For an axis-aligned slab, they are the upper side across its thinnest
     * direction.
     */
    private List<int[]> withoutBath() {
        Communicator comm = subdomain.comm();
        double[] low = new double[3];
        double[] high = new double[3];
        int thinnest = 0;
        for (int k = 0; k < 3; k++) {
            int axis = k;
            DoubleSummaryStatistics range = free.values().stream()
                    .flatMapToInt(Arrays::stream)
                    .mapToDouble(node -> mesh.coordinate(node, axis))
                    .summaryStatistics();
            low[axis] = comm.min(range.getMin());
            high[axis] = comm.max(range.getMax());
            thinnest = high[axis] - low[axis] <= high[thinnest] - low[thinnest] ? axis : thinnest;
        }
        double tolerance = 1e-4 * (high[thinnest] - low[thinnest]);
        boolean notSlab = comm.any(free.values().stream()
                .anyMatch(face -> IntStream.range(0, 3)
                        .noneMatch(axis ->
                                lies(face, axis, low[axis], tolerance) || lies(face, axis, high[axis], tolerance))));
        int across = thinnest;
        return free.values().stream()
                .filter(face -> notSlab || lies(face, across, high[across], tolerance))
                .toList();
    }

    private boolean lies(int[] face, int axis, double level, double tolerance) {
        return Math.abs(mesh.coordinate(face[0], axis) - level) <= tolerance
                && Math.abs(mesh.coordinate(face[1], axis) - level) <= tolerance
                && Math.abs(mesh.coordinate(face[2], axis) - level) <= tolerance;
    }

    private IntStream tetrahedra() {
        return IntStream.range(0, mesh.elementCount()).filter(element -> mesh.cornerCount(element) == 4);
    }

    private void hash(int element, long[] codes) {
        for (int[] face : FACES) {
            int a = mesh.node(element, face[0]);
            int b = mesh.node(element, face[1]);
            int c = mesh.node(element, face[2]);
            long code = codes[a] * codes[b] * codes[c];
            unpaired[a] ^= code;
            unpaired[b] ^= code;
            unpaired[c] ^= code;
        }
    }

    /**
     * Visits the faces whose corners all lie on the myocardium's boundary. One corner must be owned, or the
     * neighbouring element may be missing from this rank.
     */
    private void outerFaces(int element, Consumer<int[]> visitor) {
        for (int opposite = 0; opposite < 4; opposite++) {
            int a = mesh.node(element, FACES[opposite][0]);
            int b = mesh.node(element, FACES[opposite][1]);
            int c = mesh.node(element, FACES[opposite][2]);
            if (unpaired[a] != 0
                    && unpaired[b] != 0
                    && unpaired[c] != 0
                    && Math.min(a, Math.min(b, c)) < subdomain.ownedCount()) {
                Vector3 origin = mesh.point(a);
                Vector3 normal = mesh.point(b).minus(origin).cross(mesh.point(c).minus(origin));
                boolean inward =
                        normal.dot(mesh.point(mesh.node(element, opposite)).minus(origin)) > 0;
                visitor.accept(inward ? new int[] {a, c, b} : new int[] {a, b, c});
            }
        }
    }
}
