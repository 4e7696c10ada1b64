package auricle.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.tissue.PathmanathanGray.Errors;
import auricle.tissue.PathmanathanGray.Kind;
import auricle.tissue.model.Discretisation.Mass;
import auricle.tissue.time.TimeScheme;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConvergenceTest {
    /** Enough cells on a line to leave only the error in time. */
    private static final int FINE = 4000;

    @ParameterizedTest
    @CsvSource({
        "MONODOMAIN, 1, 20", "MONODOMAIN, 2, 20", "MONODOMAIN, 3, 16",
        "BIDOMAIN, 1, 20", "BIDOMAIN, 2, 20", "BIDOMAIN, 3, 16",
        "BATH, 1, 20", "BATH, 2, 40", "BATH, 3, 10"
    })
    void secondOrderInSpace(Kind kind, int dimension, int cells) {
        var exact = new PathmanathanGray(kind, dimension);
        assertOrder(
                2,
                kind,
                exact.errors(1, cells, 2 * cells, TimeScheme.BDF2, Mass.CONSISTENT),
                exact.errors(1, 2 * cells, 4 * cells, TimeScheme.BDF2, Mass.CONSISTENT));
    }

    @ParameterizedTest
    @CsvSource({"LUMPED", "HALF"})
    void lumpingKeepsTheOrder(Mass mass) {
        var exact = new PathmanathanGray(Kind.BIDOMAIN, 2);

        assertOrder(
                2,
                Kind.BIDOMAIN,
                exact.errors(1, 20, 40, TimeScheme.BDF2, mass),
                exact.errors(1, 40, 80, TimeScheme.BDF2, mass));
    }

    @ParameterizedTest
    @CsvSource({
        "MONODOMAIN, BDF1, 1",
        "MONODOMAIN, BDF2, 2",
        "MONODOMAIN, HEUN_CN, 2",
        "BIDOMAIN, BDF1, 1",
        "BIDOMAIN, BDF2, 2",
        "BIDOMAIN, HEUN_CN, 2",
        "BATH, BDF1, 1",
        "BATH, BDF2, 2",
        "BATH, HEUN_CN, 2"
    })
    void eachSchemeHasItsOrderInTime(Kind kind, TimeScheme scheme, int order) {
        var exact = new PathmanathanGray(kind, 1);
        assertOrder(
                order,
                kind,
                exact.errors(1, FINE, 40, scheme, Mass.CONSISTENT),
                exact.errors(1, FINE, 80, scheme, Mass.CONSISTENT));
    }

    /** On 400 cells every row is stiff, so this is the order of the filtered step. */
    @ParameterizedTest
    @EnumSource(Kind.class)
    void theExplicitSchemeIsOfFirstOrderInTime(Kind kind) {
        var exact = new PathmanathanGray(kind, 1);
        assertOrder(
                1,
                kind,
                exact.errors(1, 400, 40, TimeScheme.EXPLICIT, Mass.HALF),
                exact.errors(3, 400, 80, TimeScheme.EXPLICIT, Mass.HALF));
    }

    /** The step falls with the square of the spacing, and no row is stiff. */
    @ParameterizedTest
    @CsvSource({"MONODOMAIN, 1, 20", "MONODOMAIN, 2, 20", "MONODOMAIN, 3, 16", "BIDOMAIN, 2, 20", "BATH, 1, 20"})
    void theExplicitSchemeIsOfSecondOrderInSpace(Kind kind, int dimension, int cells) {
        var exact = new PathmanathanGray(kind, dimension);
        assertOrder(
                2,
                kind,
                exact.errors(1, cells, cells * cells / 4, TimeScheme.EXPLICIT, Mass.HALF),
                exact.errors(1, 2 * cells, cells * cells, TimeScheme.EXPLICIT, Mass.HALF));
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void theErrorIsTheSameOnAnyNumberOfRanks(Kind kind) {
        var exact = new PathmanathanGray(kind, 3);
        Errors one = exact.errors(1, 8, 10, TimeScheme.BDF2, Mass.CONSISTENT);
        for (int ranks : new int[] {2, 3, 7}) {
            Errors several = exact.errors(ranks, 8, 10, TimeScheme.BDF2, Mass.CONSISTENT);
            assertThat(several.voltage()).isCloseTo(one.voltage(), withinPercentage(1e-4));
            assertThat(several.potential()).isCloseTo(one.potential(), withinPercentage(1e-4));
        }
    }

    private static void assertOrder(int order, Kind kind, Errors coarse, Errors fine) {
        assertThat(log2(coarse.voltage() / fine.voltage())).as("Vm").isBetween(order - 0.15, order + 0.5);
        if (kind != Kind.MONODOMAIN) {
            assertThat(log2(coarse.potential() / fine.potential())).as("phi_e").isBetween(order - 0.15, order + 0.5);
        }
    }

    private static double log2(double ratio) {
        return Math.log(ratio) / Math.log(2);
    }
}
