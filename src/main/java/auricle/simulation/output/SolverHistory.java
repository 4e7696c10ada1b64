package auricle.simulation.output;

import auricle.monitor.Monitor;
import auricle.monitor.RunLog;
import auricle.monitor.Solution;
import auricle.report.Chart;
import auricle.tissue.discrete.SolverStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Shows a run's progress, and samples the cost of its steps for the report. */
final class SolverHistory implements Monitor {
    private static final int MAX_SAMPLES = 400;

    /** A sample of the cumulative iterations and seconds. */
    private record Sample(double time, int step, double iterations, double seconds) {}

    private final int steps;
    private final RunLog log;
    private final List<Sample> samples = new ArrayList<>();

    SolverHistory(int steps, RunLog log) {
        this.steps = steps;
        this.log = log;
    }

    @Override
    public void record(Solution solution) {
        if (samples.isEmpty() || solution.step() % Math.ceilDiv(steps, MAX_SAMPLES) == 0) {
            double iterations = (double) solution.part(SolverStatistics.class).iterations();
            samples.add(new Sample(solution.time(), solution.step(), iterations, System.nanoTime() * 1e-9));
        }
        log.progress(solution.step(), steps);
    }

    List<Chart> charts() {
        return samples.size() < 2
                ? List.of()
                : List.of(
                        chart("Iterations per step", Sample::iterations),
                        chart("Milliseconds per step", sample -> 1000 * sample.seconds()));
    }

    private Chart chart(String title, ToDoubleFunction<Sample> total) {
        return Chart.of(
                "Solver",
                title,
                List.of("mean"),
                samples.size() - 1,
                IntStream.range(1, samples.size()).mapToObj(k -> {
                    Sample now = samples.get(k);
                    Sample before = samples.get(k - 1);
                    double change = total.applyAsDouble(now) - total.applyAsDouble(before);
                    return new double[] {now.time(), change / (now.step() - before.step())};
                }));
    }
}
