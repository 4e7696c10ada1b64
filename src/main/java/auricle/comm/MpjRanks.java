package auricle.comm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a program on ranks that are processes of this host, joined by MPJ Express without its daemon. */
public final class MpjRanks {
    static final String JAR = "lib/mpj.jar";

    private static final String SETTINGS = "conf/mpjexpress.conf";
    private static final String HOME = "MPJ_HOME";
    private static final String CONFIGURATION = "AURICLE_MPJ";

    private MpjRanks() {}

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

    /** Runs the command once a rank, on this process's standard streams. Each is to call {@link #join}. */
    public static Outcome launch(Path home, int ranks, List<String> command) {
        try (MpjRendezvous rendezvous = new MpjRendezvous(ranks)) {
            ProcessBuilder process = new ProcessBuilder(command).inheritIO();
            process.environment().put(HOME, home.toString());
            process.environment().put(CONFIGURATION, rendezvous.configuration());
            return Supervisor.run(ranks, process);
        } catch (IOException e) {
            return Outcome.failure("The ranks could not be started: " + e.getMessage());
        }
    }

    /** Collective, and called once, by a process that {@link #launch} started. */
    public static Communicator join(Lifeline lifeline) {
        try {
            MpjLoader library = new MpjLoader(home().orElseThrow());
            String configuration = Objects.requireNonNull(System.getenv(CONFIGURATION));
            return new MpjCommunicator(Mpj.init(library, String.valueOf(lifeline.rank()), configuration, "niodev"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
