package auricle.cli;

import auricle.comm.RunFailedException;
import auricle.comm.control.ExitStatus;
import auricle.comm.launch.RankFailedException;
import auricle.input.BadInputException;
import auricle.input.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever a command throws into an exit status and one message. */
final class Failures {
    private static final int BAD_INPUT = 2;

    private Failures() {}

    static ExitStatus outcome(Throwable failure) {
        if (System.getenv("AURICLE_TRACE") != null) {
            failure.printStackTrace();
        }
        return describe(failure);
    }

    private static ExitStatus describe(Throwable failure) {
        Throwable cause = failure.getCause();
        return switch (failure) {
            case RankFailedException remote -> remote.exitStatus();
            case BadInputException bad -> new ExitStatus(BAD_INPUT, String.valueOf(bad.getMessage()));
            case ParameterException bad -> new ExitStatus(BAD_INPUT, usage(bad));
            case RunFailedException failed -> ExitStatus.failure(String.valueOf(failed.getMessage()));
            case ExecutionException _, UncheckedIOException _ when cause != null -> describe(cause);
            case IOException io -> ExitStatus.failure("A file could not be read or written: " + reason(io) + ".");
            case OutOfMemoryError full ->
                ExitStatus.failure("Out of memory (" + full.getMessage() + "), with a heap limit of "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MiB. Use a coarser mesh or more hosts, or raise the limit,"
                        + " as in AURICLE_JAVA_OPTIONS=-Xmx64g.");
            default ->
                ExitStatus.failure("Internal error: " + failure + origin(failure)
                        + ". This is a fault in Auricle; AURICLE_TRACE=1 shows more.");
        };
    }

    private static String usage(ParameterException bad) {
        CommandSpec command = bad.getCommandLine().getCommandSpec();
        String fault = bad instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getUnmatched().isEmpty()
                ? unknown(unmatched.getUnmatched().getFirst(), command)
                : bad.getMessage() + ".";
        return fault + " See '" + command.qualifiedName() + " --help'.";
    }

    private static String unknown(String word, CommandSpec command) {
        if (word.startsWith("-")) {
            String name = word.split("=", 2)[0];
            List<String> options =
                    command.options().stream().map(OptionSpec::longestName).toList();
            return "Unknown option " + Names.quote(name) + ". " + Names.suggest(name, options);
        }
        return command.subcommands().isEmpty()
                ? "Unexpected argument " + Names.quote(word) + "."
                : "Unknown command " + Names.quote(word) + ". "
                        + Names.suggest(word, command.subcommands().keySet());
    }

    /** The message of some exceptions holds only the path, so the reason is added. */
    private static String reason(IOException failure) {
        return failure.getMessage()
                + switch (failure) {
                    case AccessDeniedException _ -> " (permission denied)";
                    case NoSuchFileException _ -> " (no such file or folder)";
                    default -> "";
                };
    }

    private static String origin(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("auricle."))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }
}
