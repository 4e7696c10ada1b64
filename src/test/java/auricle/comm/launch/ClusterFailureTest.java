package auricle.comm.launch;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Cluster;
import auricle.cli.Program;
import auricle.cli.Trial;
import auricle.cli.Trial.Act;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Under every launcher, a failure is told once and ends every process. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterFailureTest {
    private final List<ProcessHandle> started = new ArrayList<>();
    private final Cluster cluster;

    ClusterFailureTest(@TempDir Path folder) {
        cluster = new Cluster(folder);
    }

    @AfterEach
    void endWhatAFailedTestLeft() {
        started.forEach(ProcessHandle::destroyForcibly);
    }

    @ParameterizedTest
    @CsvSource({"openmpi, STARTED_RANKS_REFUSE_EARLY, unknown key", "mpich, LAST_EXHAUSTS_MEMORY, Out of memory"})
    void underAClustersMpirun(String library, Act act, String message) throws IOException {
        Program job = Program.run(cluster.mpirun(library, 2, cluster.java(Trial.class, act.name())));
        assertThat(job.stderr()).containsOnlyOnce(message);
        assertThat(job.status()).isNotZero();
    }

    @Test
    void whenTheCommandStartsMpirun() throws IOException {
        List<String> command = cluster.java(Trial.class, "ALL_REFUSE", "--mpi", "native");
        Program.run(cluster.asUser("mpich", command)).assertFailed(2, "unknown key");
    }

    @Test
    void aNativeRankIsKilled() throws IOException {
        Process job = cluster.asUser("openmpi", cluster.java(Trial.class, "ENDLESS", "--mpi", "native"))
                .start();
        killLastRank(job);
        Program.await(job).assertFailed(1, "Rank 1 was killed");
        assertThat(started).noneMatch(process -> process.info().command().isPresent());
    }

    @Test
    void theWrappedMpjrunHasATrueStatus() throws IOException {
        Program.assumeMpj();
        Program job = Program.run(cluster.here(cluster.java(Trial.class, "LAST_HAS_A_BUG", "--start", "mpjrun")));
        assertThat(job.stderr()).contains("no such row").hasLineCount(1);
        assertThat(job.status()).isOne();
    }

    /** By itself, niodev would wait for ever. */
    @Test
    void aRankDiesUnderAClustersMpjrun() throws IOException {
        ProcessBuilder command = cluster.onTwoHosts(cluster.mpjrun(Trial.class, "-np 2 -dev niodev", "LAST_DIES"));
        command.environment().put("DAEMONS", "1");
        Program job = Program.run(command);
        assertThat(job.stdout()).containsOnlyOnce("Rank 1 was killed");
        assertThat(job.stderr()).doesNotContain("Left behind");
    }

    @Test
    void aRankDiesOnAnotherHost() throws IOException {
        List<String> command = cluster.java(Trial.class, "LAST_DIES", "--hosts", "machines");
        Program.run(cluster.onTwoHosts(command)).assertFailed(1, "Rank 1 was killed");
    }

    @Test
    void aHostIsUnknown() throws IOException {
        Files.writeString(cluster.folder().resolve("typo"), "one\ntow\n");
        Program job = Program.run(cluster.onTwoHosts(cluster.java(Trial.class, "ENDLESS", "--hosts", "typo")));
        assertThat(job.stderr()).endsWith("ssh to tow ended before the run did, with status 255.\n");
        assertThat(job.status()).isOne();
    }

    @Test
    void ranksShareTheMemoryAndListenNoLonger() throws IOException {
        List<String> command = cluster.java(Trial.class, "DESCRIBE", "--hosts", "machines", "--np", "3");
        command.addAll(1, List.of("-XX:MaxRAM=1g", "-XX:+UseG1GC", "-XX:MaxRAMPercentage=50"));
        Program job = Program.run(cluster.onTwoHosts(command));
        assertThat(job.stdout().lines())
                .containsExactlyInAnyOrder("0: 256 MiB, 0 ports", "1: 256 MiB, 0 ports", "2: 512 MiB, 0 ports");
    }

    private void killLastRank(Process job) throws IOException {
        started.add(job.toHandle());
        long pid = Long.parseLong(job.inputReader().readLine());
        job.descendants().forEach(started::add);
        started.stream()
                .filter(rank -> rank.pid() == pid)
                .findFirst()
                .orElseThrow()
                .destroyForcibly();
    }
}
