package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.partition.Subdomain;
import auricle.store.MeshStore;
import auricle.store.OutputFile;
import auricle.store.OutputFolder;
import org.jspecify.annotations.Nullable;

/** Writes a mesh, on which the monitors that follow it store their fields. */
final class StoredMesh implements Monitor {
    /** The names of the network's files have this prefix. */
    static final String NETWORK = "purkinje-";

    /** This pattern matches the prefix of a file of the myocardium or of the network. */
    static final String ANY_PREFIX = "(" + NETWORK + ")?";

    static final Outputs OUTPUTS = Outputs.of(OutputFile.hdf5(ANY_PREFIX + "mesh"));

    private final Subdomain subdomain;
    private final String prefix;
    private @Nullable MeshStore store;

    StoredMesh(Subdomain subdomain, String prefix) {
        this.subdomain = subdomain;
        this.prefix = prefix;
    }

    Subdomain subdomain() {
        return subdomain;
    }

    /** Returns the name of a file that belongs to this mesh. */
    String name(String base) {
        return prefix + base;
    }

    /** Returns the stored mesh. The output folder must be open. */
    MeshStore store() {
        return requireNonNull(store);
    }

    @Override
    public void open(OutputFolder folder) {
        store = MeshStore.write(subdomain, folder.path(), name("mesh"));
    }
}
