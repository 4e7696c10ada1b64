package auricle.anatomy;

import static auricle.mesh.WallTags.ENDOCARDIUM;
import static auricle.mesh.WallTags.EPICARDIUM;
import static auricle.mesh.WallTags.FIRST_RIM;
import static auricle.mesh.WallTags.POOL;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Meshes;
import auricle.mesh.ShapeQuality;
import auricle.mesh.WallTags;
import auricle.mesh.surface.Chambers;
import auricle.mesh.surface.Surface;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WallTest {
    private static final SourceLocation PLACE = SourceLocation.of("surface");
    private static final Mesh SPHERE = Chambers.sphere(5, 0.04);

    @Test
    void theMeasuresOfASphereConvergeAtSecondOrder() {
        double[] coarse = errors(wall(SPHERE, 2, 1.2, true));
        double[] fine = errors(wall(SPHERE, 2, 0.6, true));
        for (int k = 0; k < fine.length; k++) {
            assertThat(fine[k]).isLessThan(0.01);
        }
        assertThat(Arrays.stream(fine).sum()).isLessThan(Arrays.stream(coarse).sum() / 3);
    }

    @Test
    void anOpenCylinderHasItsMeasuresAndTwoRims() {
        double[] rimErrors = new double[2];
        for (int level = 0; level < 2; level++) {
            double spacing = 0.8 / (level + 1);
            Mesh mesh = wall(Chambers.cylinder(3, 8, 120, 4), 1.6, spacing, true);
            assertSound(mesh);
            double length = 8 - spacing;
            double ring = PI * (4.6 * 4.6 - 9);
            var near = withinPercentage(5 * spacing);
            assertThat(Meshes.measure(mesh, 0)).isCloseTo(ring * length, near);
            assertThat(Meshes.measure(mesh, POOL)).isCloseTo(PI * 9 * 8, near);
            assertThat(Meshes.measure(mesh, ENDOCARDIUM)).isCloseTo(2 * PI * 3 * length, near);
            assertThat(Meshes.measure(mesh, EPICARDIUM)).isCloseTo(2 * PI * 4.6 * length, near);
            assertThat(mesh.tags()).containsOnly(0, POOL, ENDOCARDIUM, EPICARDIUM, FIRST_RIM, FIRST_RIM + 1);
            rimErrors[level] = Math.abs(Meshes.measure(mesh, FIRST_RIM) / ring - 1)
                    + Math.abs(Meshes.measure(mesh, FIRST_RIM + 1) / ring - 1);
        }
        // The lattice rounds the wall's sharp edges, which is an error of first order.
        assertThat(rimErrors[1]).isLessThan(0.7 * rimErrors[0]).isLessThan(0.15);
    }

    @Test
    void thePoolCoarsensAwayFromTheWallAndMayBeLeftOut() {
        Mesh surface = Chambers.sphere(14, 0.1);
        Mesh mesh = wall(surface, 1.5, 1, true);
        assertSound(mesh);
        double inWall = meanVolume(mesh, e -> mesh.tags()[e] == 1);
        assertThat(meanVolume(mesh, e -> mesh.centre(e).length() < 5)).isGreaterThan(30 * inWall);
        Mesh dry = wall(surface, 1.5, 1, false);
        assertThat(dry.tags()).containsOnly(1, 2, ENDOCARDIUM, EPICARDIUM);
        assertThat(dry.nodesOf(_ -> true)).containsOnly(true);
        assertThat(Meshes.measure(dry, ENDOCARDIUM)).isEqualTo(Meshes.measure(mesh, ENDOCARDIUM));
    }

    @Test
    void theCoarsestSpacingLeavesNoGap() {
        Mesh mesh = wall(Chambers.sphere(12, 0.1), 1.6, 1.6 * Wall.COARSEST, true);
        assertSound(mesh);
        boolean[] inner = mesh.nodesOf(tag -> tag == POOL);
        boolean[] outer = mesh.nodesOf(tag -> tag == EPICARDIUM);
        assertThat(IntStream.range(0, inner.length)).noneMatch(node -> inner[node] && outer[node]);
    }

    @Test
    void tagsAndFieldsAreCarriedThroughTheWall() {
        // The repair drops the first triangle, so that all the others are renumbered.
        Mesh source = Chambers.joined(Meshes.of(new double[] {9, 9, 9, 9, 9, 8, 9, 8, 9}, new int[] {0, 1, 2}), SPHERE);
        float[] points = new float[3 * source.nodeCount()];
        IntStream.range(0, source.nodeCount())
                .forEach(node -> source.point(node).store(points, node));
        float[] centres = new float[3 * source.elementCount()];
        IntStream.range(0, source.elementCount()).forEach(e -> source.centre(e).store(centres, e));
        Surface surface = Surface.of(source, 1, PLACE);
        Mesh mesh = new Wall(2, 1.2, false).around(surface);
        MeshData data = FieldTransfer.onto(
                mesh,
                new MeshData(source, Map.of("p", new Field(3, points)), Map.of("c", new Field(3, centres)), List.of()),
                surface);
        for (int node = 0; node < mesh.nodeCount(); node++) {
            assertThat((double) data.nodeFields().get("p").values()[3 * node + 2])
                    .isCloseTo(5 * mesh.point(node).unit().z(), within(0.05));
        }
        for (int element = 0; mesh.cornerCount(element) == 4; element++) {
            assertThat((double) data.elementFields().get("c").values()[3 * element + 1])
                    .isCloseTo(5 * mesh.centre(element).unit().y(), within(0.25));
        }
        Mesh tagged = wall(SPHERE, 2, 1.2, false);
        assertThat(IntStream.range(0, tagged.elementCount()))
                .noneMatch(e -> tagged.tags()[e] == (tagged.centre(e).z() > 0 ? 2 : 1)
                        && Math.abs(tagged.centre(e).z()) > 0.1);
    }

    @Test
    void whatIsNoChamberIsRefused() {
        assertRefused(Meshes.box(1, 0, 30, 30), 2, 1, "encloses no chamber");
        assertRefused(Chambers.joined(Chambers.sphere(10, 0.2), Chambers.sphere(12, 0.2)), 2, 1, "encloses no chamber");
        assertRefused(Chambers.sphere(0.025, 0.2), 2, 1, "Check --unit");
        assertRefused(Chambers.cylinder(0.7, 100, 20, 50), 2, 1, "too narrow");
        Mesh marked = Chambers.sphere(10, 0.2);
        marked.tags()[7] = ENDOCARDIUM;
        assertRefused(marked, 2, 1, "has the tag 1001");
    }

    /**
     * Asserts that the tetrahedra are positively oriented, well shaped and conforming, and that triangles cover exactly
     * the myocardium's boundary.
     */
    private static void assertSound(Mesh mesh) {
        Mesh solid = part(mesh, tag -> tag <= POOL);
        double least = IntStream.range(0, solid.elementCount())
                .mapToDouble(e -> ShapeQuality.signed(
                        solid.point(solid.node(e, 0)), solid.point(solid.node(e, 1)),
                        solid.point(solid.node(e, 2)), solid.point(solid.node(e, 3))))
                .min()
                .orElseThrow();
        assertThat(least).isGreaterThan(0.1);
        Map<List<Integer>, Integer> all = Meshes.sides(solid);
        assertThat(new HashSet<>(all.values())).containsOnly(1, 2);
        // The whole is a ball, so a hanging node or a cavity would show in Euler's formula for its boundary.
        List<List<Integer>> boundary =
                all.keySet().stream().filter(face -> all.get(face) == 1).toList();
        long edges = boundary.stream()
                .flatMap(face -> Stream.of(face.subList(0, 2), face.subList(1, 3), List.of(face.get(0), face.get(2))))
                .distinct()
                .count();
        assertThat(boundary.stream().flatMap(List::stream).distinct().count() - edges + boundary.size())
                .isEqualTo(2);

        Map<List<Integer>, Integer> myocardium = Meshes.sides(part(mesh, tag -> !WallTags.includes(tag)));
        myocardium.values().removeIf(uses -> uses == 2);
        for (int element = solid.elementCount(); element < mesh.elementCount(); element++) {
            List<Integer> face = Meshes.corners(mesh, element).stream().sorted().toList();
            assertThat(myocardium.remove(face)).isEqualTo(1);
            assertThat(all.get(face)).isEqualTo(mesh.tags()[element] == ENDOCARDIUM ? 2 : 1);
        }
        assertThat(myocardium).isEmpty();
    }

    private static double[] errors(Mesh sphere) {
        return new double[] {
            Math.abs((Meshes.measure(sphere, 1) + Meshes.measure(sphere, 2)) / (4 * PI / 3 * (343 - 125)) - 1),
            Math.abs(Meshes.measure(sphere, POOL) / (4 * PI / 3 * 125) - 1),
            Math.abs(Meshes.measure(sphere, ENDOCARDIUM) / (4 * PI * 25) - 1),
            Math.abs(Meshes.measure(sphere, EPICARDIUM) / (4 * PI * 49) - 1)
        };
    }

    private static void assertRefused(Mesh surface, double thickness, double spacing, String cause) {
        assertThatThrownBy(() -> wall(surface, thickness, spacing, true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    private static double meanVolume(Mesh mesh, IntPredicate chosen) {
        return IntStream.range(0, mesh.elementCount())
                .filter(chosen)
                .mapToDouble(mesh::measure)
                .average()
                .orElseThrow();
    }

    private static Mesh part(Mesh mesh, IntPredicate tag) {
        return mesh.withElements(IntStream.range(0, mesh.elementCount())
                .filter(e -> tag.test(mesh.tags()[e]))
                .toArray());
    }

    private static Mesh wall(Mesh mesh, double thickness, double spacing, boolean hasPool) {
        Surface surface = Surface.of(mesh, Surface.pinholePerimeter(mesh), PLACE);
        Wall wall = new Wall(thickness, spacing, hasPool);
        wall.check(surface, PLACE);
        return wall.around(surface);
    }
}
