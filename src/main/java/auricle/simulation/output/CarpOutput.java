package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.measure.maps.Crossings;
import auricle.measure.maps.Maps;
import auricle.partition.Subdomain;
import auricle.simulation.Setup;
import auricle.store.IgbFile;
import auricle.store.OutputFolder;
import auricle.store.StoredSeries;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files in openCARP's formats that a case asks for. */
public final class CarpOutput {
    private final Case.Output asked;
    private final Communicator comm;
    private final Map<String, String> igbFields = new TreeMap<>();
    private final Map<String, Crossings> crossings = new LinkedHashMap<>();

    public CarpOutput(Case problem, Subdomain subdomain, Maps maps) {
        asked = problem.output();
        comm = subdomain.comm();
        asked.igb().filter(_ -> asked.every() > 0).ifPresent(names -> {
            igbFields.put(names.voltage() + ".igb", "Vm");
            if (Setup.isBidomain(problem)) {
                igbFields.put(names.potential() + ".igb", "phi_e");
            }
        });
        for (Case.Output.Crossing list : asked.crossings()) {
            var measure = new Crossings(subdomain, crossings.size(), list.threshold(), list.rising(), list.all());
            crossings.put(list.file(), maps.follow(measure));
        }
    }

    /** Before a new run writes its case. Refuses a folder in which another program's files have these names. */
    public void requireFree(OutputFolder folder) {
        boolean hadRun = Files.exists(folder.path().resolve("case.toml"));
        Stream.concat(igbFields.keySet().stream(), crossings.keySet().stream().filter(_ -> !hadRun))
                .map(folder.path()::resolve)
                .filter(Files::exists)
                .findFirst()
                .ifPresent(file -> {
                    throw new BadInputException(
                            SourceLocation.of(file),
                            "the run needs this name, but Auricle did not write what has it now",
                            "Move it, or choose another folder with --out.");
                });
    }

    /** Collective. From the frames that have been stored. */
    public void write(OutputFolder folder, double step) {
        crossings.forEach((name, measure) -> {
            Stream<String> lines = measure.lines();
            if (comm.rank() == 0) {
                folder.writeText(name, lines.map(line -> line + "\n").collect(Collectors.joining()));
            }
        });
        if (comm.rank() == 0) {
            igbFields.forEach((name, field) -> IgbFile.write(
                    new StoredSeries(folder.path(), "", field),
                    Math.max(step, asked.every()),
                    folder.path().resolve(name)));
        }
    }
}
