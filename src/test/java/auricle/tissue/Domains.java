package auricle.tissue;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Part;
import auricle.partition.Partitioner;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Domains and fields for tests that go without a case file. */
public final class Domains {
    private Domains() {}

    /** Elements with tag 1 get the first material, and so on. */
    public static Domain of(Communicator comm, Mesh mesh, List<Material> materials) {
        int[] owners = Partitioner.geometric()
                .owners(mesh, tag -> materials.get(tag - 1) instanceof Material.Bath, comm.size());
        Part part = Part.scatter(comm, mesh, owners);
        int[] filling = Arrays.stream(part.mesh().tags()).map(tag -> tag - 1).toArray();
        return new Domain(comm, part, materials, filling);
    }

    /** The values of a function at the first owned nodes. */
    public static double[] sample(Domain domain, int count, ToDoubleFunction<Vector3> function) {
        Mesh mesh = domain.subdomain().part().mesh();
        return IntStream.range(0, count)
                .mapToDouble(node -> function.applyAsDouble(mesh.point(node)))
                .toArray();
    }
}
