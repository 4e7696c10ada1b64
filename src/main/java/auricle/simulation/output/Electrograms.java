package auricle.simulation.output;

import auricle.casefile.Measurements.Electrogram;
import auricle.comm.Communicator;
import auricle.fem.PointInterpolation;
import auricle.partition.SavedState;
import auricle.simulation.setup.Probe;
import auricle.tissue.time.Tissue;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the electrograms after every step that solves for the potential, and keeps the extremes of each within its window. */
final class Electrograms implements Recorder {
    /** In ms: a step's time, which is a product, may miss the edge of a window by rounding. */
    private static final double SLACK = 1e-9;

    private final Electrogram[] leads;
    private final int[] used;
    private final Electrode[] electrodes;
    private final double[] shares;
    private final PointInterpolation[] points;
    private final double[] activation;
    private final SummedRows rows;
    private final double[] lowest;
    private final double[] highest;

    /** There must be a lead. The activation times change as the run goes. */
    Electrograms(
            Communicator comm,
            Path folder,
            List<Electrogram> leads,
            Map<Integer, Electrode> byIndex,
            List<Probe> probes,
            double[] activation) {
        used = byIndex.keySet().stream().mapToInt(index -> index).toArray();
        electrodes = byIndex.values().toArray(Electrode[]::new);
        shares = new double[Collections.max(byIndex.keySet()) + 1];
        this.leads = leads.toArray(Electrogram[]::new);
        this.activation = activation;
        points = probes.stream().map(Probe::point).toArray(PointInterpolation[]::new);
        lowest = new double[leads.size()];
        highest = new double[leads.size()];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        List<String> columns = leads.stream().map(lead -> lead.name() + " (mV)").toList();
        rows = new SummedRows(comm, folder, "electrograms", columns, leads.size(), this::widen);
    }

    /** After the signals, a row counts for each lead the probes that it still waits for. */
    @Override
    public void record(Tissue tissue) {
        if (!tissue.hasFreshPotential()) {
            return;
        }
        rows.beginRow(tissue.time());
        for (int k = 0; k < used.length; k++) {
            shares[used[k]] = electrodes[k].share(tissue);
        }
        for (Electrogram lead : leads) {
            rows.add(shares[lead.electrode()]
                    - (lead.reference().isPresent() ? shares[lead.reference().getAsInt()] : 0));
        }
        for (Electrogram lead : leads) {
            int waiting = 0;
            for (int k = 0; k < lead.until().size(); k++) {
                waiting += Double.isNaN(points[lead.until().get(k)].partialSum(activation)) ? 1 : 0;
            }
            rows.add(waiting);
        }
    }

    /** What has been flushed, by name. */
    Map<String, Summary.Amplitude> amplitudes() {
        Map<String, Summary.Amplitude> amplitudes = new LinkedHashMap<>();
        for (int k = 0; k < leads.length; k++) {
            amplitudes.put(leads[k].name(), Summary.Amplitude.between(lowest[k], highest[k]));
        }
        return amplitudes;
    }

    @Override
    public void flush() {
        rows.flush();
    }

    @Override
    public void save(SavedState.Writer saved) {
        rows.save(saved);
        saved.numbers("extremes/lowest", lowest);
        saved.numbers("extremes/highest", highest);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        rows.restore(saved);
        System.arraycopy(saved.numbers("extremes/lowest"), 0, lowest, 0, leads.length);
        System.arraycopy(saved.numbers("extremes/highest"), 0, highest, 0, leads.length);
    }

    @Override
    public void close() {}

    private void widen(double[] summed, int offset) {
        double time = summed[offset];
        for (int k = 0; k < leads.length; k++) {
            boolean waiting = leads[k].until().isEmpty() || summed[offset + 1 + leads.length + k] > 0;
            if (waiting && time >= leads[k].start() - SLACK && time <= leads[k].end() + SLACK) {
                lowest[k] = Math.min(lowest[k], summed[offset + 1 + k]);
                highest[k] = Math.max(highest[k], summed[offset + 1 + k]);
            }
        }
    }
}
