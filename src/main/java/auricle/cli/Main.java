package auricle.cli;

import auricle.cli.cell.CellCommand;
import auricle.cli.common.Terminal;
import auricle.cli.common.VectorModule;
import auricle.cli.mesh.MeshCommand;
import auricle.cli.ranks.Transports;
import auricle.cli.run.CheckCommand;
import auricle.cli.run.InitCommand;
import auricle.cli.run.PartitionCommand;
import auricle.cli.run.RunCommand;
import auricle.cli.study.PodCommand;
import auricle.cli.study.ScalingCommand;
import auricle.cli.study.SweepCommand;
import auricle.cli.study.TuneCommand;
import auricle.comm.control.ExitStatus;
import auricle.comm.launch.RankProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The command line. */
@Command(
        name = "auricle",
        description = "A parallel solver for cardiac electrophysiology.",
        subcommands = {
            InitCommand.class,
            RunCommand.class,
            CheckCommand.class,
            TuneCommand.class,
            CellCommand.class,
            MeshCommand.class,
            PartitionCommand.class,
            PodCommand.class,
            ScalingCommand.class,
            SweepCommand.class,
            CompletionCommand.class
        },
        footer = {"%nTo begin:", "  auricle init && auricle run case.toml", "Each command has its own --help."},
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:failed run", "2:bad input"})
public final class Main implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    public static void main(String[] args) {
        execute(Main.class, args);
    }

    @Override
    public void run() {
        throw new ParameterException(spec.commandLine(), "No command was given");
    }

    /** Runs the command and ends the process. Ranks in other processes start at the main method of its class. */
    static void execute(Class<?> command, String[] args) {
        ExitStatus outcome;
        try {
            Optional<RankProcess> process = RankProcess.join(Transports.ALL, List.of(args), Terminal::showFailure);
            process.ifPresent(rank -> executeAsRank(command, rank));
            outcome = outcome(command, args);
        } catch (RuntimeException | Error failure) {
            outcome = Failures.outcome(failure);
        }
        if (outcome.failed()) {
            Terminal.showFailure(outcome.message());
        }
        System.exit(outcome.status());
    }

    /** Runs the command as one rank of a job, and never returns. */
    private static void executeAsRank(Class<?> command, RankProcess rank) {
        Thread.setDefaultUncaughtExceptionHandler((_, failure) -> rank.exit(Failures.outcome(failure)));
        ExitStatus outcome = outcome(command, rank.arguments().toArray(String[]::new));
        if (!outcome.failed()) {
            rank.finish();
        }
        rank.exit(outcome);
    }

    static ExitStatus outcome(Class<?> command, String[] args) {
        try {
            VectorModule.load();
            CommandLine line = new CommandLine(command)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .registerConverter(Integer.class, Main::wholeNumber)
                    .registerConverter(Path.class, Main::path);
            int status = line.getExecutionStrategy().execute(line.parseArgs(args));
            return status == 0 ? ExitStatus.DONE : new ExitStatus(status, "The command failed.");
        } catch (RuntimeException | Error failure) {
            return Failures.outcome(failure);
        }
    }

    private static int wholeNumber(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new TypeConversionException("'" + text + "' is not a whole number of at most nine digits");
        }
    }

    /** An empty path, as an unset shell variable gives, would otherwise mean the working folder. */
    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new TypeConversionException("the path is empty");
        }
        return Path.of(text);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"auricle " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
