package auricle.simulation.setup;

import auricle.casefile.MeshSpec;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.partition.Digest;
import auricle.partition.Part;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.store.CheckpointReader;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Identifies a mesh, independently of how it was stored and partitioned. */
public record MeshFingerprint(double[] values) {
    private static final String NAME = "mesh/fingerprint";
    private static final List<String> COMPONENTS = List.of(
            "number of nodes", "number of elements", "coordinates", "elements' nodes", "tags", "fibres or sheets");
    private static final int COUNTS = 2;

    /** Another run's state can be adopted if this many leading components of the fingerprints agree. */
    private static final int GEOMETRY = 4;

    /** Collective. Axes that come from an iterative solve are left out, since their last bits may differ. */
    public static MeshFingerprint of(Subdomain subdomain, MeshSpec spec) {
        boolean withAxes = !spec.source().solvesForFibres();
        Part part = subdomain.part();
        Mesh mesh = part.mesh();
        Digest coordinates = new Digest();
        for (int k = 0; k < 3 * subdomain.ownedCount(); k++) {
            // Coordinates are hashed in single precision, since a change of unit alters their last bits.
            coordinates.add(3 * part.nodeIds()[k / 3] + k % 3, (float) mesh.coordinates()[k] + 0.0);
        }
        Digest corners = new Digest();
        Digest tags = new Digest();
        Digest axes = new Digest();
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (mesh.node(element, 0) < subdomain.ownedCount()) {
                long id = part.elementIds()[element];
                for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                    corners.add(4 * id + corner, (double) part.nodeIds()[mesh.node(element, corner)]);
                }
                tags.add(id, mesh.tags()[element]);
                for (int axis = 0; axis < 3 && withAxes; axis++) {
                    axes.add(6 * id + axis, mesh.hasFibres() ? mesh.fibres()[3 * element + axis] + 0.0 : 0);
                    axes.add(6 * id + 3 + axis, mesh.hasSheets() ? mesh.sheets()[3 * element + axis] + 0.0 : 0);
                }
            }
        }
        return new MeshFingerprint(DoubleStream.concat(
                        DoubleStream.of((double) subdomain.totalNodes(), (double) subdomain.totalElements()),
                        Stream.of(coordinates, corners, tags, axes)
                                .mapToDouble(digest -> digest.total(subdomain.comm())))
                .toArray());
    }

    public void save(SavedState.Writer saved) {
        saved.numbers(NAME, values);
    }

    /** Collective. Refuses a checkpoint of another mesh. If only the geometry is compared, tags and axes may differ. */
    public void require(CheckpointReader saved, boolean geometryOnly, SourceLocation location) {
        double[] earlier = saved.numbers(NAME);
        for (int k = 0; k < (geometryOnly ? GEOMETRY : COMPONENTS.size()); k++) {
            if (values[k] != earlier[k]) {
                String counts = k < COUNTS ? ", " + (long) values[k] + " against " + (long) earlier[k] : "";
                throw new BadInputException(
                        location,
                        "the mesh differs from that of " + saved.path() + " in its " + COMPONENTS.get(k) + counts,
                        "Use the mesh of the case.toml beside that file.");
            }
        }
    }
}
