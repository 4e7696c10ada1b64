package auricle.comm.launch;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Begins the command line of an external launcher: ssh, srun, mpirun or mpjrun. */
public final class LauncherCommand {
    private static final String OPTIONS_VARIABLE = "AURICLE_START_OPTIONS";

    private LauncherCommand() {}

    /**
     * Returns the words, followed by the user's options for the launcher, in a list that can grow. The launcher gets
     * its own session, because a SIGTERM to this process group would make it kill the ranks before their checkpoint.
     */
    public static List<String> of(String... words) {
        if (!isOnPath(words[0])) {
            throw new BadInputException(
                    SourceLocation.of(words[0]),
                    "the program was not found",
                    "Install it or load its module, or change --start.");
        }
        List<String> command = new ArrayList<>(isOnPath("setsid") ? List.of("setsid") : List.of());
        command.addAll(List.of(words));
        Arrays.stream(System.getenv().getOrDefault(OPTIONS_VARIABLE, "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        return command;
    }

    private static boolean isOnPath(String program) {
        return program.contains("/")
                ? Files.isExecutable(Path.of(program))
                : Arrays.stream(System.getenv().getOrDefault("PATH", "").split(":", -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }
}
