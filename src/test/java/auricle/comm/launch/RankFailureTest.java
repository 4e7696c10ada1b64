package auricle.comm.launch;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Program;
import auricle.cli.Trial;
import auricle.cli.Trial.Act;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A failure on any rank ends all, with its status and one line, and leaves no process. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RankFailureTest {
    private static final int RANKS = 3;

    private final Set<ProcessHandle> started = new HashSet<>();

    @AfterEach
    void endWhatAFailedTestLeft() {
        started.forEach(ProcessHandle::destroyForcibly);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            threads | ALL_REFUSE                   | 2 | case.toml, line 3: unknown key. Remove it.
            threads | LAST_FAILS_WHILE_OTHERS_WORK | 1 | The solver diverged.
            threads | LAST_HAS_A_BUG               | 1 | Internal error: java.lang.IllegalStateException: no such row
            threads | LAST_EXHAUSTS_MEMORY         | 1 | Out of memory
            mpj     | ALL_REFUSE                   | 2 | case.toml, line 3: unknown key. Remove it.
            mpj     | STARTED_RANKS_REFUSE_EARLY   | 2 | case.toml, line 3: unknown key. Remove it.
            mpj     | LAST_HAS_A_BUG               | 1 | Internal error: java.lang.IllegalStateException: no such row
            """)
    void aRankThrows(String transport, Act act, int status, String message) throws Exception {
        Process job = start(act, transport);
        while (!job.waitFor(Duration.ofMillis(20))) {
            job.descendants().forEach(started::add);
        }
        Program.await(job).assertFailed(status, message);
        assertThat(started.size() > 1).isEqualTo(transport.equals("mpj"));
        assertThat(started).noneMatch(ProcessHandle::isAlive);
    }

    @Test
    void aRankIsKilled() throws IOException {
        Process job = start(Act.ENDLESS, "mpj");
        awaitLastRank(job).destroyForcibly();
        Program.await(job).assertFailed(1, "Rank 2 was killed");
        assertThat(started).noneMatch(ProcessHandle::isAlive);
    }

    /** The ranks write to the pipes of the job, which therefore close only once the last of them has ended. */
    @Test
    void theCommandItselfIsKilled() throws IOException {
        Program.assumeMpj();
        List<Process> pipeline = ProcessBuilder.startPipeline(
                List.of(Trial.command(Act.ENDLESS, "mpj", RANKS).redirectErrorStream(true), new ProcessBuilder("cat")));
        pipeline.forEach(process -> started.add(process.toHandle()));
        assertThat(pipeline.getLast().inputReader().readLine()).containsOnlyDigits();
        ProcessHandle job = pipeline.getFirst().toHandle();
        job.children().forEach(started::add);
        assertThat(started).hasSize(RANKS + 2);
        job.destroyForcibly();
        assertThat(Program.await(pipeline.getLast())).isEqualTo(new Program(0, "", ""));
    }

    private Process start(Act act, String transport) throws IOException {
        Process job = Trial.command(act, transport, RANKS).start();
        started.add(job.toHandle());
        return job;
    }

    private ProcessHandle awaitLastRank(Process job) throws IOException {
        long pid = Long.parseLong(job.inputReader().readLine());
        job.children().forEach(started::add);
        assertThat(started).hasSize(RANKS + 1);
        return job.children().filter(rank -> rank.pid() == pid).findFirst().orElseThrow();
    }
}
