package auricle.api;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.comm.RunFailedException;
import auricle.comm.threads.ThreadRanks;
import auricle.input.BadInputException;
import auricle.monitor.Monitor;
import auricle.monitor.RunLog;
import auricle.monitor.Summary;
import auricle.simulation.Simulation;
import auricle.simulation.output.Deadline;
import auricle.simulation.output.RunOptions;
import auricle.simulation.output.StepWatcher;
import auricle.simulation.setup.Geometry;
import auricle.store.OutputFolder;
import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A case, and how to run it. It is immutable: each method that changes something returns a new one.
 *
 * <p>The JVM needs the options {@code --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED}.
 */
public final class Experiment {
    private final Function<List<String>, Case> reader;
    private final List<String> settings;
    private final int ranks;
    private final List<Consumer<Step>> watchers;

    private Experiment(
            Function<List<String>, Case> reader, List<String> settings, int ranks, List<Consumer<Step>> watchers) {
        this.reader = reader;
        this.settings = settings;
        this.ranks = ranks;
        this.watchers = watchers;
    }

    /**
     * Starts from a case file, which is read when the experiment is run.
     *
     * @param file a TOML case, or an openCARP {@code .par} file
     * @return the experiment, on one rank
     */
    public static Experiment read(Path file) {
        return new Experiment(settings -> CaseReader.read(file, settings, Optional.empty()), List.of(), 1, List.of());
    }

    /**
     * Starts from the text of a case, which may be empty and then built by {@link #set}.
     *
     * @param toml the case, whose paths are relative to the working folder
     * @return the experiment, on one rank
     */
    public static Experiment parse(String toml) {
        return new Experiment(settings -> CaseReader.parse(toml, settings), List.of(), 1, List.of());
    }

    /**
     * Changes one value, as {@code --set} does.
     *
     * @param key a dotted path, such as {@code tissue[0].cell}
     * @param value a number, a text such as {@code "0.1 S/m"}, or a {@link List} or {@link Map} of these
     * @return the changed experiment
     */
    public Experiment set(String key, Object value) {
        return new Experiment(reader, with(settings, key + "=" + toml(value)), ranks, watchers);
    }

    /**
     * Chooses the number of ranks, which are threads.
     *
     * @param count 1 or more
     * @return the changed experiment
     */
    public Experiment ranks(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a run needs a rank, not " + count);
        }
        return new Experiment(reader, settings, count, watchers);
    }

    /**
     * Adds a watcher. It is called at time 0 and after each step, on one thread, while the run waits. An eikonal run
     * has no steps.
     *
     * @param watcher a callback that must not keep the step; an exception that it throws ends the run
     * @return the changed experiment
     */
    public Experiment onStep(Consumer<Step> watcher) {
        return new Experiment(reader, settings, ranks, with(watchers, watcher));
    }

    /**
     * Runs to the end, and writes the usual output.
     *
     * @param folder the output folder, which is created if it is missing and must not hold an earlier run
     * @return the run's results
     * @throws IllegalArgumentException if the case or the folder is refused; the message gives the location, cause and
     *     fix
     * @throws IllegalStateException if the run fails, for example by blowing up
     */
    public Result run(Path folder) {
        try {
            Case problem = reader.apply(settings);
            List<String> warnings = new ArrayList<>();
            StepWatcher gathering = new StepWatcher((index, time, voltage, probes) -> {
                Step step = new Step(index, time, voltage, probes);
                watchers.forEach(watcher -> watcher.accept(step));
            });
            var destination = new RunOptions.Destination(Optional.of(folder), "case", OutputFolder.Earlier.REFUSED);
            List<Function<Geometry, Monitor>> monitors = watchers.isEmpty() ? List.of() : List.of(gathering::on);
            Summary summary = ThreadRanks.call(ranks, comm -> {
                        var options = new RunOptions(Optional.of(destination), "threads", Deadline.none(), monitors);
                        return Simulation.run(comm, problem, RunLog.warningsTo(warnings::add), options)
                                .orElseThrow();
                    })
                    .getFirst()
                    .summary();
            return new Result(folder, summary.numbers(), warnings);
        } catch (BadInputException refusal) {
            throw new IllegalArgumentException(refusal.getMessage(), refusal);
        } catch (RunFailedException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }

    private static <T> List<T> with(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    /** A JSON string is a TOML one too. */
    private static String toml(Object value) {
        return switch (value) {
            case Number number -> number.toString();
            case List<?> items -> items.stream().map(Experiment::toml).collect(Collectors.joining(", ", "[", "]"));
            case Map<?, ?> table ->
                table.entrySet().stream()
                        .map(entry -> toml(entry.getKey().toString()) + " = " + toml(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            default -> new Gson().toJson(value.toString());
        };
    }
}
