package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.input.Numbers;
import auricle.measure.maps.Capture;
import auricle.measure.maps.Maps;
import auricle.measure.maps.Surroundings;
import auricle.partition.Subdomain;
import auricle.simulation.setup.RunLog;
import auricle.tissue.model.Stimulus;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Watches the stimuli of a case, and reports which of their pulses captured. */
public final class Captures {
    private static final int MOST_LISTED = 8;

    private final Map<String, Capture> byName = new LinkedHashMap<>();

    private final double step;

    public Captures(double step) {
        this.step = step;
    }

    /** Collective. Adds the named stimuli of one mesh, whose first owned nodes have cells, each with a threshold. */
    public void watch(List<String> names, List<Stimulus> stimuli, Subdomain subdomain, double[] thresholds, Maps maps) {
        if (stimuli.isEmpty()) {
            return;
        }
        Communicator comm = subdomain.comm();
        Surroundings surroundings = new Surroundings(subdomain, thresholds.length);
        for (int k = 0; k < stimuli.size(); k++) {
            Stimulus stimulus = stimuli.get(k);
            if (stimulus.switches().length > 0) {
                int[] touched = IntStream.of(stimulus.nodes())
                        .filter(node -> node < thresholds.length)
                        .toArray();
                // A current from outside the cells can excite the myocardium anywhere, at its virtual electrodes.
                boolean local = stimulus.target().needsMyocardium();
                int[] site =
                        local ? touched : IntStream.range(0, thresholds.length).toArray();
                int[] ring = comm.any(touched.length > 0) ? surroundings.ring(touched, Capture.RADIUS) : site;
                double[] switches = IntStream.of(stimulus.switches())
                        .mapToDouble(at -> at * step)
                        .toArray();
                byName.put(names.get(k), maps.follow(new Capture(comm, k, thresholds, site, ring, switches)));
            }
        }
    }

    /** Collective. */
    public Map<String, Summary.Pulses> report(double time, RunLog observer) {
        Map<String, Summary.Pulses> report = new LinkedHashMap<>();
        byName.forEach((name, capture) -> {
            List<@Nullable Boolean> each = capture.verdicts(time);
            int captured = Collections.frequency(each, true);
            report.put(name, new Summary.Pulses(each.size(), captured, each));
            String line = "Stimulus " + name + ": " + captured + " of " + Numbers.counted(each.size(), "pulse")
                    + " captured" + starts("; no wave from", capture, each, false)
                    + starts("; undecided:", capture, each, null);
            if (captured == 0 && each.contains(false)) {
                observer.warn(line + ". Raise its strength, duration or size, or pace later.");
            } else if (!each.isEmpty()) {
                observer.note(line);
            }
        });
        return report;
    }

    private static String starts(
            String lead, Capture capture, List<@Nullable Boolean> each, @Nullable Boolean verdict) {
        List<String> times = IntStream.range(0, each.size())
                .filter(pulse -> Objects.equals(each.get(pulse), verdict))
                .mapToObj(pulse -> Numbers.brief(capture.start(pulse)))
                .toList();
        if (times.isEmpty()) {
            return "";
        }
        return lead + (times.size() == 1 ? " that at " : " those at ")
                + String.join(", ", times.subList(0, Math.min(times.size(), MOST_LISTED))) + " ms"
                + (times.size() > MOST_LISTED ? " and " + (times.size() - MOST_LISTED) + " more" : "");
    }
}
