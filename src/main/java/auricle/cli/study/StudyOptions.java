package auricle.cli.study;

import auricle.cli.Main;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.comm.launch.RankJvm;
import auricle.report.Figure;
import auricle.store.OutputFolder;
import auricle.study.CaseRunner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands that run a case many times have in common. A picocli mixin. */
public final class StudyOptions {
    @Option(names = "--mpi", paramLabel = "TRANSPORT", description = "The transport, as for run.")
    private @Nullable String transport;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder. Default: a new one in results/.")
    private @Nullable Path out;

    /** The study names its table and plots; the names of its runs' folders are a regular expression. */
    OutputFolder folder(CaseOptions caseOptions, String study, String runs) {
        return OutputFolder.forStudy(
                Optional.ofNullable(out), caseOptions.name() + "-" + study, study + "\\.(csv|svg|png)|" + runs);
    }

    CaseRunner runner(CaseOptions caseOptions, List<String> runOptions) {
        List<String> program = new ArrayList<>(List.of(Main.class.getName(), "run"));
        program.addAll(caseOptions.arguments());
        List<String> options = new ArrayList<>(runOptions);
        if (transport != null) {
            options.addFirst("--mpi=" + transport);
        }
        return new CaseRunner(new RankJvm(program).command(1), options);
    }

    public static void plot(Supplier<Figure> drawing, String study, OutputFolder folder, Terminal terminal) {
        if (!Figure.canDraw()) {
            terminal.warn(
                    "no plot was drawn, as Java finds no fonts. Install fontconfig and a font, or plot the CSV files.");
            return;
        }
        Figure figure = drawing.get();
        folder.writeText(study + ".svg", figure.svg());
        try {
            Files.write(folder.path().resolve(study + ".png"), figure.png());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
