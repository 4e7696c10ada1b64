package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.input.Numbers;
import auricle.measure.maps.Capture;
import auricle.measure.maps.Surroundings;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.RunLog;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.partition.Subdomain;
import auricle.tissue.model.Stimulus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reports which pulses of one stimulus captured. */
final class CaptureReport implements Monitor {
    private static final String ENTRY = "stimuli";

    static final Outputs OUTPUTS = Outputs.of().withEntry(ENTRY, Map.of());

    private static final int MAX_LISTED = 8;

    /** The capture of a stimulus's pulses. An entry of {@code each} is null if the run could not decide. */
    private record Pulses(int pulses, int captured, List<@Nullable Boolean> each) {}

    private final String name;
    private final Capture capture;
    private final RunLog log;
    private double time;

    private CaptureReport(String name, Capture capture, RunLog log) {
        this.name = name;
        this.capture = capture;
        this.log = log;
    }

    /**
     * Collective. Returns the monitors for the named stimuli of one mesh. The thresholds belong to its leading owned
     * nodes, which are the excitable ones.
     */
    static List<Monitor> watching(
            List<String> names,
            List<Stimulus> stimuli,
            Subdomain subdomain,
            double[] thresholds,
            double timeStep,
            RunLog log) {
        if (stimuli.isEmpty()) {
            return List.of();
        }
        Communicator comm = subdomain.comm();
        Surroundings surroundings = new Surroundings(subdomain, thresholds.length);
        List<Monitor> monitors = new ArrayList<>();
        for (int k = 0; k < stimuli.size(); k++) {
            Stimulus stimulus = stimuli.get(k);
            if (stimulus.switches().length > 0) {
                int[] stimulated = IntStream.of(stimulus.nodes())
                        .filter(node -> node < thresholds.length)
                        .toArray();
                // An extracellular current can excite the myocardium anywhere, at its virtual electrodes.
                int[] site = stimulus.target().needsMyocardium()
                        ? stimulated
                        : IntStream.range(0, thresholds.length).toArray();
                int[] ring = comm.any(stimulated.length > 0) ? surroundings.ring(stimulated, Capture.RADIUS) : site;
                double[] switches = IntStream.of(stimulus.switches())
                        .mapToDouble(at -> at * timeStep)
                        .toArray();
                Capture capture = new Capture(comm, k, thresholds, site, ring, switches);
                monitors.addAll(List.of(capture, new CaptureReport(names.get(k), capture, log)));
            }
        }
        return monitors;
    }

    @Override
    public void record(Solution solution) {
        time = solution.time();
    }

    @Override
    public void summarise(Summary summary) {
        List<@Nullable Boolean> each = capture.verdicts(time);
        int captured = Collections.frequency(each, true);
        summary.put(ENTRY, name, new Pulses(each.size(), captured, each));
        String line = "Stimulus " + name + ": " + captured + " of " + Numbers.counted(each.size(), "pulse")
                + " captured" + starts("; no wave from", each, false) + starts("; undecided:", each, null);
        if (captured == 0 && each.contains(false)) {
            log.warn(line + ". Raise its strength, duration or size, or pace later.");
        } else if (!each.isEmpty()) {
            log.note(line);
        }
    }

    private String starts(String lead, List<@Nullable Boolean> each, @Nullable Boolean verdict) {
        List<String> times = IntStream.range(0, each.size())
                .filter(pulse -> Objects.equals(each.get(pulse), verdict))
                .mapToObj(pulse -> Numbers.brief(capture.start(pulse)))
                .toList();
        if (times.isEmpty()) {
            return "";
        }
        return lead + (times.size() == 1 ? " that at " : " those at ")
                + String.join(", ", times.subList(0, Math.min(times.size(), MAX_LISTED))) + " ms"
                + (times.size() > MAX_LISTED ? " and " + (times.size() - MAX_LISTED) + " more" : "");
    }
}
