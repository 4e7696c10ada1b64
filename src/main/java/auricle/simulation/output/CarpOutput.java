package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.measure.maps.Crossings;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.partition.Subdomain;
import auricle.store.IgbFile;
import auricle.store.OutputFolder;
import auricle.store.StoredSeries;
import java.nio.file.Files;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the files in openCARP's formats that a case asks for, when the run ends. */
final class CarpOutput implements Monitor {
    static final Outputs OUTPUTS = Outputs.of(IgbFile.OUTPUT);

    private final Case problem;
    private final Communicator comm;
    private final Map<String, Crossings> crossings = new LinkedHashMap<>();
    private @Nullable OutputFolder folder;

    CarpOutput(Case problem, Subdomain subdomain) {
        this.problem = problem;
        comm = subdomain.comm();
        for (Case.Output.Crossing list : problem.output().crossings()) {
            crossings.put(
                    list.file(),
                    new Crossings(subdomain, crossings.size(), list.threshold(), list.rising(), list.all()));
        }
    }

    /** Returns the threshold crossings that this output writes. They must be among the run's monitors. */
    Collection<Crossings> crossings() {
        return crossings.values();
    }

    /** Refuses a folder in which another program's files have these names, before a new run writes its case there. */
    static void requireFreeNames(Case problem, OutputFolder folder) {
        boolean hadRun = Files.exists(folder.path().resolve(RunOutput.CASE_FILE));
        Stream<String> lists = problem.output().crossings().stream()
                .map(Case.Output.Crossing::file)
                .filter(_ -> !hadRun);
        Stream.concat(igbFields(problem).keySet().stream(), lists)
                .map(folder.path()::resolve)
                .filter(file -> !problem.model().isEikonal() && Files.exists(file))
                .findFirst()
                .ifPresent(file -> {
                    throw OutputFolder.nameTaken(file);
                });
    }

    @Override
    public void open(OutputFolder opened) {
        folder = opened;
    }

    /** The IGB files are made from the frames that have been stored. */
    @Override
    public void finish() {
        OutputFolder target = requireNonNull(folder);
        crossings.forEach((name, measure) -> {
            Stream<String> lines = measure.lines();
            if (comm.rank() == 0) {
                target.writeText(name, lines.map(line -> line + "\n").collect(Collectors.joining()));
            }
        });
        if (comm.rank() == 0) {
            double interval = Math.max(problem.time().step(), problem.output().every());
            igbFields(problem)
                    .forEach((name, field) -> IgbFile.write(
                            new StoredSeries(target.path(), "", field),
                            interval,
                            target.path().resolve(name)));
        }
    }

    /** Maps the name of each IGB file to the field that it holds. */
    private static Map<String, String> igbFields(Case problem) {
        Map<String, String> fields = new TreeMap<>();
        problem.output().igb().filter(_ -> problem.output().every() > 0).ifPresent(names -> {
            fields.put(names.voltage() + ".igb", "Vm");
            if (problem.model().isBidomain()) {
                fields.put(names.potential() + ".igb", "phi_e");
            }
        });
        return fields;
    }
}
