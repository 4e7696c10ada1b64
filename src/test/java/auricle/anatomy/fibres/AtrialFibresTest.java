package auricle.anatomy.fibres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.anatomy.FibreTransfer;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.generate.LeftAtrium;
import auricle.mesh.surface.Chambers;
import auricle.mesh.surface.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated atrium's own regions and fibres come from its tubes' axes, and owe nothing to these rules. */
class AtrialFibresTest {
    private static final SourceLocation PLACE = SourceLocation.of("atrium");
    private static final Mesh ATRIUM = new LeftAtrium(1.5).mesh();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everySleeveIsFoundAndCircledInAnyPose(boolean isMirrored) {
        Mesh laid = lay(posed(isMirrored), LandmarkOverrides.NONE);
        for (int tag = AtrialFibres.APPENDAGE; tag <= AtrialFibres.VESTIBULE; tag++) {
            int region = tag;
            int[] own = IntStream.range(0, ATRIUM.elementCount())
                    .filter(e -> ATRIUM.tags()[e] == region)
                    .toArray();
            int[] agreed =
                    Arrays.stream(own).filter(e -> laid.tags()[e] == region).toArray();
            assertThat(agreed.length).as("tag %d", tag).isGreaterThan(6 * own.length / 10);
            assertThat(Arrays.stream(agreed)
                            .mapToDouble(e -> FibreQuality.angle(laid.fibre(e), pose(ATRIUM.fibre(e), isMirrored)))
                            .average()
                            .orElseThrow())
                    .as("tag %d", tag)
                    .isLessThan(12);
        }
    }

    @Test
    void fibresAreTangentAndSmooth() {
        Mesh laid = lay(ATRIUM, LandmarkOverrides.NONE);
        assertThat(IntStream.range(0, laid.elementCount()))
                .allMatch(e -> Math.abs(laid.fibre(e).length() - 1) < 1e-6
                        && Math.abs(laid.fibre(e).dot(laid.normal(e).unit())) < 1e-5);
        double[] kinks = FibreQuality.kinks(laid);
        assertThat(kinks[kinks.length * 95 / 100]).isLessThan(15);
    }

    @Test
    void theUsersLandmarksPrevail() {
        LandmarkOverrides swapped = new LandmarkOverrides(
                null,
                new LandmarkSpec.Absent(PLACE),
                List.of(end(6), end(7)),
                List.of(end(5), end(4)),
                null,
                null,
                OptionalDouble.empty());
        Mesh laid = lay(ATRIUM, swapped);
        assertThat(laid.tags()).doesNotContain(AtrialFibres.APPENDAGE);
        Map.of(6, 4, 7, 5, 5, 6, 4, 7)
                .forEach((own, given) -> assertThat(IntStream.range(0, laid.elementCount())
                                .filter(e -> laid.tags()[e] == given && ATRIUM.tags()[e] > 3)
                                .map(e -> ATRIUM.tags()[e]))
                        .containsOnly(own));
    }

    @Test
    void whatIsNoAtriumIsRefused() {
        assertThatThrownBy(() -> lay(Chambers.sphere(20, 0.2), LandmarkOverrides.NONE))
                .hasMessageContaining("has 0 openings");
        assertThatThrownBy(() -> lay(Chambers.cylinder(10, 40, 30, 20), LandmarkOverrides.NONE))
                .hasMessageContaining("--left-vein and --right-vein");
    }

    /** The centre of the opening of the vein with this tag. */
    private static LandmarkSpec end(int tag) {
        Surface surface = Surface.of(ATRIUM, 10, PLACE);
        boolean[] inVein = surface.mesh().nodesOf(other -> other == tag);
        return surface.openings().stream()
                .filter(opening -> inVein[opening.nodes()[0]])
                .map(opening -> new LandmarkSpec.Near(opening.centre(), PLACE))
                .findFirst()
                .orElseThrow();
    }

    private static Mesh posed(boolean isMirrored) {
        double[] coordinates = new double[3 * ATRIUM.nodeCount()];
        for (int node = 0; node < ATRIUM.nodeCount(); node++) {
            pose(ATRIUM.point(node), isMirrored).plus(new Vector3(200, -50, 70)).store(coordinates, node);
        }
        return Mesh.uniform(coordinates, 3, ATRIUM.connectivity(), new int[ATRIUM.elementCount()]);
    }

    private static Vector3 pose(Vector3 v, boolean isMirrored) {
        return new Vector3(0.6 * v.z() - 0.8 * v.x(), isMirrored ? -v.y() : v.y(), -0.8 * v.z() - 0.6 * v.x());
    }

    private static Mesh lay(Mesh mesh, LandmarkOverrides choices) {
        return FibreTransfer.onto(mesh, new AtrialFibres(Surface.of(mesh, 10, PLACE), choices, PLACE).mesh());
    }
}
