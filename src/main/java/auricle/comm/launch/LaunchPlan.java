package auricle.comm.launch;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A checked request for rank processes.
 *
 * @param hosts the hosts of the machines file, each with its number of ranks
 * @param remote whether ranks may run on other hosts than this one
 * @param environment the variables that every rank needs
 */
public record LaunchPlan(
        Launcher launcher,
        int ranks,
        Optional<HostList> hosts,
        boolean remote,
        RankJvm jvm,
        Map<String, String> environment) {
    /** Returns one command line for all ranks, with a heap that fits the host that has the most. */
    public List<String> rankCommand() {
        return jvm.command(hosts.map(HostList::maxSlots).orElseGet(() -> Scheduler.maxRanksPerHost(ranks)));
    }

    /** Prepares a process that has the ranks' environment and writes to this process's output. */
    public ProcessBuilder process(List<String> command, LaunchConfig config) {
        ProcessBuilder process = new ProcessBuilder(command).inheritIO().redirectInput(new File("/dev/null"));
        process.environment().putAll(environment);
        process.environment().put(LaunchConfig.VARIABLE, config.encode());
        return process;
    }
}
