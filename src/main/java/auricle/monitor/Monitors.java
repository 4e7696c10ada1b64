package auricle.monitor;

import auricle.partition.SavedState;
import auricle.store.OutputFolder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Several monitors as one, called in their order. The calls of each step allocate nothing. */
public final class Monitors implements Monitor {
    private final Monitor[] monitors;

    /** A run that is advanced in several stretches comes to the step between two of them twice. */
    private int recordedStep = -1;

    private long recordNanos;

    public Monitors(List<? extends Monitor> monitors) {
        this.monitors = monitors.toArray(Monitor[]::new);
    }

    /** The time that this rank has spent in {@link #record}. */
    public double recordSeconds() {
        return recordNanos * 1e-9;
    }

    @Override
    public void restore(SavedState.Reader saved) {
        recordedStep = -1;
        each(monitor -> monitor.restore(saved));
    }

    @Override
    public void open(OutputFolder folder) {
        each(monitor -> monitor.open(folder));
    }

    @Override
    public void record(Solution solution) {
        if (solution.step() != recordedStep) {
            recordedStep = solution.step();
            long began = System.nanoTime();
            for (Monitor monitor : monitors) {
                monitor.record(solution);
            }
            recordNanos += System.nanoTime() - began;
        }
    }

    @Override
    public boolean stopsRun() {
        boolean stops = false;
        for (Monitor monitor : monitors) {
            stops |= monitor.stopsRun();
        }
        return stops;
    }

    @Override
    public boolean needsAllFieldsAt(int step) {
        boolean needs = false;
        for (Monitor monitor : monitors) {
            needs |= monitor.needsAllFieldsAt(step);
        }
        return needs;
    }

    @Override
    public void afterStep(Solution solution) {
        for (Monitor monitor : monitors) {
            monitor.afterStep(solution);
        }
    }

    @Override
    public void save(SavedState.Writer saved) {
        each(monitor -> monitor.save(saved));
    }

    @Override
    public Map<String, double[]> maps() {
        Map<String, double[]> maps = new LinkedHashMap<>();
        each(monitor -> maps.putAll(monitor.maps()));
        return maps;
    }

    @Override
    public void finish() {
        each(Monitor::finish);
    }

    @Override
    public void summarise(Summary summary) {
        each(monitor -> monitor.summarise(summary));
    }

    @Override
    public void close() {
        each(Monitor::close);
    }

    private void each(Consumer<Monitor> call) {
        Arrays.asList(monitors).forEach(call);
    }
}
