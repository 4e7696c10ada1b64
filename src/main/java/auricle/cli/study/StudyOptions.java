package auricle.cli.study;

import auricle.cli.common.CaseOptions;
import auricle.cli.common.ChildJvm;
import auricle.store.OutputFolder;
import auricle.study.CaseRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A picocli mixin for the commands that run a case many times. */
final class StudyOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--mpi", paramLabel = "TRANSPORT", description = "The transport, as for run.")
    private @Nullable String transport;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder. Default: a new one in results/.")
    private @Nullable Path out;

    /** Opens the output folder. The table and plots take the study's name, and the runs' folders match the pattern. */
    OutputFolder folder(CaseOptions caseOptions, String study, String runPattern) {
        return OutputFolder.forStudy(
                Optional.ofNullable(out), caseOptions.name() + "-" + study, study + "\\.(csv|svg|png)|" + runPattern);
    }

    CaseRunner runner(CaseOptions caseOptions, List<String> runOptions) {
        List<String> arguments = new ArrayList<>(List.of("run"));
        arguments.addAll(caseOptions.arguments());
        List<String> options = new ArrayList<>(runOptions);
        if (transport != null) {
            options.addFirst("--mpi=" + transport);
        }
        return new CaseRunner(ChildJvm.of(spec, arguments).command(1), options);
    }
}
