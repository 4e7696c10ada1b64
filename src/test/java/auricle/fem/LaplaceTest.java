package auricle.fem;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.mesh.Mesh;
import auricle.mesh.surface.Chambers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaplaceTest {
    /** ln tan(theta / 2) is harmonic on a sphere, and is given on the polar caps. */
    @Test
    void theSolutionOnASphereConvergesAtSecondOrder() {
        assertThat(error(0.05)).isLessThan(error(0.1) / 3).isLessThan(1e-3);
    }

    private static double error(double edge) {
        Mesh sphere = Chambers.sphere(1, edge);
        double[] exact = new double[sphere.nodeCount()];
        Arrays.setAll(exact, node -> Math.log(Math.tan(Math.acos(0.999999 * sphere.coordinate(node, 2)) / 2)));
        double[] fixed =
                Arrays.stream(exact).map(u -> Math.abs(u) > 1 ? u : Double.NaN).toArray();
        double[] solution = Laplace.on(sphere).solve(fixed);
        return Math.sqrt(IntStream.range(0, exact.length)
                .mapToDouble(node -> Math.pow(solution[node] - exact[node], 2))
                .average()
                .orElseThrow());
    }
}
