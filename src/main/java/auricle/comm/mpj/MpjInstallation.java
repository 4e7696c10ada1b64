package auricle.comm.mpj;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the installation of MPJ Express. */
public final class MpjInstallation {
    public static final String HOME_VARIABLE = "MPJ_HOME";

    static final String JAR = "lib/mpj.jar";

    private static final String SETTINGS = "conf/mpjexpress.conf";

    private MpjInstallation() {}

    /** Returns MPJ_HOME if that is set, else the project's own copy, else Debian's; or nothing if files are missing. */
    public static Optional<Path> home() {
        String chosen = System.getenv().getOrDefault(HOME_VARIABLE, "");
        Stream<Path> homes = chosen.isEmpty()
                ? Stream.of(Path.of(System.getProperty("auricle.home", "."), ".tools/mpj"), Path.of("/usr/share/mpj"))
                : Stream.of(Path.of(chosen));
        return homes.filter(home -> Files.exists(home.resolve(JAR)) && Files.exists(home.resolve(SETTINGS)))
                .map(Path::toAbsolutePath)
                .findFirst();
    }
}
