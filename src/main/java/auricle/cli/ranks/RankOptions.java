package auricle.cli.ranks;

import auricle.comm.launch.HostList;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.RankJvm;
import auricle.cli.Failures;
import auricle.comm.Communicator;
import auricle.comm.control.ExitStatus;
import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.RankProcess;
import auricle.comm.launch.Supervisor;
import auricle.comm.mpj.MpjTransport;
import auricle.comm.threads.ThreadRanks;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose a command's ranks, and the start of those ranks. A picocli mixin. */
public final class RankOptions {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Set<String> PASSED_ON =
            Set.of("AURICLE_METIS", "AURICLE_MPI_LIBRARY", "AURICLE_TRACE", "LANG", "LC_ALL");

    private enum Transport {
        THREADS(4096),
        /** The addresses of all ranks must fit one string of 64 KiB. */
        MPJ(1024, LaunchMethod.LOCAL, LaunchMethod.SSH, LaunchMethod.SRUN, LaunchMethod.MPJRUN),
        NATIVE(1 << 20, LaunchMethod.MPIRUN, LaunchMethod.SRUN);

        private final int mostRanks;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<LaunchMethod> starts;

        Transport(int mostRanks, LaunchMethod... starts) {
            this.mostRanks = mostRanks;
            this.starts = List.of(starts);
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
            paramLabel = "threads|mpj|native",
            description = "Ranks are threads of one process (the default), or processes joined by MPJ Express"
                    + " or by a native MPI library.")
    private @Nullable String transport;

    @Option(names = "--hosts", paramLabel = "FILE", description = "A machines file: the hosts to run the ranks on.")
    private @Nullable Path hostFile;

    @Option(
            names = "--start",
            paramLabel = "HOW",
            description = "What starts the processes: local, ssh, srun, mpirun or mpjrun. Default: mpirun for native;"
                    + " else ssh with --hosts, and srun in a Slurm job of several hosts.")
    private @Nullable LaunchMethod start;

    public String transport() {
        return chosen().toString();
    }

    /**
     * Whether this process is one rank of a job. It has run the same command line from the top as all the others, so
     * work outside the body that must happen once is done only where this is false.
     */
    public boolean isStartedRank() {
        return RankProcess.current().isPresent();
    }

    /**
     * Runs the body on every rank, and throws the first failure. A command calls this once.
     *
     * @param defaultRanks asked only without {@code --np}, and never in a started rank
     */
    public void run(IntSupplier defaultRanks, Consumer<Communicator> body) {
        Transport chosen = chosen();
        if (isStartedRank()) {
            body.accept(join(RankProcess.current().orElseThrow()));
        } else if (chosen == Transport.THREADS) {
            if (hostFile != null || start != null) {
                throw new BadInputException(
                        SourceLocation.of("--mpi threads"),
                        "--hosts and --start are for processes",
                        "Use mpj or native.");
            }
            ThreadRanks.run(count(defaultRanks, chosen.mostRanks), body);
        } else {
            launch(chosen, defaultRanks);
        }
    }

    private Communicator join(RankProcess member) {
        Communicator comm = member.communicator();
        String fix = "Leave it out: the launcher decides.";
        if (member.overMpj() != (chosen() == Transport.MPJ) || chosen() == Transport.THREADS) {
            throw new BadInputException(
                    SourceLocation.of("--mpi " + transport), "the job was started for another transport", fix);
        }
        if (ranks != null && ranks != comm.size()) {
            throw new BadInputException(
                    SourceLocation.of("--np " + ranks), "the job was started with " + comm.size() + " ranks", fix);
        }
        if (!member.supervised() && (hostFile != null || start != null)) {
            throw new BadInputException(
                    SourceLocation.of(start == null ? "--hosts" : "--start"),
                    "the ranks have been started already",
                    fix);
        }
        return comm;
    }

