package auricle.comm.launch;

import auricle.cli.common.VectorModule;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * This process's own command line, for a JVM that is one rank.
 *
 * @param program the main class and its arguments
 */
public record RankJvm(List<String> program) {
    private static final String SHARE = "-XX:MaxRAMPercentage=";
    private static final double DEFAULT_PERCENT = 80;

    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    public List<String> command(int jvmsOnHost) {
        List<String> command = new ArrayList<>(List.of(java().toString()));
        command.addAll(arguments(jvmsOnHost));
        return command;
    }

    /** The JVMs of a host share its cores, and the part of its memory that this one may use. An -Xmx overrides that. */
    public List<String> arguments(int jvmsOnHost) {
        List<String> own = ManagementFactory.getRuntimeMXBean().getInputArguments();
        double percent = own.stream()
                .filter(option -> option.startsWith(SHARE))
                .mapToDouble(option -> Double.parseDouble(option.substring(SHARE.length())))
                .reduce(DEFAULT_PERCENT, (_, later) -> later);
        List<String> arguments = new ArrayList<>();
        arguments.add(
                "-XX:ParallelGCThreads=" + Math.max(1, Runtime.getRuntime().availableProcessors() / jvmsOnHost));
        arguments.addAll(own);
        arguments.add(SHARE + String.format(Locale.ROOT, "%.4f", percent / jvmsOnHost));
        arguments.addAll(List.of(VectorModule.OPTION, "--enable-native-access=ALL-UNNAMED"));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
        arguments.addAll(program);
        return arguments;
    }
}
