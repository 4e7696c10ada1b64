package auricle.mesh.nurbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatchTest {
    private static final SourceLocation HERE = SourceLocation.of("test");

    /** Uneven and repeated knots, one direction periodic, with random points and weights. */
    private static Patch wild() {
        KnotVector u = new KnotVector(2, new double[] {0.1, 0.3, 0.3, 0.45, 0.8}, 1);
        KnotVector v = new KnotVector(3, new double[] {0, 0, 0, 0, 0.2, 0.2, 0.7, 1, 1, 1, 1}, 0);
        return new Patch(
                u, v, new Random(1).doubles(4L * u.count() * v.count(), 0.5, 2).toArray(), 1);
    }

    @Test
    void theFunctionsAreAPartitionOfUnityWithTheRightDerivatives() {
        Patch patch = wild();
        Random random = new Random(2);
        for (int k = 0; k < 200; k++) {
            double s = random.nextDouble(-1, 2);
            double t = random.nextDouble(0.001, 0.999);
            Patch.Sample sample = patch.sample(s, t);
            assertThat(Arrays.stream(sample.values())).allMatch(value -> value >= 0);
            assertThat(Arrays.stream(sample.values()).sum()).isCloseTo(1, within(1e-14));
            assertThat(patch.point(s + 1e-7, t)
                            .minus(patch.point(s - 1e-7, t))
                            .times(5e6)
                            .minus(sample.alongU())
                            .length())
                    .isLessThan(1e-6);
            assertThat(patch.point(s, t + 1e-7)
                            .minus(patch.point(s, t - 1e-7))
                            .times(5e6)
                            .minus(sample.alongV())
                            .length())
                    .isLessThan(1e-6);
        }
    }

    @Test
    void insertionAndElevationKeepTheSurface() {
        Patch patch = wild();
        Patch finer = patch.elevated(5).divided(3, 2);
        assertThat(finer.u().count()).isEqualTo(5 + 4 * 3 + 4 * 2);
        for (int k = 0; k <= 100; k++) {
            assertThat(finer.point(0.0137 * k, 0.01 * k)
                            .minus(patch.point(0.0137 * k, 0.01 * k))
                            .length())
                    .isLessThan(1e-12);
        }
    }

    @Test
    void theQuadricsHaveTheirExactAreas() {
        SplineSurface sphere = surface(List.of(Quadrics.sphere(3)), 3, 0.2);
        assertThat(area(sphere)).isCloseTo(36 * Math.PI, within(1e-11));
        assertThat(Meshes.sides(sphere.triangles()).values()).containsOnly(2);
        assertThat(area(surface(List.of(Quadrics.cylinder(2, 5)), 3, 0.2))).isCloseTo(20 * Math.PI, within(1e-11));
        assertThat(area(surface(List.of(Quadrics.plane(2, 5)), 2, 1))).isCloseTo(10, within(1e-13));
    }

    @Test
    void theAtriumIsOneSurfaceWithFiveOpenings() {
        Mesh mesh = surface(new SplineAtrium(new Vector3(24, 20, 22)).patches(), 2, 2)
                .triangles();
        Surface repaired = Surface.of(mesh, 1, HERE);
        assertThat(repaired.repairs()).isEmpty();
        assertThat(repaired.openings()).hasSize(5);
        assertThat(mesh.nodeCount() - Meshes.sides(mesh).size() + mesh.elementCount())
                .isEqualTo(2 - 5);
    }

    @Test
    void aSeamThatDoesNotConformIsRefused() {
        Patch left = Quadrics.plane(-1, 1);
        for (Patch right : List.of(Quadrics.plane(1, 1).divided(1, 2), Quadrics.plane(1, 0.5))) {
            assertThatThrownBy(() -> surface(List.of(left, right), 2, 0)).hasMessageContaining("does not conform");
        }
        assertThat(surface(List.of(left, Quadrics.plane(3, 1)), 2, 0.5)
                        .triangles()
                        .nodeCount())
                .isEqualTo(4 * (4 + 8 - 1));
    }

    static SplineSurface surface(List<Patch> patches, int degree, double spacing) {
        return new SplineSurface(PatchRefinement.refine(patches, degree, spacing, HERE));
    }

    static double area(SplineSurface surface) {
        return IntStream.range(0, surface.supports().elementCount())
                .mapToObj(surface::gaussPoints)
                .flatMap(List::stream)
                .mapToDouble(SplineSurface.Point::area)
                .sum();
    }
}
