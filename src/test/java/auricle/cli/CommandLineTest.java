package auricle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.comm.control.ExitStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CommandLineTest {
    @TempDir
    private Path folder;

    private Path cable;

    @BeforeEach
    void writeCase() throws IOException {
        cable = Files.writeString(folder.resolve("cable.toml"), """
                mesh = { box = { size = [4], spacing = 0.1 }, fibres = [1, 0, 0] }
                model = { kind = "monodomain" }
                time = { step = 0.05, end = 2 }

                [[tissue]]
                cell = "fenton-karma-3"
                conductivity = { along = "0.1 S/m", across = "0.1 S/m" }
                surface_to_volume = "140 /mm"
                capacitance = "1 uF/cm^2"

                [[initial]]
                region = { box = [[0], [1]] }
                voltage = 1
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                             | No command was given. See 'auricle --help'.
            rnu CASE                       | Unknown command "rnu". Did you mean "run"?
            run                            | Missing required parameter: 'CASE'. See 'auricle run --help'.
            run CASE --overwirte           | Unknown option "--overwirte". Did you mean "--overwrite"?
            run CASE other.toml            | Unexpected argument "other.toml".
            run absent.toml                | absent.toml
            check CASE --out there         | Unknown option "--out".
            run CASE -np 2                 | Did you mean "--np"?
            run CASE --np                  | Missing required parameter for option '--np'
            run CASE --np two              | '--np': 'two' is not a whole number
            run CASE --np 1.5              | '--np': '1.5' is not a whole number
            run CASE --np 0                | --np 0: the number of ranks must be from 1 to 4096
            run CASE --np -3               | --np -3: the number of ranks must be from 1 to 4096
            run CASE --np 99999 --mpi mpj  | --np 99999: the number of ranks must be from 1 to
            run CASE --np 1 --np 2         | should be specified only once
            run CASE --mpi smoke           | --mpi smoke: unknown transport. Use threads, mpj or native.
            run CASE --out=                | '--out': the path is empty
            run CASE --mesh=               | '--mesh': the path is empty
            run CASE --set time.edn=3      | time.edn
            """)
    void faultsAreBadInput(String line, String message) {
        String[] args = line.isEmpty() ? new String[0] : line.split(" ", -1);
        for (int i = 0; i < args.length; i++) {
            args[i] = args[i].replace("CASE", cable.toString());
        }
        ExitStatus outcome = Main.outcome(Main.class, args);
        assertThat(outcome.message()).contains(message).hasLineCount(1).doesNotContain("Exception");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void anEarlierRunIsReplacedOnlyOnRequest() throws IOException {
        Path summary = folder.resolve("out/summary.json");
        assertThat(runIntoOut("--np=1")).isEqualTo(ExitStatus.DONE);
        String first = Files.readString(summary);

        ExitStatus refused = runIntoOut("--np=3");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.message()).contains("holds an earlier run", "--overwrite");
        assertThat(summary).hasContent(first);

        assertThat(runIntoOut("--overwrite", "--np=3")).isEqualTo(ExitStatus.DONE);
        assertThat(summary).content().contains("\"ranks\": 3");
    }

    @Test
    void checkWritesNothing() {
        Program check = Program.run(folder, "check", "cable.toml");
        assertThat(check.stderr()).endsWith("The case is ready to run.\n");
        assertThat(check.status()).isZero();
        assertThat(folder.toFile().list()).containsExactly("cable.toml");
    }

    @Test
    void onlyALongImplicitRunIsToldOfTheExplicitScheme() {
        String advice = "Faster: time.scheme = \"explicit\"";
        String longRun = "--set=time.end=1000000";
        assertThat(Program.run(folder, "check", "cable.toml").stderr()).doesNotContain(advice);
        assertThat(Program.run(folder, "check", "cable.toml", longRun).stderr()).contains(advice);
        assertThat(Program.run(folder, "check", "cable.toml", longRun, "--set=time.scheme=explicit")
                        .stderr())
                .doesNotContain(advice)
                .contains("Explicit diffusion: ");
    }

    @Test
    void aLogHasPlainLinesOnceAndNamesTheNewFolder() {
        Program.assumeMpj();
        Program run = Program.run(folder, "run", "cable.toml", "--mpi", "mpj", "--np", "2");
        assertThat(run.stderr()).containsOnlyOnce("100% [").doesNotContain("\r", "\033");
        assertThat(run.stderr().lines()).doesNotHaveDuplicates();
        assertThat(run.stdout()).isEmpty();
        assertThat(run.status()).isZero();
        Path results = Path.of(run.stderr().lines().toList().getLast().replace("Results: ", ""));
        assertThat(results).hasParent(folder.resolve("results"));
        assertThat(results.resolve("summary.json")).content().contains("\"ranks\": 2", "\"transport\": \"mpj\"");
    }

    /** The program script gives its command a terminal. */
    @ParameterizedTest
    @CsvSource({"> log, true", "2> log, false"})
    void theBarIsRedrawnOnlyWhereStandardErrorIsATerminal(String redirection, boolean redrawn) throws IOException {
        assumeTrue(
                Program.run(new ProcessBuilder("sh", "-c", "script --version"))
                        .stdout()
                        .contains("util-linux"),
                "util-linux's script is absent");
        String command = Program.command(Main.class, "run", "cable.toml").command().stream()
                .map(word -> "'" + word.replace("'", "'\\''") + "' ")
                .collect(Collectors.joining());
        Program screen = Program.run(
                new ProcessBuilder("script", "-qec", command + redirection, "/dev/null").directory(folder.toFile()));
        assertThat(screen.status()).isZero();
        assertThat(screen.stdout() + Files.readString(folder.resolve("log")))
                .contains((redrawn ? "\r" : "\n") + "Stepping 100%");
    }

    @Test
    void everyCommandsHelpHasAnExampleOfIt() {
        Deque<CommandLine> commands =
                new ArrayDeque<>(new CommandLine(Main.class).getSubcommands().values());
        assertThat(commands).isNotEmpty();
        while (!commands.isEmpty()) {
            CommandLine command = commands.remove();
            commands.addAll(command.getSubcommands().values());
            assertThat(command.getUsageMessage())
                    .containsSubsequence("Example", command.getCommandSpec().qualifiedName());
        }
    }

    @Test
    void bashCompletesCommandsAndOptions() throws IOException {
        Files.writeString(
                folder.resolve("completion"), Program.run(folder, "completion").stdout());
        String script = """
                source completion
                ask() {
                  COMP_WORDS=(auricle "$@") COMP_CWORD=$# COMP_LINE="auricle $*"
                  _complete_auricle
                  echo "${COMPREPLY[*]}"
                }
                ask tu
                ask run --overw
                """;
        assertThat(Program.run(new ProcessBuilder("bash", "-c", script).directory(folder.toFile()))
                        .stdout())
                .isEqualTo("tune\n--overwrite\n");
    }

    @Test
    void aWrongMpjHomeIsNamed() {
        ProcessBuilder command = Program.command(Main.class, "check", cable.toString(), "--mpi", "mpj");
        command.environment().put("MPJ_HOME", folder.toString());
        Program.run(command).assertFailed(2, "MPJ Express was not found", "MPJ_HOME");
    }

    private ExitStatus runIntoOut(String... options) {
        Stream<String> fixed = Stream.of("run", cable.toString(), "--out=" + folder.resolve("out"));
        return Main.outcome(Main.class, Stream.concat(fixed, Stream.of(options)).toArray(String[]::new));
    }
}
