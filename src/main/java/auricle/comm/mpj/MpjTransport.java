package auricle.comm.mpj;

import auricle.comm.RunFailedException;
import auricle.comm.control.ControlConnection;
import auricle.comm.launch.LaunchConfig;
import auricle.comm.control.RendezvousPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds MPJ Express, and joins this process to a job over it. */
public final class MpjTransport {
    static final String JAR = "lib/mpj.jar";

    private static final String SETTINGS = "conf/mpjexpress.conf";
    public static final String HOME = "MPJ_HOME";

    private MpjTransport() {}

    /** The folder of MPJ Express: MPJ_HOME if that is set, else the project's own copy, else Debian's. */
    public static Optional<Path> home() {
        String chosen = System.getenv().getOrDefault(HOME, "");
        Stream<Path> homes = chosen.isEmpty()
                ? Stream.of(Path.of(System.getProperty("auricle.home", "."), ".tools/mpj"), Path.of("/usr/share/mpj"))
                : Stream.of(Path.of(chosen));
        return homes.filter(home -> Files.exists(home.resolve(JAR)) && Files.exists(home.resolve(SETTINGS)))
                .map(Path::toAbsolutePath)
                .findFirst();
    }

    /** Collective. Joins a job that has no daemon. */
    public static MpjCommunicator join(LaunchConfig invitation) {
        Path home = home().orElseThrow(() -> new RunFailedException("Rank " + invitation.rank()
                + " cannot find MPJ Express. It must be in the same folder on every host."));
        String host = ControlConnection.Ticket.parse(invitation.ticket()).host();
        String configuration = MpjRendezvous.configuration(invitation.size(), host, invitation.rendezvous());
        try {
            MpjLoader library = new MpjLoader(home, host.equals(RendezvousPort.LOOPBACK));
            return new MpjCommunicator(Mpj.init(library, String.valueOf(invitation.rank()), configuration, "niodev"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Collective. Uses the copy of the library that mpjrun has put beside these classes. */
    public static MpjCommunicator joinMpjrun(String[] arguments) {
        return new MpjCommunicator(Mpj.init(MpjTransport.class.getClassLoader(), arguments));
    }
}
