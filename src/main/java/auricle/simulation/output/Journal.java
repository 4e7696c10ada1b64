package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.report.Chart;
import auricle.report.Report;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.RunLog;
import auricle.store.OutputFolder;
import auricle.tissue.time.Tissue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Passes on what a run says, and keeps it with the solver's course for the report. */
public final class Journal implements RunLog {
    private static final int MOST_SAMPLES = 400;

    private final RunLog observer;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The time, the steps, the iterations and the seconds so far. */
    private final List<double[]> samples = new ArrayList<>();

    /** Only rank 0's observer is called. */
    public Journal(Communicator comm, RunLog observer) {
        this.observer = comm.rank() == 0 ? observer : RunLog.SILENT;
    }

    @Override
    public void note(String text) {
        notes.add(text);
        observer.note(text);
    }

    @Override
    public void warn(String text) {
        warnings.add(text);
        observer.warn(text);
    }

    @Override
    public void progress(int step, int steps) {
        observer.progress(step, steps);
    }

    /** Sees the tissue at every step, out of so many. */
    public void sample(Tissue tissue, int steps) {
        if (samples.isEmpty() || tissue.steps() % Math.ceilDiv(steps, MOST_SAMPLES) == 0) {
            double iterations = tissue.effort().meanIterations() * tissue.steps();
            samples.add(new double[] {tissue.time(), tissue.steps(), iterations, System.nanoTime() * 1e-9});
        }
    }

    /** Collective. Ends a run's folder with its report and then its summary. */
    public Summary finish(OutputFolder folder, Case problem, Geometry heart, Summary summary) {
        if (summary.activation().last() == null) {
            warn("no node was activated. Check the stimuli, and output.activation_threshold.");
        }
        long[] myocardium = heart.regions().census().tags(heart.domain()::isMyocardium);
        if (heart.subdomain().comm().rank() == 0) {
            List<Chart> solver = samples.size() < 2
                    ? List.of()
                    : List.of(chart("Iterations a step", 2, 1), chart("Milliseconds a step", 3, 1000));
            var report = new Report(
                    String.valueOf(problem.file().getFileName()),
                    problem.resolvedToml(),
                    summary.toJson(),
                    notes,
                    warnings,
                    tag -> Arrays.binarySearch(myocardium, tag) >= 0,
                    solver);
            folder.writeText("report.html", report.html(folder.path()));
            folder.writeText("summary.json", summary.toJson());
        }
        return summary;
    }

    private Chart chart(String title, int column, double factor) {
        return Chart.of(
                "Solver",
                title,
                List.of("mean"),
                samples.size() - 1,
                IntStream.range(1, samples.size()).mapToObj(k -> {
                    double[] now = samples.get(k);
                    double[] before = samples.get(k - 1);
                    return new double[] {now[0], factor * (now[column] - before[column]) / (now[1] - before[1])};
                }));
    }
}
