package auricle.cli.ranks;

import auricle.comm.launch.Placement;
import auricle.comm.launch.Transport;
import auricle.comm.mpi.MpiTransport;
import auricle.comm.mpj.MpjTransport;
import auricle.comm.threads.ThreadTransport;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.List;

/** The transports that the command line offers. */
public final class Transports {
    /** The order is that of preference, both without {@code --mpi} and when a process looks for its job. */
    public static final List<Transport> ALL = List.of(new ThreadTransport(), new MpjTransport(), new MpiTransport());

    private Transports() {}

    static Transport named(String name) {
        return ALL.stream()
                .filter(transport -> transport.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> unknown(name));
    }

    static Transport defaultFor(Placement placement) {
        return ALL.stream()
                .filter(transport -> transport.supports(placement))
                .findFirst()
                .orElseThrow();
    }

    private static BadInputException unknown(String name) {
        List<String> names = ALL.stream().map(Transport::name).toList();
        String choices = String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.getLast();
        return new BadInputException(SourceLocation.of("--mpi " + name), "unknown transport", "Use " + choices + ".");
    }
}
