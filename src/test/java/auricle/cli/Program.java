package auricle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.cli.common.VectorModule;
import auricle.comm.control.ExitStatus;
import auricle.comm.mpj.MpjInstallation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** What a finished run of the command line, in a JVM of its own, gave back. */
public record Program(int status, String stdout, String stderr) {
    public static final Path HOME =
            Path.of(System.getProperty("auricle.home", "")).toAbsolutePath();

    /** This limit only ends a hang. */
    private static final int LIMIT_MINUTES = 10;

    public static Program run(Path workingFolder, String... args) {
        return run(command(Main.class, args).directory(workingFolder.toFile()));
    }

    /** Saves starting a JVM, where that is not what is tested. */
    public static ExitStatus inProcess(String... args) {
        return Main.outcome(Main.class, args);
    }

    public static Program run(ProcessBuilder command) {
        try {
            return await(command.start());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Standard error must be one line, and so no stack trace, that holds all the phrases. */
    public void assertFailed(int expectedStatus, String... phrases) {
        assertThat(stderr).contains(phrases).hasLineCount(1);
        assertThat(stdout).isEmpty();
        assertThat(status).isEqualTo(expectedStatus);
    }

    /** Skips the calling test where MPJ Express is absent. */
    public static void assumeMpj() {
        assumeTrue(MpjInstallation.home().isPresent(), "MPJ Express is absent");
    }

    /** Prepares a JVM with the classes of this one, set up as the jar's manifest would. */
    public static ProcessBuilder command(Class<?> main, String... args) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(":", -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                VectorModule.OPTION,
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseParallelGC",
                "-XX:-UsePerfData",
                // These runs end before optimising their set-up would pay.
                "-XX:Tier4InvocationThreshold=50000",
                "-XX:Tier4MinInvocationThreshold=6000",
                "-XX:Tier4CompileThreshold=150000",
                "-XX:Tier4BackEdgeThreshold=400000",
                "-XX:CompileCommandFile=" + HOME.resolve("launch/compiler-commands"),
                "-Dauricle.home=" + HOME,
                "-cp",
                classPath,
                main.getName()));
        command.addAll(List.of(args));
        return new ProcessBuilder(command);
    }

    /** Collects what is left of the output of a process, until it ends. */
    public static Program await(Process process) {
        CompletableFuture<String> stdout = read(process.getInputStream());
        CompletableFuture<String> stderr = read(process.getErrorStream());
        try {
            CompletableFuture.allOf(process.onExit(), stdout, stderr)
                    .orTimeout(LIMIT_MINUTES, TimeUnit.MINUTES)
                    .join();
            return new Program(process.exitValue(), stdout.join(), stderr.join());
        } finally {
            process.destroyForcibly();
        }
    }

    private static CompletableFuture<String> read(InputStream stream) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> Thread.ofPlatform().daemon().start(task));
    }
}
