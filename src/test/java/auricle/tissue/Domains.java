package auricle.tissue;

import auricle.comm.Communicator;
import auricle.fem.Basis;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Part;
import auricle.partition.Partitioner;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.SolverOptions;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.Stimulus;
import auricle.tissue.time.TimeIntegrator;
import auricle.tissue.time.TimeScheme;
import auricle.tissue.time.TimeStepping;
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
        int[] materialOf = Arrays.stream(part.mesh().tags()).map(tag -> tag - 1).toArray();
        return new Domain(comm, part, Basis.P1, materials, materialOf);
    }

    /** An integrator for the materials' own coefficients, with AMG and currents at the nodes. */
    public static TimeIntegrator integrator(
            Domain domain,
            boolean bidomain,
            Discretisation.Mass mass,
            TimeScheme scheme,
            double step,
            double tolerance,
            List<Stimulus> stimuli) {
        var discretisation = new Discretisation(bidomain, mass, Discretisation.Currents.NODES);
        var solver = new SolverOptions(tolerance, SolverOptions.Preconditioner.AMG, 200);
        return TimeIntegrator.of(
                new TimeStepping(scheme, step, solver),
                SemiDiscrete.assemble(domain, Coefficients.of(domain), discretisation),
                stimuli,
                List.of());
    }

    /** The values of a function at the first owned nodes. */
    public static double[] sample(Domain domain, int count, ToDoubleFunction<Vector3> function) {
        Mesh mesh = domain.subdomain().part().mesh();
        return IntStream.range(0, count)
                .mapToDouble(node -> function.applyAsDouble(mesh.point(node)))
                .toArray();
    }
}
