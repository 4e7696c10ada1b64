package auricle.study.cell;

import auricle.cell.model.CellModel;
import auricle.cell.pacing.Pacing;
import auricle.cell.pacing.Pulse;
import auricle.cell.pacing.SingleCell;
import auricle.cell.pacing.VoltageTrace;
import auricle.input.Numbers;
import auricle.monitor.RunLog;
import auricle.report.LinePlot;
import auricle.report.NumberTable;
import com.google.gson.GsonBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A single cell after a train of beats.
 *
 * @param beats one row for each beat
 * @param trace the last beat, with the variables that were asked for
 */
public record PacedCell(SingleCell cell, Pacing pacing, Pacing.Beat last, NumberTable beats, NumberTable trace) {
    private static final int FORMAT = 1;

    /** The trace is sampled at this interval, in ms. */
    private static final double TRACE_INTERVAL = 0.1;

    private static final List<String> BEAT_COLUMNS =
            List.of("beat", "apd90 (ms)", "apd50 (ms)", "peak (mV)", "take-off (mV)", "cycle (ms)", "drift");

    /**
     * Paces for this many beats, or until one beat after the drift has fallen below the tolerance.
     *
     * @param variables those of the {@link CellModel#variableNames} that the trace records
     */
    public static PacedCell of(
            SingleCell cell, Pacing pacing, int count, double tolerance, List<String> variables, RunLog log) {
        List<double[]> rows = new ArrayList<>();
        double drift = Double.POSITIVE_INFINITY;
        while (rows.size() < count - 1 && drift >= tolerance) {
            log.progress(rows.size(), count);
            Pacing.Beat beat = pacing.beat(cell, () -> {});
            rows.add(row(rows.size() + 1, beat));
            drift = beat.drift();
        }
        List<String> columns = new ArrayList<>(List.of("time (ms)", "Vm (mV)"));
        List<DoubleSupplier> readings = new ArrayList<>(List.of(cell::time, cell::voltage));
        columns.addAll(variables);
        variables.forEach(name -> readings.add(cell.variable(name)));
        List<double[]> samples = new ArrayList<>();
        Runnable sampler = () -> {
            if (samples.isEmpty() || cell.time() - samples.getLast()[0] > 0.9999 * TRACE_INTERVAL) {
                samples.add(readings.stream()
                        .mapToDouble(DoubleSupplier::getAsDouble)
                        .toArray());
            }
        };
        sampler.run();
        Pacing.Beat last = pacing.beat(cell, sampler);
        rows.add(row(rows.size() + 1, last));
        return new PacedCell(
                cell, pacing, last, NumberTable.ofRows(BEAT_COLUMNS, rows), NumberTable.ofRows(columns, samples));
    }

    public int count() {
        return beats.column("beat").length;
    }

    /** The content of summary.json, which describes the last beat. */
    public String summary() {
        Pulse pulse = pacing.pulse();
        Map<String, @Nullable Object> stimulus = new LinkedHashMap<>();
        stimulus.put("source", pacing.source().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        stimulus.put("start", number(pulse.start()));
        stimulus.put("duration", number(pulse.duration()));
        stimulus.put("strength", number(pulse.mean(pulse.start(), pulse.start() + pulse.duration())));
        stimulus.put("period", pacing.source() == Pacing.Source.NONE ? null : number(pacing.period()));
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("format", FORMAT);
        summary.put("model", cell.model().name());
        summary.put("apd90", number(last.trace().apd(90)));
        summary.put("apd50", number(last.trace().apd(50)));
        summary.put("peak", number(last.trace().peak()));
        summary.put("take_off", number(last.trace().voltage()[0]));
        summary.put("max_dvdt", number(last.trace().steepestRise()));
        summary.put("captured", last.captured());
        summary.put("beats", count());
        summary.put("drift", number(last.drift()));
        summary.put("step", last.trace().dt());
        summary.put("stimulus", stimulus);
        summary.put("parameters", cell.model().parameters());
        return new GsonBuilder().serializeNulls().setPrettyPrinting().create().toJson(summary) + "\n";
    }

    /** Plots each column of the trace and, after a train, the APD of each beat. */
    public List<LinePlot> plots() {
        List<LinePlot> plots = new ArrayList<>();
        trace.columns().keySet().stream().skip(1).forEach(name -> plots.add(trace.plot("time (ms)", name)));
        if (count() > 1) {
            plots.add(beats.plot("beat", "apd90 (ms)"));
        }
        return plots;
    }

    private static double[] row(int number, Pacing.Beat beat) {
        VoltageTrace trace = beat.trace();
        return new double[] {
            number, trace.apd(90), trace.apd(50), trace.peak(), trace.voltage()[0], trace.duration(), beat.drift()
        };
    }

    private static @Nullable Double number(double value) {
        return Double.isFinite(value) ? Double.valueOf(Numbers.brief(value)) : null;
    }
}
