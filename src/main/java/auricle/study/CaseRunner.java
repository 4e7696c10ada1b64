package auricle.study;

import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.monitor.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs a case with changed settings, and gives back its summary. Each run has a process of its own, so that none
 * inherits compiled code or garbage from another, and any transport will do.
 */
public final class CaseRunner {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    private final List<String> command;
    private final List<String> options;

    /**
     * Takes the command and options that all runs share.
     *
     * @param command starts the {@code run} command on the case, with the settings that all runs share
     * @param options more options of {@code run}, such as the transport
     */
    public CaseRunner(List<String> command, List<String> options) {
        this.command = command;
        this.options = options;
    }

    /**
     * The run's messages go to standard error, and its failure is thrown.
     *
     * @param settings each a KEY=VALUE, which overrides those shared
     */
    public Summary run(List<String> settings, int ranks, Path folder) {
        return attempt(settings, ranks, folder).orElseThrow(() -> unfinished(folder, FAILED));
    }

    /**
     * Runs as {@link #run} does, but returns empty if the run failed, as by blowing up. A refused or stopped run
     * throws.
     */
    public Optional<Summary> attempt(List<String> settings, int ranks, Path folder) {
        List<String> arguments = new ArrayList<>(command);
        settings.forEach(setting -> arguments.add("--set=" + setting));
        arguments.addAll(List.of("--np=" + ranks, "--out=" + folder));
        arguments.addAll(options);
        try {
            int status = await(new ProcessBuilder(arguments).inheritIO().start());
            Path summary = folder.resolve(Summary.FILE);
            if (status == BAD_INPUT) {
                throw new BadInputException(
                        SourceLocation.of(folder), "this run was refused", "See the message above.");
            }
            if (status == FAILED) {
                return Optional.empty();
            }
            if (status != 0 || !Files.exists(summary)) {
                throw unfinished(folder, status);
            }
            return Optional.of(Summary.fromJson(Files.readString(summary)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static RunFailedException unfinished(Path folder, int status) {
        return new RunFailedException("The run in " + folder + " did not finish (status " + status + ").");
    }

    /** A signal that ends this process ends the run first. */
    private static int await(Process process) {
        Thread shutdownHook = new Thread(() -> {
            process.destroy();
            process.onExit().join();
        });
        Runtime.getRuntime().addShutdownHook(shutdownHook);
        int status = process.onExit().join().exitValue();
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException _) {
            // This process is ending already.
        }
        return status;
    }
}
