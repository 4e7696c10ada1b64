package auricle.simulation.setup;

import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.mesh.Mesh;
import auricle.mesh.format.FieldFile;
import auricle.partition.Part;
import auricle.partition.Queries;
import java.util.Arrays;

/** A field that rank 0 has read, of which each rank takes its own values. Every method is collective. */
final class InputField {
    private final Communicator comm;
    private final Part part;
    private final FieldFile source;

    /** The values are empty on ranks other than 0. */
    private final FieldFile.Values values;

    InputField(Communicator comm, Part part, FieldFile source) {
        this.comm = comm;
        this.part = part;
        this.source = source;
        values = comm.rank() == 0 ? source.read() : new FieldFile.Values(new float[0], false, false);
    }

    /** Returns the value at each node of the part. */
    float[] atNodes() {
        if (!fits(values.suitNodes(), part.nodeIds())) {
            throw sizeMismatch(Numbers.counted(total(part.nodeIds()), "node"));
        }
        return Queries.ofFirstRank(comm, part.nodeIds(), values.numbers());
    }

    /** Returns the value at each element of the part. A nodal field is averaged over the element's corners. */
    float[] atElements() {
        if (fits(values.suitElements(), part.elementIds())) {
            return Queries.ofFirstRank(comm, part.elementIds(), values.numbers());
        }
        if (!fits(values.suitNodes(), part.nodeIds())) {
            throw sizeMismatch(Numbers.counted(total(part.elementIds()), "element") + " and "
                    + Numbers.counted(total(part.nodeIds()), "node"));
        }
        float[] nodal = atNodes();
        Mesh mesh = part.mesh();
        float[] means = new float[mesh.elementCount()];
        for (int element = 0; element < means.length; element++) {
            double sum = 0;
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                sum += nodal[mesh.node(element, corner)];
            }
            means[element] = (float) (sum / mesh.cornerCount(element));
        }
        return means;
    }

    private boolean fits(boolean suits, long[] ids) {
        long total = total(ids);
        return comm.any(suits && values.numbers().length == total);
    }

    private long total(long[] ids) {
        return 1 + (long) comm.max((double) Arrays.stream(ids).max().orElse(-1));
    }

    private BadInputException sizeMismatch(String counts) {
        return new BadInputException(
                source.location(),
                source.file() + " has " + Numbers.counted(comm.total(values.numbers().length), "value")
                        + ", and the mesh has " + counts,
                "Give a field of this mesh, without a count on its first line. To refine a mesh with its fields, "
                        + "use the command mesh refine, not the key mesh.refine.");
    }
}
