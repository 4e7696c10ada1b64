package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.cli.Main;
import auricle.cli.Program;
import auricle.comm.control.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs in processes of their own that end early, and are then resumed on another number of ranks. */
class InterruptedRunTest {
    private static final String[] LONGER = {"time.end=30", "checkpoint.every=1"};

    @TempDir
    static Path shared;

    private static Run unbroken;

    @TempDir
    Path scratch;

    @BeforeAll
    static void runUnbroken() {
        unbroken = Run.of(shared, ResumeTest.CASE, 1, LONGER[0]);
    }

    @Test
    void killedBetweenCheckpoints() throws IOException {
        Process run = start("--np", "2");
        awaitWhileAlive(run, () -> frames() > 5);
        run.toHandle().destroyForcibly();
        assertFailedAndResumable(Program.await(run));
    }

    @Test
    void killedWhileItWritesACheckpoint() throws IOException {
        Process run = start("--np", "2");
        Path partial = out().resolve("checkpoint.h5.partial");
        // Frozen first, so that the kill is known to fall within the write.
        do {
            signal("CONT", run);
            awaitWhileAlive(run, () -> Files.exists(out().resolve("checkpoint.h5")) && Files.exists(partial));
            signal("STOP", run);
        } while (!Files.exists(partial));
        run.toHandle().destroyForcibly();
        Program killed = Program.await(run);
        assertThat(partial).exists();
        assertFailedAndResumable(killed);
        assertThat(partial).doesNotExist();
    }

    @Test
    void oneRankKilledAlone() throws IOException {
        Program.assumeMpj();
        Process run = start("--np", "2", "--mpi", "mpj");
        awaitWhileAlive(run, () -> frames() > 3);
        List<ProcessHandle> ranks = run.descendants().toList();
        ranks.getLast().destroyForcibly();
        Program failed = Program.await(run);
        assertThat(ranks).noneMatch(ProcessHandle::isAlive);
        assertFailedAndResumable(failed);
    }

    /** The disk is a small file system that only the run can see. What it holds is copied out afterwards. */
    @Test
    void theDiskFills() throws IOException {
        Files.createDirectory(scratch.resolve("disk"));
        List<String> isolated = List.of("unshare", "--map-root-user", "--mount", "sh", "-c");
        String mount = "mount -t tmpfs -o size=3900k tmpfs disk";
        assumeTrue(
                Program.run(new ProcessBuilder("sh", "-c", String.join(" ", isolated) + " '" + mount + "'")
                                        .directory(scratch.toFile()))
                                .status()
                        == 0,
                "a private file system cannot be mounted");
        ProcessBuilder command = command("disk/out", "--np", "2");
        command.command().addAll(0, List.of(mount + " && \"$@\"; status=$?; cp -r disk/out out; exit $status", "sh"));
        command.command().addAll(0, isolated);
        Program failed = Program.run(command);
        assertThat(failed.stderr()).containsOnlyOnce("No space left on device");
        assertFailedAndResumable(failed);
    }

    @Test
    void sigtermStopsCleanly() throws IOException {
        Process run = start("--np", "2", "--set", "checkpoint.every=0");
        awaitWhileAlive(run, () -> frames() > 2);
        signal("TERM", run);
        assertStoppedAndResumable(Program.await(run));
    }

    @Test
    void aWalltimeLimitStopsCleanly() throws IOException {
        assertStoppedAndResumable(
                Program.await(start("--np", "2", "--set", "checkpoint.every=0", "--walltime", "0:00:01")));
    }

    private void assertStoppedAndResumable(Program stopped) {
        assertThat(stopped.status()).as(stopped.stderr()).isZero();
        assertThat(stopped.stderr()).contains("with a checkpoint");
        assertResumable();
    }

    private void assertFailedAndResumable(Program failed) {
        assertThat(failed.status()).as(failed.stderr()).isNotZero();
        assertResumable();
    }

    private void assertResumable() {
        Run run = Run.in(out());
        assertThat(out().resolve("summary.json")).doesNotExist();
        int last = run.fields().frameCount() - 1;
        assertThat(run.lastFrame("Vm")).containsExactly(unbroken.fields().pointArray("Vm", last), within(1e-5));
        String file = shared.resolve("case.toml").toString();
        assertThat(Program.inProcess("run", file, "--out=" + out(), "--np=3", "--resume", "--set", LONGER[0]))
                .isEqualTo(ExitStatus.DONE);
        assertThat(run.summary().resumedAt()).isStrictlyBetween(0.0, 30.0);
        ResumeTest.assertSameResults(run, unbroken);
    }

    private Process start(String... options) throws IOException {
        return command("out", options).start();
    }

    private ProcessBuilder command(String out, String... options) {
        ProcessBuilder command = Program.command(
                Main.class,
                "run",
                shared.resolve("case.toml").toString(),
                "--out",
                out,
                "--set",
                LONGER[0],
                "--set",
                LONGER[1]);
        command.command().addAll(List.of(options));
        return command.directory(scratch.toFile());
    }

    private Path out() {
        return scratch.resolve("out");
    }

    private int frames() {
        try {
            return Files.readString(out().resolve("fields.xdmf")).split("<Time ", -1).length - 1;
        } catch (IOException notYet) {
            return 0;
        }
    }

    private static void awaitWhileAlive(Process run, BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            assertThat(run.isAlive()).as("the run is still going").isTrue();
            LockSupport.parkNanos(500_000);
        }
    }

    private static void signal(String name, Process run) {
        Program.run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + run.pid()));
    }
}
