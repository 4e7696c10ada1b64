package auricle.cli;

import auricle.comm.Communicator;
import auricle.comm.Invitation;
import auricle.comm.Member;
import auricle.comm.MpjRanks;
import auricle.comm.Outcome;
import auricle.comm.Supervisor;
import auricle.comm.ThreadRanks;
import auricle.input.BadInputException;
import auricle.input.Place;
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
final class RankOptions {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Set<String> PASSED_ON =
            Set.of("AURICLE_METIS", "AURICLE_MPI_LIBRARY", "AURICLE_TRACE", "LANG", "LC_ALL");

    private enum Transport {
        THREADS(4096),
        /** The addresses of all ranks must fit one string of 64 KiB. */
        MPJ(1024, Start.LOCAL, Start.SSH, Start.SRUN, Start.MPJRUN),
        NATIVE(1 << 20, Start.MPIRUN, Start.SRUN);

        private final int mostRanks;

        @SuppressWarnings("ImmutableEnumChecker")
        private final List<Start> starts;

        Transport(int mostRanks, Start... starts) {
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
    private @Nullable Start start;

    String transport() {
        return chosen().toString();
    }

    /**
     * Whether this process is one rank of a job. It has run the same command line from the top as all the others, so
     * work outside the body that must happen once is done only where this is false.
     */
    boolean isStartedRank() {
        return Member.current().isPresent();
    }

    /**
     * Runs the body on every rank, and throws the first failure. A command calls this once.
     *
     * @param defaultRanks asked only without {@code --np}, and never in a started rank
     */
    void run(IntSupplier defaultRanks, Consumer<Communicator> body) {
        Transport chosen = chosen();
        if (isStartedRank()) {
            body.accept(join(Member.current().orElseThrow()));
        } else if (chosen == Transport.THREADS) {
            if (hostFile != null || start != null) {
                throw new BadInputException(
                        Place.of("--mpi threads"), "--hosts and --start are for processes", "Use mpj or native.");
            }
            ThreadRanks.run(count(defaultRanks, chosen.mostRanks), body);
        } else {
            launch(chosen, defaultRanks);
        }
    }

    private Communicator join(Member member) {
        Communicator comm = member.communicator();
        String fix = "Leave it out: the launcher decides.";
        if (member.overMpj() != (chosen() == Transport.MPJ) || chosen() == Transport.THREADS) {
            throw new BadInputException(
                    Place.of("--mpi " + transport), "the job was started for another transport", fix);
        }
        if (ranks != null && ranks != comm.size()) {
            throw new BadInputException(
                    Place.of("--np " + ranks), "the job was started with " + comm.size() + " ranks", fix);
        }
        if (!member.supervised() && (hostFile != null || start != null)) {
            throw new BadInputException(
                    Place.of(start == null ? "--hosts" : "--start"), "the ranks have been started already", fix);
        }
        return comm;
    }

    private Transport chosen() {
        if (transport == null) {
            Transport implied = start == Start.MPIRUN ? Transport.NATIVE : Transport.MPJ;
            return Member.current()
                    .map(member -> member.overMpj() ? Transport.MPJ : Transport.NATIVE)
                    .orElse(hostFile == null && start == null ? Transport.THREADS : implied);
        }
        for (Transport known : Transport.values()) {
            if (known.toString().equalsIgnoreCase(transport)) {
                return known;
            }
        }
        throw new BadInputException(Place.of("--mpi " + transport), "unknown transport", "Use threads, mpj or native.");
    }

    private Start start(Transport chosen) {
        if (start == null) {
            Start withoutHosts = RankStarter.onSlurmHosts() ? Start.SRUN : Start.LOCAL;
            return chosen == Transport.NATIVE ? Start.MPIRUN : hostFile != null ? Start.SSH : withoutHosts;
        }
        Place place = Place.of("--start " + start);
        if (!chosen.starts.contains(start)) {
            throw new BadInputException(place, "not for --mpi " + chosen, "Use one of " + chosen.starts + ".");
        }
        if (hostFile == null && start == Start.SSH) {
            throw new BadInputException(place, "no hosts were given", "Name a machines file with --hosts.");
        }
        if (hostFile != null && (start == Start.LOCAL || start == Start.SRUN)) {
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
                    Place.of("--np " + ranks),
                    "the number of ranks must be from 1 to " + most + " with --mpi " + transport(),
                    "This machine has " + CORES + " cores.");
        }
        return ranks;
    }

    private void launch(Transport chosen, IntSupplier defaultRanks) {
        Start how = start(chosen);
        Optional<Hosts> hosts = Optional.ofNullable(hostFile).map(Hosts::read);
        String tasks = System.getenv().getOrDefault("SLURM_NTASKS", "");
        boolean bySlurm = (how == Start.SRUN || how == Start.MPIRUN) && tasks.matches("\\d{1,9}");
        IntSupplier usual =
                hosts.isPresent() ? hosts.get()::total : bySlurm ? () -> Integer.parseInt(tasks) : defaultRanks;
        boolean here = hosts.isEmpty() && how != Start.SRUN && !(how == Start.MPIRUN && RankStarter.inAllocation());
        int count = count(usual, here ? Math.max(64, 2 * CORES) : chosen.mostRanks);

        Map<String, String> settings = new TreeMap<>(System.getenv());
        settings.keySet().retainAll(PASSED_ON);
        Invitation.Library library = Invitation.Library.NATIVE;
        if (chosen == Transport.MPJ) {
            settings.put(MpjRanks.HOME, mpjHome().toString());
            library = how == Start.MPJRUN ? Invitation.Library.MPJRUN : Invitation.Library.MPJ;
        }
        List<String> program =
                new ArrayList<>(List.of(spec.root().userObject().getClass().getName()));
        program.addAll(spec.root().commandLine().getParseResult().originalArgs());
        RankStarter starter =
                new RankStarter(how, count, hosts.map(all -> all.spread(count)), new RankJvm(program), settings);
        Outcome outcome = Supervisor.run(count, library, starter);
        if (outcome.failed()) {
            throw new Failures.Reported(outcome);
        }
    }

    private static Path mpjHome() {
        return MpjRanks.home()
                .orElseThrow(() -> new BadInputException(
                        Place.of("--mpi mpj"),
                        "MPJ Express was not found",
                        "Set MPJ_HOME to the folder that holds lib/mpj.jar and conf/mpjexpress.conf,"
                                + " or unset it and run launch/tools."));
    }
}
