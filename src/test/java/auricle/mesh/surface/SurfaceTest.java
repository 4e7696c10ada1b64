package auricle.mesh.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurfaceTest {
    private static final Mesh SPHERE = Chambers.sphere(10, 0.1);
    private static final int NEW = SPHERE.nodeCount();
    private static final int A = SPHERE.node(100, 0);
    private static final int B = SPHERE.node(100, 1);
    private static final int C = SPHERE.node(100, 2);

    @Test
    void aSoundSurfaceStaysAsItIs() {
        Surface surface = repaired(SPHERE);
        assertThat(surface.repairs()).isEmpty();
        assertThat(surface.mesh().connectivity()).isEqualTo(SPHERE.connectivity());
    }

    @Test
    void aPinholeIsFilled() {
        assertRepaired(
                SPHERE.withElements(IntStream.range(1, SPHERE.elementCount()).toArray()), "Holes filled: 1.");
    }

    @Test
    void aDetachedTriangleIsRemoved() {
        assertRepaired(
                Chambers.with(SPHERE, new double[] {20, 0, 0, 21, 0, 0, 20, 1, 0}, NEW, NEW + 1, NEW + 2),
                "Detached triangles removed: 1.");
    }

    @Test
    void aFinOnAnEdgeIsRemoved() {
        assertRepaired(Chambers.with(SPHERE, new double[] {20, 0, 0}, A, B, NEW), "Detached triangles removed: 1.");
    }

    @Test
    void duplicatesAreRemoved() {
        assertRepaired(
                Chambers.with(SPHERE, new double[0], C, B, A, A, A, B),
                "Triangles removed for repeating a node or another triangle: 2.");
    }

    @Test
    void aDegenerateTriangleIsCutOut() {
        double[] coordinates = SPHERE.coordinates().clone();
        SPHERE.point(A).plus(SPHERE.point(B)).times(0.5).store(coordinates, C);
        assertRepaired(
                Mesh.uniform(coordinates, 3, SPHERE.connectivity(), SPHERE.tags()),
                "Degenerate triangles cut out: 1.",
                "Holes filled: 1.");
    }

    @Test
    void looseTrianglesAreWeldedAndFlipped() {
        int[] corners = IntStream.range(0, SPHERE.connectivity().length).toArray();
        double[] coordinates = new double[3 * corners.length];
        for (int corner : corners) {
            SPHERE.point(SPHERE.connectivity()[corner]).store(coordinates, corner);
        }
        corners[0] = 1;
        corners[1] = 0;
        assertRepaired(
                Mesh.uniform(coordinates, 3, corners, SPHERE.tags()),
                String.format(Locale.ROOT, "Nodes merged with another at the same point: %,d.", corners.length - NEW),
                "Triangles flipped to face outwards: 1.");
    }

    @Test
    void chambersThatShareANodeOrAnEdgeAreParted() {
        Mesh pair = Chambers.joined(SPHERE, SPHERE.scaled(1.01));
        for (int shared : new int[] {1, 2}) {
            int[] corners = IntStream.of(pair.connectivity())
                    .map(node -> node == NEW + A || (shared == 2 && node == NEW + B) ? node - NEW : node)
                    .toArray();
            Surface surface = repaired(Mesh.uniform(pair.coordinates(), 3, corners, pair.tags()));
            assertThat(surface.repairs())
                    .contains(shared == 1 ? "Non-manifold nodes cut out: 1." : "Non-manifold edges cut out: 1.");
            assertThat(Meshes.sides(surface.mesh()).values()).containsOnly(2);
            // Euler's formula for two spheres.
            assertThat(surface.mesh().nodeCount() - surface.mesh().elementCount() / 2)
                    .isEqualTo(4);
        }
    }

    @Test
    void openingsAreKeptAndMeasured() {
        assertThat(repaired(Chambers.cylinder(4, 10, 100, 5)).openings())
                .hasSize(2)
                .allSatisfy(opening -> {
                    assertThat(opening.diameter()).isCloseTo(8, withinPercentage(0.1));
                    assertThat(opening.perimeter()).isCloseTo(8 * Math.PI, withinPercentage(0.1));
                });
    }

    @Test
    void aOneSidedSurfaceIsRefused() {
        Mesh moebius = Mesh.uniform(
                new double[] {0, 0, 0, 9, 0, 0, 0, 9, 0, 0, 0, 9, 7, 8, 9},
                3,
                new int[] {0, 1, 2, 1, 2, 3, 2, 3, 4, 3, 4, 0, 4, 0, 1},
                new int[5]);
        assertThatThrownBy(() -> repaired(moebius))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("one-sided");
    }

    private static void assertRepaired(Mesh damaged, String... repairs) {
        Surface surface = repaired(damaged);
        assertThat(surface.repairs()).containsExactly(repairs);
        assertThat(surface.openings()).isEmpty();
        Mesh mesh = surface.mesh();
        assertThat(Meshes.sides(mesh).values()).containsOnly(2);
        assertThat(IntStream.range(0, mesh.elementCount()))
                .allMatch(t -> mesh.normal(t).dot(mesh.centre(t)) > 0);
        assertThat(surface.area()).isCloseTo(400 * Math.PI, withinPercentage(0.5));
    }

    private static Surface repaired(Mesh mesh) {
        return Surface.of(mesh, Surface.PINHOLE_PERIMETER, SourceLocation.of("surface"));
    }
}
