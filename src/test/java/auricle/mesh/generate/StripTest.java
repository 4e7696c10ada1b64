package auricle.mesh.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0, 1e-14, -0.15})
    void itsLayersAreSectorsOfARingWithFibresAlongThem(double curvature) {
        Mesh mesh = new Strip(20, 1.5, 3, curvature, 1, 0.1).mesh();

        double[] areas = new double[4];
        for (int element = 0; element < mesh.elementCount(); element++) {
            areas[mesh.tags()[element]] += mesh.measure(element);
            Vector3 point = mesh.point(mesh.node(element, 0));
            Vector3 inwards = new Vector3(-curvature * point.x(), 1 - curvature * point.y(), 0).unit();
            // A corner is half a cell from where the fibre is tangent.
            assertThat(mesh.fibre(element).dot(inwards)).isCloseTo(Math.sin(curvature * 0.05), within(1e-6));
        }
        double myocardium = 1.5 * (1 + 0.75 * curvature);
        assertThat(areas)
                .containsExactly(
                        new double[] {0, 19 * myocardium, 20 * 3 * (1 - 1.5 * curvature), myocardium}, within(0.005));
    }

    @Test
    void pointsFollowTheBend() {
        Strip half = new Strip(20, 1.5, 3, Math.PI / 20, 0, 0.5);
        double radius = 20 / Math.PI;

        assertThat(half.point(10, -1).minus(new Vector3(radius + 1, radius, 0)).length())
                .isLessThan(1e-12);
        assertThat(half.point(10.25, 0).minus(new Vector3(0, radius, 0)).length())
                .isCloseTo(radius * Math.cos(0.25 / radius), within(1e-12));
    }
}
