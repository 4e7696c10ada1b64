package auricle.simulation;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.comm.threads.ThreadRanks;
import auricle.monitor.RunLog;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.RunOptions;
import auricle.store.OutputFolder;
import auricle.store.StoredFields;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The output folder of a finished run, and what the run said. */
public record Run(Path folder, List<String> messages) {
    /** Runs the text of a case on thread ranks. */
    public static Run of(Path scratch, String toml, int ranks, String... settings) {
        try {
            return of(scratch, Files.writeString(scratch.resolve("case.toml"), toml), ranks, settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Run of(Path scratch, Path file, int ranks, String... settings) {
        Case problem = CaseReader.read(file, List.of(settings), Optional.empty());
        Run run = new Run(newFolder(scratch), new ArrayList<>());
        run.run(problem, ranks, OutputFolder.Earlier.REFUSED, () -> false, run.log());
        return run;
    }

    /** Goes on with this run, or begins it again if it has no checkpoint. It stops when the supplier says so. */
    public void resume(Case problem, int ranks, BooleanSupplier stop) {
        run(problem, ranks, OutputFolder.Earlier.RESUMED, stop, RunLog.SILENT);
    }

    private void run(Case problem, int ranks, OutputFolder.Earlier earlier, BooleanSupplier stop, RunLog log) {
        var destination = Optional.of(new RunOptions.Destination(Optional.of(folder), "case", earlier));
        ThreadRanks.run(
                ranks,
                comm -> Simulation.run(
                        comm,
                        problem,
                        log,
                        new RunOptions(destination, "threads", new Deadline(stop, Optional.empty()), List.of())));
    }

    /** Every number of the summary by its dotted path. */
    public Map<String, Double> numbers() {
        return auricle.monitor.Summary.fromJson(text("summary.json")).numbers();
    }

    public static Run in(Path folder) {
        return new Run(folder, List.of());
    }

    public SummaryFile summary() {
        return new GsonBuilder()
                .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                .create()
                .fromJson(text("summary.json"), SummaryFile.class);
    }

    public double activation(String probe) {
        return summary().activation(probe);
    }

    public StoredFields fields() {
        return new StoredFields(folder.resolve("fields.xdmf"));
    }

    public double[] lastFrame(String field) {
        return fields().pointArray(field, fields().frameCount() - 1);
    }

    public StoredFields maps() {
        return new StoredFields(folder.resolve("maps.xdmf"));
    }

    /** By element, as the run stored them. */
    public int[] tags() {
        try (HdfFile file = new HdfFile(folder.resolve("mesh.h5"))) {
            return (int[]) file.getDatasetByPath("/tags").getDataFlat();
        }
    }

    public String text(String file) {
        try {
            return Files.readString(folder.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path newFolder(Path scratch) {
        try {
            return Files.createTempDirectory(scratch, "out");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private RunLog log() {
        return new RunLog() {
            @Override
            public void note(String text) {
                messages.add(text);
            }

            @Override
            public void warn(String text) {
                messages.add("Warning: " + text);
            }

            @Override
            public void progress(int step, int steps) {}
        };
    }
}
