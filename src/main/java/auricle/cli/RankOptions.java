package auricle.cli;

import auricle.comm.Communicator;
import auricle.comm.Lifeline;
import auricle.comm.MpjRanks;
import auricle.comm.Outcome;
import auricle.comm.ThreadRanks;
import auricle.input.BadInputException;
import auricle.input.Place;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose a command's ranks, and the start of those ranks. A picocli mixin. */
final class RankOptions {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private enum Transport {
        THREADS(4096),
        MPJ(Math.max(64, 2 * CORES));

        private final int mostRanks;

        Transport(int mostRanks) {
            this.mostRanks = mostRanks;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--np",
            paramLabel = "N",
            description = "The number of ranks. Default: one a core, or fewer for a tiny mesh.")
    private @Nullable Integer ranks;

    @Option(
            names = "--mpi",
            paramLabel = "threads|mpj",
            description = "Ranks are threads of one process (the default), or processes joined by MPJ Express.")
    private String transport = Transport.THREADS.toString();

    String transport() {
        return chosen().toString();
    }

    /**
     * Whether this process is one rank, started by {@link #run} in another. It has run the same command line from the
     * top, so work outside the body that must happen once is done only where this is false.
     */
    boolean isStartedRank() {
        return Lifeline.current().isPresent();
    }

    /**
     * Runs the body on every rank, and throws the first failure. A command calls this once.
     *
     * @param defaultRanks asked only without {@code --np}, and never in a started rank
     */
    void run(IntSupplier defaultRanks, Consumer<Communicator> body) {
        if (isStartedRank()) {
            body.accept(MpjRanks.join(Lifeline.current().orElseThrow()));
            return;
        }
        switch (chosen()) {
            case THREADS -> ThreadRanks.run(count(defaultRanks), body);
            case MPJ -> launchMpj(count(defaultRanks));
        }
    }

    private Transport chosen() {
        for (Transport known : Transport.values()) {
            if (known.toString().equalsIgnoreCase(transport)) {
                return known;
            }
        }
        throw new BadInputException(Place.of("--mpi " + transport), "unknown transport", "Use threads or mpj.");
    }

    private int count(IntSupplier defaultRanks) {
        int most = chosen().mostRanks;
        if (ranks == null) {
            return Math.clamp(defaultRanks.getAsInt(), 1, most);
        }
        if (ranks < 1 || ranks > most) {
            throw new BadInputException(
                    Place.of("--np " + ranks),
                    "the number of ranks must be from 1 to " + most + " with --mpi " + transport(),
                    "This machine has " + CORES + " cores.");
        }
        return ranks;
    }

    private void launchMpj(int count) {
        Path home = MpjRanks.home()
                .orElseThrow(() -> new BadInputException(
                        Place.of("--mpi mpj"),
                        "MPJ Express was not found",
                        "Set MPJ_HOME to the folder that holds lib/mpj.jar and conf/mpjexpress.conf,"
                                + " or unset it and run launch/tools."));
        Outcome outcome = MpjRanks.launch(home, count, thisCommand(count));
        if (outcome.failed()) {
            throw new Failures.Reported(outcome);
        }
    }

    /** This process's own command line, for a JVM that shares the cores with the other ranks. */
    private List<String> thisCommand(int count) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-XX:ParallelGCThreads=" + Math.max(1, CORES / count));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of(VectorModule.OPTION, "--enable-native-access=ALL-UNNAMED"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.add(spec.root().userObject().getClass().getName());
        command.addAll(spec.root().commandLine().getParseResult().originalArgs());
        return command;
    }
}
