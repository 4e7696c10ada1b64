package auricle.comm.launch;

import auricle.comm.control.ControlConnection;
import auricle.comm.mpj.MpjRendezvous;
import java.util.Optional;

/**
 * What a {@link Supervisor} tells a rank. It holds a secret, so it travels in the environment, which other users cannot
 * read. Only mpjrun passes no environment on, and there it is a system property.
 *
 * @param rank negative if the rank's own launcher numbers it
 * @param rendezvous the port of the {@link MpjRendezvous}, if there is one
 * @param ticket the text of the {@link ControlConnection.Ticket}
 */
public record LaunchConfig(Library library, int size, int rank, int rendezvous, String ticket) {
    public static final String VARIABLE = "AURICLE_RANK";

    /** What carries the ranks' messages. */
    public enum Library {
        MPJ,
        /** MPJ Express as mpjrun has set it up. */
        MPJRUN,
        NATIVE
    }

    public static Optional<LaunchConfig> current() {
        return Optional.ofNullable(System.getProperty(VARIABLE, System.getenv(VARIABLE)))
                .map(text -> text.split(",", 5))
                .map(fields -> new LaunchConfig(
                        Library.valueOf(fields[0]),
                        Integer.parseInt(fields[1]),
                        Integer.parseInt(fields[2]),
                        Integer.parseInt(fields[3]),
                        fields[4]));
    }

    public LaunchConfig forRank(int chosen) {
        return new LaunchConfig(library, size, chosen, rendezvous, ticket);
    }

    public String text() {
        return library + "," + size + "," + rank + "," + rendezvous + "," + ticket;
    }
}
