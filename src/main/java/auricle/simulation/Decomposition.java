package auricle.simulation;

import auricle.casefile.MeshSpec;
import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Part;
import auricle.partition.Partitioner;
import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** This rank's part of a case's mesh, and the name of the partitioner that cut it. */
record Decomposition(Part part, String partitioner) {
    /** Collective. Rank 0 loads the mesh, and lets go of it once it is shared out. */
    static Decomposition of(Communicator comm, MeshSpec spec, IntPredicate isBathTag) {
        Part part;
        String name = "";
        if (comm.rank() == 0) {
            Mesh mesh = spec.fibres().isPresent() ? spec.load() : withLinesAsFibres(spec.load());
            Partitioner partitioner = Partitioner.best();
            name = partitioner.name();
            part = Part.scatter(comm, mesh, partitioner.owners(mesh, isBathTag, comm.size()));
        } else {
            part = Part.scatter(comm, null, null);
        }
        byte[] shared = comm.broadcast(name.getBytes(StandardCharsets.UTF_8));
        return new Decomposition(part, new String(shared, StandardCharsets.UTF_8));
    }

    /** A cable is its own fibre. Files give lines a dummy direction, as in the bridges of a bilayer model. */
    private static Mesh withLinesAsFibres(Mesh mesh) {
        int[] lines = IntStream.range(0, mesh.elementCount())
                .filter(e -> mesh.cornerCount(e) == 2)
                .toArray();
        if (lines.length == 0) {
            return mesh;
        }
        float[] fibres = mesh.hasFibres() ? mesh.fibres().clone() : new float[3 * mesh.elementCount()];
        for (int line : lines) {
            Vector3 tangent = mesh.point(mesh.node(line, 1)).minus(mesh.point(mesh.node(line, 0)));
            tangent.unit().store(fibres, line);
        }
        return new Mesh(mesh.coordinates(), mesh.starts(), mesh.connectivity(), mesh.tags(), fibres, mesh.sheets());
    }
}
