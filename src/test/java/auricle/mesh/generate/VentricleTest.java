package auricle.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VentricleTest {
    private static final Ventricle VENTRICLE =
            new Ventricle(new double[] {15, 44}, new double[] {27, 50}, new double[] {60, -60}, 1.5);
    private static final Mesh MESH = VENTRICLE.mesh();

    @Test
    void itFillsTheShellWithPositivelyOrientedTetrahedra() {
        double volume = 2 * Math.PI / 3 * (27 * 27 * 50 - 15 * 15 * 44);
        assertThat(Meshes.measure(MESH, 1)).isCloseTo(volume, withinPercentage(0.3));
        assertThat(solids())
                .allMatch(e ->
                        Meshes.edge(MESH, e, 1).cross(Meshes.edge(MESH, e, 2)).dot(Meshes.edge(MESH, e, 3)) > 0);
        assertThat((double) VENTRICLE.nodeCount()).isCloseTo(MESH.nodeCount(), withinPercentage(10));
    }

    @Test
    void itsOnlyFreeFacesAreTheTwoSurfacesAndTheBase() {
        long tagged = MESH.elementCount() - solids().count();
        assertThat(Meshes.sides(MESH.withElements(solids().toArray())).entrySet().stream()
                        .filter(side -> side.getValue() == 1)
                        .filter(side -> side.getKey().stream().anyMatch(node -> MESH.coordinate(node, 2) < 0)))
                .hasSize((int) tagged);
    }

    @Test
    void fibresTurnThroughTheWall() {
        solids().filter(e -> MESH.centre(e).z() > -1).forEach(e -> {
            Vector3 at = MESH.centre(e);
            Vector3 around = new Vector3(-at.y(), at.x(), 0);
            double angle =
                    Math.toDegrees(Math.atan2(MESH.fibre(e).z(), MESH.fibre(e).dot(around.unit())));
            assertThat(angle).isCloseTo(60 - 10 * (around.length() - 15), within(0.5));
        });
    }

    private static IntStream solids() {
        return IntStream.range(0, MESH.elementCount()).filter(element -> MESH.cornerCount(element) == 4);
    }
}
