package auricle.cli.common;

import auricle.comm.launch.RankJvm;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** Describes a JVM that runs this program again, as a rank or as one run of a study. */
public final class ChildJvm {
    /** A child starts from the class path, so it needs as options what the jar's manifest grants. */
    private static final List<String> MANIFEST_OPTIONS =
            List.of(VectorModule.OPTION, "--enable-native-access=ALL-UNNAMED");

    private ChildJvm() {}

    /** The child starts at the main method of the command's root. */
    public static RankJvm of(CommandSpec command, List<String> arguments) {
        return new RankJvm(
                MANIFEST_OPTIONS, command.root().userObject().getClass().getName(), arguments);
    }
}
