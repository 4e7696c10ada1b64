package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.measure.Probe;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.Summary;
import auricle.store.OutputFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes the maps of one mesh, and gives the summary their values at its probes. */
final class MapOutput implements Monitor {
    private static final String NAME = "maps";
    private static final String ENTRY = "probes";

    static final Outputs OUTPUTS = Outputs.of(
                    OutputFile.xdmf(StoredMesh.ANY_PREFIX + NAME).writtenAtEnd(),
                    OutputFile.hdf5(StoredMesh.ANY_PREFIX + NAME).writtenAtEnd())
            .withEntry(ENTRY, Map.of());

    private final StoredMesh mesh;
    private final Monitor source;
    private final Predicate<String> wanted;
    private final List<Probe> probes;
    private final Map<String, double[]> written = new LinkedHashMap<>();

    /** Creates an output for those of the source's maps whose names are wanted. */
    MapOutput(StoredMesh mesh, Monitor source, Predicate<String> wanted, List<Probe> probes) {
        this.mesh = mesh;
        this.source = source;
        this.wanted = wanted;
        this.probes = probes;
    }

    @Override
    public void finish() {
        written.clear();
        written.putAll(source.maps());
        written.keySet().removeIf(wanted.negate());
        mesh.store().writeMaps(mesh.name(NAME), written);
    }

    @Override
    public void summarise(Summary summary) {
        Communicator comm = mesh.subdomain().comm();
        for (Probe probe : probes) {
            Map<String, @Nullable Double> values = new LinkedHashMap<>();
            written.forEach((name, map) ->
                    values.put(name, Summary.finite(comm.sum(probe.point().partialSum(map)))));
            summary.put(ENTRY, probe.name(), values);
        }
    }
}
