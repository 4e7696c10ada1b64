package auricle.cli.run;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.cli.ranks.RankOptions;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.monitor.RunLog;
import auricle.partition.Quality;
import auricle.simulation.setup.Decomposition;
import auricle.store.PartsWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "partition",
        footer = {"%nExample:", "  auricle partition case.toml --np 64"},
        description = {
            "Writes a partitioned mesh, with a part for each of the --np ranks.",
            "CASE may also be a mesh file, all of which then counts as myocardium."
        })
public final class PartitionCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Mixin
    private RankOptions ranks = new RankOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "The .h5 file. Default: partition/CASE/N.h5.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replaces the file if it exists.")
    private boolean overwrite;

    @Override
    public void run() {
        Optional<Path> meshFile = caseOptions.bareMesh();
        if (meshFile.isPresent()) {
            partition(MeshSpec.of(meshFile.get()), _ -> false);
        } else {
            Case problem = caseOptions.read();
            partition(problem.mesh(), Decomposition.bathTags(problem));
        }
    }

    private void partition(MeshSpec mesh, IntPredicate isBathTag) {
        ranks.run(PartitionCommand::noDefault, comm -> {
            Path file = out != null ? out : Path.of("partition", caseOptions.name(), comm.size() + ".h5");
            if (comm.rank() == 0) {
                PartsWriter.prepare(file, overwrite);
            }
            comm.barrier();
            Quality quality =
                    Decomposition.store(comm, mesh, isBathTag, file, comm.rank() == 0 ? new Terminal() : RunLog.SILENT);
            if (comm.rank() == 0) {
                report(quality, comm.size(), file);
            }
        });
    }

    private static int noDefault() {
        throw new BadInputException(
                SourceLocation.of("partition"), "the number of parts is missing", "Give it, as in --np 64.");
    }

    private static void report(Quality quality, int parts, Path file) {
        System.out.println(
                "Mesh: " + Numbers.counted(quality.nodes(), "node") + " in " + Numbers.counted(parts, "part"));
        System.out.println("Edge cut: " + Numbers.counted(quality.cutEdges(), "edge") + ", "
                + Numbers.rounded(100.0 * (double) quality.cutEdges() / (double) Math.max(1, quality.edges()), 3)
                + "% of all");
        System.out.println("Balance (largest part over mean): myocardium " + balance(quality.myocardialBalance())
                + ", bath " + balance(quality.bathBalance()));
        System.out.println("Partitioned mesh: " + file.toAbsolutePath());
    }

    private static String balance(double ratio) {
        return Double.isNaN(ratio) ? "none" : String.format(Locale.ROOT, "%.3f", ratio);
    }
}
