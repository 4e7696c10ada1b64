package auricle.measure.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Box;
import auricle.monitor.Monitor;
import auricle.monitor.Monitors;
import auricle.partition.BoxBlocks;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapsTest {
    /** From -80, linear pieces with corners on steps: a spike to 40, a notch, a dome, rest, and then a second beat. */
    private static final double[] BEATS = {-80, -80, 40, 0, 20, -5, -30, -55, -80, -80, 60, -80};

    @ParameterizedTest
    @CsvSource({"0.9, 7.52", "0.5, 5.6", "0.25, 2.75"})
    void crossingsOfTheFirstBeatAreExact(double fraction, double steps) {
        // The second node stays below its threshold, and the third is in the bath.
        ActivationMap activation = new ActivationMap(3, new double[] {-50, 99});
        Monitor maps =
                new Monitors(List.of(activation, new RepolarisationMap(activation, new double[] {-80, -80}, fraction)));
        for (int step = 1; step < BEATS.length; step++) {
            double before = BEATS[step - 1];
            maps.afterStep(new GivenStep(2)
                    .set(step, new double[] {before, before, 0}, new double[] {BEATS[step], BEATS[step], 0}));
        }

        assertThat(activation.times()[0]).isEqualTo(2.5);
        assertThat(maps.maps().get("repolarisation")[0]).isCloseTo(2 * steps, within(1e-12));
        assertThat(maps.maps().get("apd")[0]).isCloseTo(2 * steps - 2.5, within(1e-12));
        assertThat(maps.maps().get("repolarisation")[1]).isNaN();
        assertThat(maps.maps().get("repolarisation")[2]).isNaN();
    }

    @Test
    void anUpdateAllocatesNothing() {
        ActivationMap activation = new ActivationMap(1, new double[] {0});
        Monitor maps = new Monitors(List.of(activation, new RepolarisationMap(activation, new double[] {-80}, 0.9)));
        GivenStep given = new GivenStep(1);
        double[][] voltages = {{-80}, {20}};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        maps.afterStep(given.set(0, voltages[0], voltages[0]));
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int step = 0; step < 100; step++) {
            maps.afterStep(given.set(step, voltages[step % 2], voltages[1 - step % 2]));
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isZero();
    }

    /** T = 3x + 4y + 12z, which has reached x = 3 only. */
    @ParameterizedTest
    @CsvSource({"1, 1, 3", "2, 3, 5", "3, 1, 13", "3, 3, 13"})
    void thePlaneWavesSpeedIsExact(int dimension, int ranks, double slowness) {
        Box box = new Box(Arrays.copyOf(new double[] {4, 2, 1}, dimension), 0.5, 0);
        ThreadRanks.run(ranks, comm -> {
            Part part = BoxBlocks.part(box, comm.rank(), comm.size());
            Subdomain subdomain = Subdomain.of(comm, part, new int[part.mesh().nodeCount()], 1);
            Mesh mesh = subdomain.part().mesh();
            double[] times = IntStream.range(0, subdomain.ownedCount())
                    .mapToObj(mesh::point)
                    .mapToDouble(point -> point.x() > 3 ? Double.NaN : point.dot(new Vector3(3, 4, 12)))
                    .toArray();

            double[] speeds = new ConductionVelocityMap(subdomain, _ -> true, () -> times)
                    .maps()
                    .get("velocity");

            for (int node = 0; node < times.length; node++) {
                assertThat(speeds[node])
                        .isCloseTo(Double.isNaN(times[node]) ? Double.NaN : 1 / slowness, within(1e-12));
            }
        });
    }
}
