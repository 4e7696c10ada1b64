package auricle.casefile.read;

import static auricle.casefile.Case.Stimulus.MAX_PULSES;
import static auricle.input.Dimension.TIME;

import auricle.casefile.Case;
import auricle.casefile.tree.Node;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the start times of a stimulus's pulses: a list, or a train with optional decrements, bursts and extrastimuli.
 */
final class PulseReader {
    private static final List<String> TRAIN = List.of("period", "pulses", "decrement", "shortest", "bursts", "pause");

    /** These are all the keys that set a stimulus's timing. */
    static final List<String> KEYS =
            Stream.concat(TRAIN.stream(), Stream.of("start", "extra", "after")).toList();

    private final Table table;
    private final List<Double> starts = new ArrayList<>();

    private PulseReader(Table table) {
        this.table = table;
    }

    /** Returns the start times in ms. The table's times count from the origin. */
    static double[] starts(Table table, double origin) {
        PulseReader reader = new PulseReader(table);
        reader.read();
        return reader.starts.stream().mapToDouble(start -> origin + start).toArray();
    }

    private void read() {
        Value start = table.get("start", 0);
        if (start.node() instanceof Node.Items) {
            TRAIN.forEach(key -> table.refuse(key, "cannot stand beside a list of starts", "Keep one of them."));
            start.list(1, MAX_PULSES, "Give up to " + MAX_PULSES + " times, as in [0, 350, 510].")
                    .forEach(item -> starts.add(item.nonNegative(TIME)));
        } else if (hasAny(TRAIN)) {
            bursts(start.nonNegative(TIME));
        } else {
            starts.add(start.nonNegative(TIME));
        }
        table.optional("extra")
                .ifPresent(extra -> extra.list(1, MAX_PULSES, "Give the coupling intervals, as in [160] or [200, 160].")
                        .forEach(interval -> add(starts.getLast() + interval.positive(TIME), interval)));
    }

    private void bursts(double first) {
        Value period = table.required("period", "500");
        Value pulses = table.required("pulses", "5");
        int count = pulses.integer(1, MAX_PULSES);
        double longest = period.positive(TIME);
        double decrement = 0;
        long stages = 1;
        if (hasAny(List.of("decrement", "shortest"))) {
            decrement = table.required("decrement", "10").positive(TIME);
            Value shortest = table.required("shortest", "200");
            if (shortest.positive(TIME) > longest) {
                throw shortest.fault("is longer than the period", "Give the cycle length at which pacing ends.");
            }
            stages += (long) Math.min(MAX_PULSES, (longest - shortest.positive(TIME)) / decrement + Case.Time.SLACK);
        }
        boolean repeats = hasAny(List.of("bursts", "pause"));
        int bursts = repeats ? table.required("bursts", "3").integer(1, MAX_PULSES) : 1;
        double pause = repeats ? table.required("pause", "1000").positive(TIME) : 0;
        for (int burst = 0; burst < bursts; burst++) {
            double origin = burst == 0 ? first : starts.getLast() + pause;
            for (long stage = 0; stage < stages; stage++) {
                double cycle = longest - (double) stage * decrement;
                origin = stage == 0 ? origin : starts.getLast() + cycle;
                for (int pulse = 0; pulse < count; pulse++) {
                    add(origin + pulse * cycle, pulses);
                }
            }
        }
    }

    private void add(double start, Value cause) {
        if (starts.size() == MAX_PULSES) {
            throw cause.fault("takes the stimulus beyond the limit of " + MAX_PULSES + " pulses", "Give fewer.");
        }
        starts.add(start);
    }

    /** Tests for any of the keys. It asks for them all, so that none is taken for a misspelling of another. */
    private boolean hasAny(List<String> keys) {
        return !keys.stream()
                .flatMap(key -> table.optional(key).stream())
                .toList()
                .isEmpty();
    }
}
