package auricle.cli.study;

import auricle.casefile.MeshSpec;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Plots;
import auricle.cli.common.Terminal;
import auricle.comm.threads.ThreadTransport;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.monitor.Summary;
import auricle.store.OutputFolder;
import auricle.study.CaseRunner;
import auricle.study.scaling.ScalingStudy;
import auricle.study.scaling.WeakScaling;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "scaling",
        footer = {"%nExample:", "  auricle scaling case.toml --np 1,2,4"},
        description = "Measures strong or weak scaling over several rank counts, and writes a table and a plot.")
public final class ScalingCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Option(
            names = "--np",
            required = true,
            split = ",",
            paramLabel = "N",
            description = "The rank counts, as in 1,2,4.")
    private List<Integer> counts = new ArrayList<>();

    @Option(names = "--weak", description = "Refines a generated mesh in proportion to the ranks.")
    private boolean weak;

    @Mixin
    private StudyOptions options = new StudyOptions();

    @Parameters(index = "1..*", paramLabel = "RUN_OPTION", description = "After --, more options for every run.")
    private List<String> runOptions = new ArrayList<>();

    @Override
    public void run() {
        SortedMap<Integer, List<String>> plan = plan();
        OutputFolder folder = options.folder(caseOptions, "scaling", "np-\\d+");
        CaseRunner runner = options.runner(caseOptions, runOptions);
        List<Summary> runs = new ArrayList<>();
        try (Terminal terminal = new Terminal()) {
            plan.forEach((ranks, settings) -> {
                terminal.note(
                        "Run " + (runs.size() + 1) + " of " + plan.size() + ": " + Numbers.counted(ranks, "rank"));
                runs.add(runner.run(settings, ranks, folder.path().resolve("np-" + ranks)));
                // A later run may fail, or meet the scheduler's limit.
                new ScalingStudy(runs).table().writeCsv(folder.path().resolve("scaling.csv"));
            });
            ScalingStudy study = new ScalingStudy(runs);
            System.out.print(study.table().transposed());
            String title = (weak ? "Weak" : "Strong") + " scaling of " + caseOptions.name();
            Plots.write(() -> study.figure(title), "scaling", folder, terminal);
            int cores = Runtime.getRuntime().availableProcessors();
            if (runs.getLast().text("transport").equals(ThreadTransport.NAME) && plan.lastKey() > cores) {
                terminal.warn("this machine has " + Numbers.counted(cores, "core")
                        + ". With more ranks the counts hold, but the times say nothing of scaling.");
            }
            terminal.note("Results: " + folder.path());
        }
    }

    /** Returns the settings of each run by its rank count. All are checked before the first begins. */
    private SortedMap<Integer, List<String>> plan() {
        SortedMap<Integer, List<String>> plan = new TreeMap<>();
        counts.forEach(ranks -> plan.put(ranks, List.of()));
        if (plan.isEmpty() || plan.firstKey() < 1 || plan.size() < counts.size()) {
            throw new BadInputException(
                    SourceLocation.of("--np"),
                    "the rank counts must be positive and differ",
                    "Give them as in --np 1,2,4.");
        }
        MeshSpec mesh = caseOptions.read().mesh();
        if (weak) {
            plan.replaceAll((ranks, _) -> List.of(WeakScaling.refinement(mesh, (double) ranks / plan.firstKey())));
            plan.values().forEach(caseOptions::read);
        }
        return plan;
    }
}
