package auricle.comm.launch;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.Lengthy;
import auricle.cli.Cluster;
import auricle.cli.Main;
import auricle.cli.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SIGTERM to a launcher's whole process group, as Slurm sends it, gives a checkpoint and status 0. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterStopTest {
    @Test
    void stopsCleanlyUnderMpj(@TempDir Path folder) throws IOException {
        stopsCleanly("--mpi mpj", folder);
    }

    /** The signal is the one that the template asks for, five minutes before its limit. */
    @Lengthy
    @ParameterizedTest
    @ValueSource(strings = {"mpj", "native"})
    void aSlurmJobStopsAndTheSameLineGoesOn(String transport, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("sheet.toml"), ClusterTest.SHEET);
        Program job = Program.run(new Cluster(folder).underSlurm("""
                for job in 1 2; do
                  sbatch --ntasks-per-node=1 launch/slurm-%s.sh sheet.toml out --set time.end=5000 --set output.every=0
                  until grep -qs Stepping slurm-$job.out || ended; do sleep 0.2; done
                  scancel --batch --signal=TERM $job
                  await $job || exit
                done
                """.formatted(transport)));
        assertThat(job.status()).as("%s", job).isZero();
        assertThat(folder.resolve("slurm-1.out")).content().containsOnlyOnce("--resume");
        assertThat(folder.resolve("slurm-2.out")).content().contains("Resuming from");
        assertThat(folder.resolve("out/summary.json")).doesNotExist();
    }

    @Lengthy
    @ParameterizedTest
    @ValueSource(strings = {"--mpi native", "--start mpjrun", "--hosts machines"})
    void stopsCleanly(String options, @TempDir Path folder) throws IOException {
        Cluster cluster = new Cluster(folder);
        Files.writeString(folder.resolve("sheet.toml"), ClusterTest.SHEET);
        String run = "run sheet.toml --out out --np 2 --set time.end=5000 --set output.every=0 " + options;
        List<String> command = cluster.java(Main.class, run.split(" ", -1));
        command.addAll(0, List.of("bash", "-c", """
                setsid "$@" &>log &
                until grep -qs Stepping log || ! kill -0 $!; do sleep 0.1; done
                kill -TERM -- -$!
                wait $!
                """, "-"));
        boolean usesMpj = !options.contains("native");
        if (usesMpj) {
            Program.assumeMpj();
        }
        Program job = Program.run(
                options.contains("hosts")
                        ? cluster.onTwoHosts(command)
                        : usesMpj ? cluster.here(command) : cluster.asUser("openmpi", command));
        String log = Files.readString(folder.resolve("log"));
        assertThat(job.status()).as(log).isZero();
        assertThat(log).containsOnlyOnce("--resume");
        assertThat(folder.resolve("out/checkpoint.h5")).exists();
        assertThat(folder.resolve("out/summary.json")).doesNotExist();
    }
}
