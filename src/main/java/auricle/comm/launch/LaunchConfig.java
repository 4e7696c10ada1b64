package auricle.comm.launch;

import auricle.comm.control.MonitorAddress;
import java.util.Optional;

/**
 * What a {@link Supervisor} tells a rank. It holds a secret, so it travels in the environment, which other users cannot
 * read. Only mpjrun passes no environment on, and there it is a system property.
 *
 * @param transport the {@link Transport#name}
 * @param assignedRank negative if the launcher numbers the ranks
 * @param rendezvousPort the port of the {@link Rendezvous}, on the monitor's host
 * @param monitor where the rank opens its control connection
 */
public record LaunchConfig(String transport, int size, int assignedRank, int rendezvousPort, MonitorAddress monitor) {
    public static final String VARIABLE = "AURICLE_RANK";

    static Optional<LaunchConfig> current() {
        return Optional.ofNullable(System.getProperty(VARIABLE, System.getenv(VARIABLE)))
                .map(text -> text.split(",", 5))
                .map(fields -> new LaunchConfig(
                        fields[0],
                        Integer.parseInt(fields[1]),
                        Integer.parseInt(fields[2]),
                        Integer.parseInt(fields[3]),
                        MonitorAddress.decode(fields[4])));
    }

    /** Returns the rank of this process, as the supervisor or else mpirun or srun has assigned it. */
    public int rank() {
        return assignedRank >= 0
                ? assignedRank
                : LauncherEnvironment.of(System.getenv()).orElseThrow().rank();
    }

    public String encode() {
        return transport + "," + size + "," + assignedRank + "," + rendezvousPort + "," + monitor.encode();
    }

    LaunchConfig forRank(int rank) {
        return new LaunchConfig(transport, size, rank, rendezvousPort, monitor);
    }
}
