package auricle.comm;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.threads.ThreadRanks;
import com.sun.management.ThreadMXBean;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrafficMeterTest {
    @Test
    void countsWhatGoesToOtherRanksSinceTheLastReading() {
        ThreadRanks.run(3, ranks -> {
            TrafficMeter comm = new TrafficMeter(ranks);
            Peers all = new Peers(new int[] {0, 1, 2}, new int[] {0, 5, 10, 15});
            Channel channel = comm.open(all, all);
            comm.barrier();
            comm.take();
            Arrays.fill(channel.outgoing(), comm.rank());
            for (int round = 0; round < 4; round++) {
                channel.start();
                channel.finish();
            }
            assertThat(channel.incoming()[14]).isEqualTo(2);
            assertThat(comm.sum(comm.rank())).isEqualTo(3);
            comm.exchange(Map.of(comm.rank(), new byte[100], (comm.rank() + 1) % 3, new byte[7]));
            TrafficMeter.Reading reading = comm.take();
            assertThat(reading)
                    .isEqualTo(new TrafficMeter.Reading(1, 5, 4 * 2 + 1, 4 * 2 * 5 * 8 + 7, reading.seconds()));
        });
    }

    @Test
    void countingAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        ThreadRanks.run(1, ranks -> {
            TrafficMeter comm = new TrafficMeter(ranks);
            Peers self = new Peers(new int[] {0}, new int[] {0, 1});
            Channel channel = comm.open(self, self);

            int rounds = 100_000;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int round = 0; round < rounds; round++) {
                channel.start();
                channel.finish();
                comm.barrier();
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(rounds);
        });
    }

    /** Else the interface's default would silently stand in for a transport's own method. */
    @Test
    void forwardsEveryMethodThatATransportDefines() {
        List<String> contract = names(Communicator.class.getMethods());
        List<String> defined = new ClassFileImporter()
                .importPackages("auricle.comm").stream()
                        .filter(type -> type.isAssignableTo(Communicator.class) && !type.isInterface())
                        .map(JavaClass::reflect)
                        .flatMap(type -> names(type.getDeclaredMethods()).stream())
                        .filter(contract::contains)
                        .toList();
        Method[] own = Arrays.stream(TrafficMeter.class.getMethods())
                .filter(method -> !method.isDefault())
                .toArray(Method[]::new);
        assertThat(names(own)).containsAll(defined);
    }

    private static List<String> names(Method[] methods) {
        return Arrays.stream(methods).map(Method::getName).toList();
    }
}
