package auricle.comm;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Cluster;
import auricle.cli.Program;
import auricle.cli.Trial;
import auricle.comm.threads.ThreadRanks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every transport keeps the same {@link Contract}. */
class ContractTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7})
    void threads(int ranks) {
        List<String> held = new ArrayList<>();
        ThreadRanks.run(ranks, comm -> Contract.check(comm, held::add));
        assertThat(held).isEqualTo(Contract.clauses());
    }

    /** Five ranks take two rounds of a reduction, with one rank left over, and two levels of a broadcast. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void mpjExpress(int ranks) {
        Program job = Program.run(Trial.command(Trial.Act.CONTRACT, "mpj", ranks));
        assertThat(job.stderr()).isEmpty();
        assertThat(job.stdout().lines()).containsExactlyElementsOf(Contract.clauses());
        assertThat(job.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"openmpi, 3", "mpich, 2"})
    void nativeMpi(String library, String ranks, @TempDir Path folder) throws IOException {
        Cluster cluster = new Cluster(folder);
        List<String> command = cluster.java(Trial.class, "CONTRACT", "--mpi", "native", "--np", ranks);
        Program job = Program.run(cluster.asUser(library, command));
        assertThat(job.stderr()).isEmpty();
        assertThat(job.stdout().lines()).containsExactlyElementsOf(Contract.clauses());
        assertThat(job.status()).isZero();
    }

    /** Here no send ends before its receive has begun. */
    @Test
    void mpjExpressOnThreads() {
        ProcessBuilder command = Trial.command(Trial.Act.CONTRACT, "mpj", 3);
        command.command().addAll(List.of("--start", "mpjrun"));
        Program job = Program.run(command);
        assertThat(job.stdout().lines()).containsSubsequence(Contract.clauses());
        assertThat(job.status()).isZero();
    }
}
