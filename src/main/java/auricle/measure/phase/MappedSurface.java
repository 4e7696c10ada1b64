package auricle.measure.phase;

import auricle.mesh.Mesh;
import auricle.mesh.WallTags;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The triangles on which phase singularities are sought. Each belongs to one rank, and neighbours are oriented
 * consistently.
 *
 * @param triangles this rank's triangles, over the subdomain's nodes
 * @param count the number of triangles on all ranks
 * @param edge a typical edge length: the legs of an isosceles right triangle of the mean area
 */
public record MappedSurface(Mesh triangles, long count, double edge) {
    /** Collective. Selects the triangles that have one of the tags. */
    public static MappedSurface tagged(Subdomain subdomain, IntPredicate tag) {
        Mesh mesh = subdomain.part().mesh();
        return of(subdomain, oriented(subdomain, element -> tag.test(mesh.tags()[element])));
    }

    /**
     * Collective. Selects the myocardial triangles, and the endocardium of the myocardial tetrahedra. The predicates
     * test elements.
     */
    public static MappedSurface of(Subdomain subdomain, IntPredicate myocardium, IntPredicate conducts) {
        Mesh mesh = subdomain.part().mesh();
        if (!exists(subdomain, 4, myocardium)) {
            // Non-conducting triangles count too, or a rotor would vanish at each patch of fibrosis.
            return of(subdomain, oriented(subdomain, _ -> true));
        }
        IntPredicate endocardium = element -> mesh.tags()[element] == WallTags.ENDOCARDIUM;
        int[] sheets = oriented(subdomain, myocardium.or(endocardium));
        int[] faces = exists(subdomain, 3, endocardium)
                ? new int[0]
                : owned(subdomain, VolumeFaces.of(subdomain, myocardium, conducts));
        return of(
                subdomain,
                IntStream.concat(Arrays.stream(sheets), Arrays.stream(faces)).toArray());
    }

    private static MappedSurface of(Subdomain subdomain, int[] corners) {
        Mesh triangles = mesh(subdomain, corners);
        long count = subdomain.comm().total(triangles.elementCount());
        double area = subdomain
                .comm()
                .sum(IntStream.range(0, triangles.elementCount())
                        .mapToDouble(triangles::measure)
                        .sum());
        // The length is rounded to single precision, since the last bits of a sum depend on the partition.
        return new MappedSurface(triangles, count, (float) Math.sqrt(2 * area / (double) Math.max(1, count)));
    }

    private static boolean exists(Subdomain subdomain, int corners, IntPredicate test) {
        Mesh mesh = subdomain.part().mesh();
        return subdomain
                .comm()
                .any(IntStream.range(0, mesh.elementCount())
                        .anyMatch(element -> mesh.cornerCount(element) == corners && test.test(element)));
    }

    /** Returns this rank's chosen triangles that have three distinct myocardial nodes, oriented consistently. */
    private static int[] oriented(Subdomain subdomain, IntPredicate chosen) {
        Mesh mesh = subdomain.part().mesh();
        double[] ownedCells = new double[subdomain.ownedCount()];
        Arrays.fill(ownedCells, 0, subdomain.groupStarts()[1], 1);
        double[] cells = subdomain.halo().extended(ownedCells);
        IntStream.Builder kept = IntStream.builder();
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (mesh.cornerCount(element) == 3 && chosen.test(element)) {
                int a = mesh.node(element, 0);
                int b = mesh.node(element, 1);
                int c = mesh.node(element, 2);
                if (cells[a] + cells[b] + cells[c] == 3 && a != b && b != c && c != a) {
                    kept.add(a).add(b).add(c);
                }
            }
        }
        int[] corners = kept.build().toArray();
        int[] owned = owned(subdomain, corners);
        return SurfaceOrientation.isConsistent(subdomain, mesh(subdomain, corners))
                ? owned
                : SurfaceOrientation.reorient(subdomain, owned);
    }

    /** A triangle belongs to the owner of its first corner. */
    private static int[] owned(Subdomain subdomain, int[] corners) {
        return IntStream.range(0, corners.length)
                .filter(k -> corners[k - k % 3] < subdomain.ownedCount())
                .map(k -> corners[k])
                .toArray();
    }

    private static Mesh mesh(Subdomain subdomain, int[] corners) {
        return Mesh.uniform(subdomain.part().mesh().coordinates(), 3, corners, new int[corners.length / 3]);
    }
}
