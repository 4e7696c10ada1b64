package auricle.mesh.generate;

import static auricle.mesh.Meshes.edge;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** At the coarsest spacing, at one that is remeshed, and at one that is then halved. */
@ParameterizedClass
@ValueSource(doubles = {LeftAtrium.MAX_SPACING, 1.7, 1})
class LeftAtriumTest {
    private static final Map<LeftAtrium, Mesh> MADE = new HashMap<>();

    private final LeftAtrium atrium;
    private final Mesh mesh;

    LeftAtriumTest(double spacing) {
        atrium = new LeftAtrium(spacing);
        mesh = MADE.computeIfAbsent(atrium, LeftAtrium::mesh);
    }

    @Test
    void comesFromTheCacheBitForBit() {
        assertThat(atrium.mesh()).usingRecursiveComparison().isEqualTo(atrium.generate());
    }

    @Test
    void isASphereWithFiveHoles() {
        var edges = Meshes.sides(mesh);
        assertThat(Set.copyOf(edges.values())).containsOnly(1, 2);
        assertThat(mesh.nodeCount() - edges.size() + mesh.elementCount()).isEqualTo(2 - 5);
        assertThat(mesh.nodesOf(_ -> true)).containsOnly(true);
    }

    /** Each rim is a circle, as wide as an adult's vein or valve, and the fibres run round it. */
    @Test
    void opensAtFourVeinsAndTheValve() {
        Map<Integer, Integer> next = boundaryEdges();
        Incidence around = Incidence.of(mesh);
        List<Integer> tags = new ArrayList<>();
        while (!next.isEmpty()) {
            int node = next.keySet().iterator().next();
            int tag = mesh.tags()[around.element(around.start(node))];
            double length = 0;
            for (Integer to = next.remove(node); to != null; node = to, to = next.remove(node)) {
                Vector3 step = mesh.point(to).minus(mesh.point(node));
                assertThat(Math.abs(
                                mesh.fibre(around.element(around.start(node))).dot(step.unit())))
                        .isGreaterThan(0.8);
                length += step.length();
            }
            assertThat(length / Math.PI).isBetween(tag == 8 ? 25.0 : 10.0, tag == 8 ? 35.0 : 15.0);
            tags.add(tag);
        }
        assertThat(tags).containsExactlyInAnyOrder(4, 5, 6, 7, 8);
        assertThat(Arrays.stream(mesh.tags()).distinct()).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void hasWellShapedTrianglesOfTheSizeAskedFor() {
        var lengths = new DoubleSummaryStatistics();
        var angles = new DoubleSummaryStatistics();
        for (int t = 0; t < mesh.elementCount(); t++) {
            for (int corner = 0; corner < 3; corner++) {
                Vector3 u = edge(mesh, t, (corner + 1) % 3).minus(edge(mesh, t, corner));
                Vector3 v = edge(mesh, t, (corner + 2) % 3).minus(edge(mesh, t, corner));
                lengths.accept(u.length() / atrium.spacing());
                angles.accept(Math.toDegrees(Math.acos(u.unit().dot(v.unit()))));
            }
        }
        assertThat(lengths.getAverage()).isCloseTo(1, within(0.05));
        assertThat(lengths.getMax()).isLessThan(1.7);
        assertThat(angles.getMin()).isGreaterThan(20);
        assertThat(angles.getMax()).isLessThan(125);
        assertThat(atrium.nodeCount()).isCloseTo(mesh.nodeCount(), withinPercentage(10));
        assertThat(atrium.elementCount()).isCloseTo(mesh.elementCount(), withinPercentage(10));
    }

    @Test
    void trianglesFaceOutwards() {
        DoubleStream cosines = IntStream.range(0, mesh.elementCount())
                .mapToDouble(t -> normal(t).dot(AtrialAnatomy.SURFACE.normal(mesh.point(mesh.node(t, 0)))));
        assertThat(cosines.min().orElseThrow()).isGreaterThan(0.3);
    }

    @Test
    void fibresAreUnitTangents() {
        for (int t = 0; t < mesh.elementCount(); t++) {
            assertThat(mesh.fibre(t).length()).isCloseTo(1, within(1e-6));
            assertThat(mesh.fibre(t).dot(normal(t))).isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void bachmannsBundleRunsFromRightToLeft() {
        DoubleStream cosines = IntStream.range(0, mesh.elementCount())
                .filter(t -> mesh.tags()[t] == 2)
                .mapToDouble(t -> Math.abs(mesh.fibre(t).x()));
        assertThat(cosines.average().orElseThrow()).isGreaterThan(0.85);
    }

    private Vector3 normal(int triangle) {
        return edge(mesh, triangle, 1).cross(edge(mesh, triangle, 2)).unit();
    }

    /** The edges that are walked in one direction only, each from its start to its end. */
    private Map<Integer, Integer> boundaryEdges() {
        Set<List<Integer>> walked = new HashSet<>();
        for (int k = 0; k < 3 * mesh.elementCount(); k++) {
            assertThat(walked.add(List.of(mesh.node(k / 3, k % 3), mesh.node(k / 3, (k + 1) % 3))))
                    .isTrue();
        }
        Map<Integer, Integer> next = new HashMap<>();
        walked.stream()
                .filter(edge -> !walked.contains(edge.reversed()))
                .forEach(edge -> assertThat(next.put(edge.get(0), edge.get(1))).isNull());
        return next;
    }
}
