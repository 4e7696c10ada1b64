package auricle.partition;

import static java.util.Objects.requireNonNull;

import auricle.comm.Packet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A saved state in this rank's memory. It can be restored any number of times, on the subdomain that it came from. */
public final class Snapshot implements SavedState.Reader {
    private final Map<String, double[]> arrays = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();

    private Snapshot() {}

    /** Collective. Copies the present state of some parts of a run. */
    public static Snapshot of(Subdomain subdomain, Checkpointable... parts) {
        Snapshot snapshot = new Snapshot();
        SavedState.Writer writer = new SavedState.Writer() {
            @Override
            public void nodal(String name, IntToDoubleFunction values) {
                snapshot.arrays.put(
                        name,
                        IntStream.range(0, subdomain.ownedCount())
                                .mapToDouble(values)
                                .toArray());
            }

            @Override
            public void numbers(String name, double... values) {
                byte[] own = new Packet.Writer().doubles(values).toBytes();
                snapshot.arrays.put(name, new Packet.Reader(subdomain.comm().broadcast(own)).doubles());
            }

            @Override
            public void text(String name, String text) {
                snapshot.texts.put(name, subdomain.comm().rank() == 0 ? text : "");
            }
        };
        for (Checkpointable part : parts) {
            part.save(writer);
        }
        return snapshot;
    }

    @Override
    public boolean has(String name) {
        return arrays.containsKey(name) || texts.containsKey(name);
    }

    @Override
    public double[] nodal(String name) {
        return numbers(name);
    }

    @Override
    public double[] numbers(String name) {
        return requireNonNull(arrays.get(name), name).clone();
    }

    @Override
    public String text(String name) {
        return requireNonNull(texts.get(name), name);
    }
}
