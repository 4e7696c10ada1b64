package auricle.study.pod;

import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.monitor.RunLog;
import auricle.report.Figure;
import auricle.report.LinePlot;
import auricle.store.BasisStore;
import auricle.store.CsvFile;
import auricle.store.OutputFolder;
import auricle.store.StoredSeries;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A proper orthogonal decomposition of the frames of some runs, and its error on others.
 *
 * @param oversampling the random samples beyond the modes
 * @param iterations the power iterations
 */
public record Pod(
        List<StoredSeries> training, List<StoredSeries> tests, int modes, int oversampling, int iterations, int seed) {
    /** Matches the names of the files that a decomposition writes. */
    public static final String FILES =
            "basis\\.(h5|xdmf)|mesh\\.h5|singular-values\\.csv|projection-error\\.csv|pod\\.(svg|png)";

    /** Returns the runs in a folder: its own, or else those of its sweep. */
    public static List<StoredSeries> runsIn(Path folder, String field) {
        List<Path> swept = Stream.iterate(1, run -> run + 1)
                .map(run -> folder.resolve("run-" + run))
                .takeWhile(Files::isDirectory)
                .toList();
        return (swept.isEmpty() ? List.of(folder) : swept)
                .stream().map(run -> new StoredSeries(run, "", field)).toList();
    }

    /** Checks the input before any folder is made. This is a collective operation. */
    public void check(Communicator comm) {
        SnapshotMatrix snapshots = new SnapshotMatrix(comm, training);
        tests.forEach(snapshots::requireSameMesh);
        requireMemory(snapshots, samples(snapshots));
        comm.barrier();
    }

    /** Writes the basis and the tables, and returns their plots. This is a collective operation. */
    public Figure run(Communicator comm, OutputFolder folder, RunLog log) {
        SnapshotMatrix snapshots = new SnapshotMatrix(comm, training);
        StoredSeries first = training.getFirst();
        int samples = samples(snapshots);
        log.note("Snapshots: " + Numbers.counted(snapshots.count(), "frame") + " of "
                + Numbers.counted(first.nodes(), "node") + ", from " + Numbers.counted(training.size(), "run"));
        RandomisedSvd svd = RandomisedSvd.of(comm, snapshots, Math.min(modes, samples), samples, iterations, seed);
        int count = svd.values().length;
        if (count == 0) {
            throw new BadInputException(
                    SourceLocation.of(first.folder()),
                    "the field is zero in every frame",
                    "Choose another field or run.");
        }
        if (count < modes) {
            log.warn("the snapshots span only " + Numbers.counted(count, "mode") + ".");
        }
        BasisStore.write(
                comm,
                folder.path(),
                first,
                snapshots.firstRow(),
                count,
                mode -> IntStream.range(0, snapshots.rows())
                        .mapToDouble(row -> svd.basis().get(row, mode))
                        .toArray());
        StringBuilder spectrum = new StringBuilder("mode,singular value,energy\n");
        double energy = 0;
        for (int mode = 0; mode < count; mode++) {
            energy += svd.values()[mode] * svd.values()[mode] / svd.total();
            spectrum.append(mode + 1 + "," + Numbers.brief(svd.values()[mode]) + "," + Numbers.brief(energy) + "\n");
        }
        log.note(Numbers.counted(count, "mode") + ", with " + Numbers.rounded(100 * energy, 6) + "% of the energy");
        StringBuilder table = new StringBuilder("run,time (ms),error,error of the frame\n");
        List<LinePlot.Line> errors =
                tests.stream().map(test -> errors(comm, svd, test, table, log)).toList();
        if (comm.rank() == 0) {
            folder.writeText("singular-values.csv", spectrum.toString());
            if (!tests.isEmpty()) {
                folder.writeText("projection-error.csv", table.toString());
            }
        }
        var values = new LinePlot(
                new LinePlot.Axis("mode", LinePlot.Scale.LINEAR),
                new LinePlot.Axis("singular value", LinePlot.Scale.LOG10),
                List.of(new LinePlot.Line(
                        "training",
                        IntStream.rangeClosed(1, count).asDoubleStream().toArray(),
                        svd.values())));
        var overTime = new LinePlot(
                new LinePlot.Axis("time (ms)", LinePlot.Scale.LINEAR),
                new LinePlot.Axis("projection error", LinePlot.Scale.LINEAR),
                errors);
        return new Figure(
                "POD with " + Numbers.counted(count, "mode"),
                tests.isEmpty() ? List.of(values) : List.of(values, overTime));
    }

    /** Errors are relative to the run's root mean square norm, since the norm of a frame at rest may be zero. */
    private static LinePlot.Line errors(
            Communicator comm, RandomisedSvd svd, StoredSeries test, StringBuilder table, RunLog log) {
        double[][] squares = svd.squaredErrors(comm, new SnapshotMatrix(comm, List.of(test)));
        double mean = Arrays.stream(squares[1]).average().orElse(0);
        double[] errors = Arrays.stream(squares[0])
                .map(square -> square == 0 ? 0 : Math.sqrt(square / mean))
                .toArray();
        String name = test.folder().toString();
        for (int frame = 0; frame < errors.length; frame++) {
            double own = squares[0][frame] == 0 ? 0 : Math.sqrt(squares[0][frame] / squares[1][frame]);
            table.append(CsvFile.text(name) + "," + Numbers.brief(test.time(frame)) + ","
                    + Numbers.rounded(errors[frame], 8) + "," + Numbers.rounded(own, 8) + "\n");
        }
        log.note("Projection error of " + name + ": "
                + Numbers.rounded(Arrays.stream(errors).average().orElse(0), 3) + " on average, "
                + Numbers.rounded(Arrays.stream(errors).max().orElse(0), 3) + " at most");
        return new LinePlot.Line(
                name, IntStream.range(0, errors.length).mapToDouble(test::time).toArray(), errors);
    }

    private int samples(SnapshotMatrix snapshots) {
        return (int) Math.min(
                modes + oversampling,
                Math.min(snapshots.count(), training.getFirst().nodes()));
    }

    /**
     * A rank holds about five matrices with a column for each sample, and a row for each of its nodes or for each
     * frame.
     */
    private void requireMemory(SnapshotMatrix snapshots, int samples) {
        double entries = (double) Math.max(snapshots.rows(), snapshots.count()) * samples;
        if (entries > Integer.MAX_VALUE - 8
                || 5 * Double.BYTES * entries > (double) Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    SourceLocation.of("--modes " + modes),
                    "a rank would need about " + Numbers.rounded(5 * Double.BYTES * entries / (1 << 30), 2)
                            + " GiB, more than it can have",
                    "Ask for fewer modes, use more processes, or raise the limit, as in AURICLE_JAVA_OPTIONS=-Xmx64g.");
        }
    }
}
