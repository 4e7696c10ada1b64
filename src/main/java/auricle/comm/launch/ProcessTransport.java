package auricle.comm.launch;

import auricle.comm.Communicator;
import auricle.comm.control.ExitStatus;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A transport whose ranks are JVMs that a {@link Launcher} starts. A {@link Supervisor} aborts them over their control
 * connections, since a library's own abort cannot be relied on: that of MPJ Express does nothing.
 */
public abstract class ProcessTransport implements Transport {
    /** Each rank is a JVM, so a mistyped count could exhaust the memory of a single host. */
    private static final int MAX_LOCAL_RANKS =
            Math.max(64, 2 * Runtime.getRuntime().availableProcessors());

    private static final Set<String> FORWARDED_VARIABLES = Set.of("AURICLE_METIS", "AURICLE_TRACE", "LANG", "LC_ALL");

    private final int maxRanks;
    private final List<Launcher> launchers;

    protected ProcessTransport(int maxRanks, Launcher... launchers) {
        this.maxRanks = maxRanks;
        this.launchers = List.of(launchers);
    }

    /** Chooses the launcher if the user names none. */
    protected abstract LaunchMethod defaultMethod(boolean hasHostFile);

    /**
     * Returns the environment variables by which the ranks find the library.
     *
     * @throws BadInputException if the library is known to be missing
     */
    protected abstract Map<String, String> locateLibrary();

    /** Opens the service that the supervisor must offer the ranks as they start. */
    protected Rendezvous openRendezvous(LaunchPlan plan) throws IOException {
        return Rendezvous.NONE;
    }

    @Override
    public final boolean supports(Placement placement) {
        return placement.method().map(method -> launcher(method).isPresent()).orElse(true);
    }

    @Override
    public final void run(JobRequest request, Consumer<Communicator> body) {
        ExitStatus outcome = Supervisor.run(this, plan(request));
        if (outcome.failed()) {
            throw new RankFailedException(outcome);
        }
    }

    private LaunchPlan plan(JobRequest request) {
        Launcher launcher = chooseLauncher(request.placement());
        Optional<HostList> hosts = request.placement().hostFile().map(HostList::read);
        boolean remote = hosts.isPresent() || launcher.usesScheduledHosts();
        OptionalInt slots = hosts.map(list -> OptionalInt.of(list.totalSlots())).orElseGet(launcher::scheduledRanks);
        int ranks = request.rankCount(this, slots, remote ? maxRanks : MAX_LOCAL_RANKS);

        Map<String, String> environment = new TreeMap<>(System.getenv());
        environment.keySet().retainAll(FORWARDED_VARIABLES);
        environment.putAll(locateLibrary());
        return new LaunchPlan(
                launcher, ranks, hosts.map(list -> list.distribute(ranks)), remote, request.jvm(), environment);
    }

    private Launcher chooseLauncher(Placement placement) {
        boolean hasHostFile = placement.hostFile().isPresent();
        LaunchMethod method = placement.method().orElseGet(() -> defaultMethod(hasHostFile));
        List<LaunchMethod> offered = launchers.stream().map(Launcher::method).toList();
        Launcher launcher = launcher(method)
                .orElseThrow(() -> method.refusal("not for --mpi " + name(), "Use one of " + offered + "."));
        launcher.checkHosts(hasHostFile);
        return launcher;
    }

    private Optional<Launcher> launcher(LaunchMethod method) {
        return launchers.stream()
                .filter(launcher -> launcher.method() == method)
                .findFirst();
    }
}