    private Transport chosen() {
        if (transport == null) {
            Transport implied = start == LaunchMethod.MPIRUN ? Transport.NATIVE : Transport.MPJ;
            return RankProcess.current()
                    .map(member -> member.overMpj() ? Transport.MPJ : Transport.NATIVE)
                    .orElse(hostFile == null && start == null ? Transport.THREADS : implied);
        }
        for (Transport known : Transport.values()) {
            if (known.toString().equalsIgnoreCase(transport)) {
                return known;
            }
        }
        throw new BadInputException(
                SourceLocation.of("--mpi " + transport), "unknown transport", "Use threads, mpj or native.");
    }

    private LaunchMethod start(Transport chosen) {
        if (start == null) {
            LaunchMethod withoutHosts = RankStarter.onSlurmHosts() ? LaunchMethod.SRUN : LaunchMethod.LOCAL;
            return chosen == Transport.NATIVE
                    ? LaunchMethod.MPIRUN
                    : hostFile != null ? LaunchMethod.SSH : withoutHosts;
        }
        SourceLocation place = SourceLocation.of("--start " + start);
        if (!chosen.starts.contains(start)) {
            throw new BadInputException(place, "not for --mpi " + chosen, "Use one of " + chosen.starts + ".");
        }
        if (hostFile == null && start == LaunchMethod.SSH) {
            throw new BadInputException(place, "no hosts were given", "Name a machines file with --hosts.");
        }
        if (hostFile != null && (start == LaunchMethod.LOCAL || start == LaunchMethod.SRUN)) {
            throw new BadInputException(place, "this start takes no --hosts", "Leave out one of the two.");
        }
        return start;
    }

    private int count(IntSupplier defaultRanks, int most) {
        if (ranks == null) {
            return Math.clamp(defaultRanks.getAsInt(), 1, most);
        }
        if (ranks < 1 || ranks > most) {
            throw new BadInputException(
                    SourceLocation.of("--np " + ranks),
                    "the number of ranks must be from 1 to " + most + " with --mpi " + transport(),
                    "This machine has " + CORES + " cores.");
        }
        return ranks;
    }

    private void launch(Transport chosen, IntSupplier defaultRanks) {
        LaunchMethod how = start(chosen);
        Optional<HostList> hosts = Optional.ofNullable(hostFile).map(HostList::read);
        String tasks = System.getenv().getOrDefault("SLURM_NTASKS", "");
        boolean bySlurm = (how == LaunchMethod.SRUN || how == LaunchMethod.MPIRUN) && tasks.matches("\\d{1,9}");
        IntSupplier usual =
                hosts.isPresent() ? hosts.get()::total : bySlurm ? () -> Integer.parseInt(tasks) : defaultRanks;
        boolean here = hosts.isEmpty()
                && how != LaunchMethod.SRUN
                && !(how == LaunchMethod.MPIRUN && RankStarter.inAllocation());
        int count = count(usual, here ? Math.max(64, 2 * CORES) : chosen.mostRanks);

        Map<String, String> settings = new TreeMap<>(System.getenv());
        settings.keySet().retainAll(PASSED_ON);
        LaunchConfig.Library library = LaunchConfig.Library.NATIVE;
        if (chosen == Transport.MPJ) {
            settings.put(MpjTransport.HOME, mpjHome().toString());
            library = how == LaunchMethod.MPJRUN ? LaunchConfig.Library.MPJRUN : LaunchConfig.Library.MPJ;
        }
        List<String> program =
                new ArrayList<>(List.of(spec.root().userObject().getClass().getName()));
        program.addAll(spec.root().commandLine().getParseResult().originalArgs());
        RankStarter starter =
                new RankStarter(how, count, hosts.map(all -> all.spread(count)), new RankJvm(program), settings);
        ExitStatus outcome = Supervisor.run(count, library, starter);
        if (outcome.failed()) {
            throw new Failures.Reported(outcome);
        }
    }

    private static Path mpjHome() {
        return MpjTransport.home()
                .orElseThrow(() -> new BadInputException(
                        SourceLocation.of("--mpi mpj"),
                        "MPJ Express was not found",
                        "Set MPJ_HOME to the folder that holds lib/mpj.jar and conf/mpjexpress.conf,"
                                + " or unset it and run launch/tools."));
    }
}
