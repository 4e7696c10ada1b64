package auricle.comm.launch;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The command line of a JVM that is one rank. It inherits this JVM's options and class path.
 *
 * @param options JVM options beyond the inherited ones
 */
public record RankJvm(List<String> options, String mainClass, List<String> programArguments) {
    private static final String MAX_RAM_OPTION = "-XX:MaxRAMPercentage=";
    private static final double DEFAULT_PERCENT = 80;

    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    public List<String> command(int jvmsOnHost) {
        List<String> command = new ArrayList<>(List.of(java().toString()));
        command.addAll(arguments(jvmsOnHost));
        return command;
    }

    /** Divides the host's cores, and this JVM's fraction of its memory, among the JVMs. An -Xmx overrides that. */
    public List<String> arguments(int jvmsOnHost) {
        List<String> inherited = ManagementFactory.getRuntimeMXBean().getInputArguments();
        double percent = inherited.stream()
                .filter(option -> option.startsWith(MAX_RAM_OPTION))
                .mapToDouble(option -> Double.parseDouble(option.substring(MAX_RAM_OPTION.length())))
                .reduce(DEFAULT_PERCENT, (_, later) -> later);
        List<String> arguments = new ArrayList<>();
        arguments.add(
                "-XX:ParallelGCThreads=" + Math.max(1, Runtime.getRuntime().availableProcessors() / jvmsOnHost));
        arguments.addAll(inherited);
        arguments.add(MAX_RAM_OPTION + String.format(Locale.ROOT, "%.4f", percent / jvmsOnHost));
        arguments.addAll(options);
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
        arguments.addAll(programArguments);
        return arguments;
    }
}
