package auricle.cli.ranks;

import auricle.cli.common.ChildJvm;
import auricle.comm.Communicator;
import auricle.comm.launch.JobRequest;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.Placement;
import auricle.comm.launch.RankJvm;
import auricle.comm.launch.RankProcess;
import auricle.comm.launch.Transport;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin with the options that choose a command's ranks. It hands them to a {@link Transport}. */
public final class RankOptions {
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
    private @Nullable String transportName;

    @Option(names = "--hosts", paramLabel = "FILE", description = "A machines file: the hosts to run the ranks on.")
    private @Nullable Path hostFile;

    @Option(
            names = "--start",
            paramLabel = "HOW",
            description = "What starts the processes: local, ssh, srun, mpirun or mpjrun. Default: mpirun for native;"
                    + " else ssh with --hosts, and srun in a Slurm job of several hosts.")
    private @Nullable LaunchMethod launchMethod;

    /** Returns the name of the transport, for summary.json. */
    public String transport() {
        return chosenTransport().name();
    }

    /**
     * Tells whether this process is one rank of a job. Every such process runs the whole command, so work outside the
     * body that must happen once is done only where this is false.
     */
    public boolean isStartedRank() {
        return RankProcess.current().isPresent();
    }

    /**
     * Runs the body on every rank, and throws the first failure. A command calls this once.
     *
     * @param defaultRanks evaluated only without {@code --np}, and never in a started rank
     */
    public void run(IntSupplier defaultRanks, Consumer<Communicator> body) {
        Transport transport = chosenTransport();
        Optional<RankProcess> process = RankProcess.current();
        if (process.isPresent()) {
            body.accept(join(process.get(), transport));
        } else {
            RankJvm jvm =
                    ChildJvm.of(spec, spec.root().commandLine().getParseResult().originalArgs());
            transport.run(new JobRequest(Optional.ofNullable(ranks), defaultRanks, placement(), jvm), body);
        }
    }

    /** Connects to the other ranks, and refuses options that contradict how the job was started. */
    private Communicator join(RankProcess process, Transport transport) {
        Communicator comm = process.communicator();
        String fix = "Leave it out: the launcher decides.";
        if (!process.transport().equals(transport)) {
            throw new BadInputException(
                    SourceLocation.of("--mpi " + transportName), "the job was started for another transport", fix);
        }
        if (ranks != null && ranks != comm.size()) {
            throw new BadInputException(
                    SourceLocation.of("--np " + ranks), "the job was started with " + comm.size() + " ranks", fix);
        }
        if (!process.isSupervised() && !placement().isDefault()) {
            throw new BadInputException(
                    SourceLocation.of(launchMethod == null ? "--hosts" : "--start"),
                    "the ranks have been started already",
                    fix);
        }
        return comm;
    }

    private Transport chosenTransport() {
        return transportName != null
                ? Transports.named(transportName)
                : RankProcess.current().map(RankProcess::transport).orElseGet(() -> Transports.defaultFor(placement()));
    }

    private Placement placement() {
        return new Placement(Optional.ofNullable(hostFile), Optional.ofNullable(launchMethod));
    }
}
