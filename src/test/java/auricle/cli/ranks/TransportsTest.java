package auricle.cli.ranks;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Main;
import auricle.cli.Program;
import auricle.comm.control.ExitStatus;
import auricle.comm.launch.Transport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class TransportsTest {
    @ParameterizedTest
    @CsvSource({
        "--np 2, threads",
        "--mpi NATIVE, native",
        "--hosts machines, mpj",
        "--start local, mpj",
        "--start srun, mpj",
        "--start mpjrun, mpj",
        "--start mpirun, native",
        "--start mpirun --hosts machines, native"
    })
    void theOptionsImplyATransport(String options, String name) {
        RankOptions ranks = new RankOptions();
        new CommandLine(ranks).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options.split(" ", -1));
        assertThat(ranks.transport()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --mpi threads --start local    | --mpi threads: --hosts and --start are for processes
            --mpi mpj --start mpirun       | not for --mpi mpj. Use one of [local, ssh, srun, mpjrun].
            --mpi native --start ssh       | not for --mpi native. Use one of [mpirun, srun].
            --start ssh                    | --start ssh: no hosts were given
            --start local --hosts machines | --start local: this start takes no --hosts
            --start srun --hosts machines  | --start srun: this start takes no --hosts
            --start srun --np 1025         | from 1 to 1024 with --mpi mpj
            """)
    void optionsThatDoNotFitAreRefused(String options, String message) {
        ExitStatus outcome = Program.inProcess(("check examples/niederer.toml " + options).split(" ", -1));
        assertThat(outcome.message()).contains(message);
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void theHelpNamesEveryTransport() {
        assertThat(new CommandLine(Main.class).getSubcommands().get("run").getUsageMessage())
                .contains(
                        "--mpi=" + Transports.ALL.stream().map(Transport::name).collect(Collectors.joining("|")));
    }
}
