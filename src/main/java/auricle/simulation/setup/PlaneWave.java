package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.NurbsSpec;
import auricle.comm.RunFailedException;
import auricle.comm.threads.ThreadRanks;
import auricle.fem.Spline;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.generate.Box;
import auricle.mesh.nurbs.Quadrics;
import auricle.mesh.nurbs.SplineSurface;
import auricle.partition.Part;
import auricle.simulation.Setup;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.time.CableVelocity;
import auricle.tissue.time.Tissue;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The speed of a plane front in one tissue of a case, with the case's own equations, step and spacing. */
public record PlaneWave(Case problem, int index, double spacing) {
    /** Loads the mesh, for the spacing of that tissue's nodes. */
    public static PlaneWave of(Case problem, int index, RunLog observer) {
        return new PlaneWave(
                problem,
                index,
                Geometry.of(ThreadRanks.alone(), problem, observer).spacing(index));
    }

    /** In mm/ms, with one axis of each conductivity times a factor; 0 if the front blocks. */
    public double speed(ToDoubleFunction<Conductivity> axis, double factor) {
        Case.Tissue tissue = problem.tissues().get(index);
        UnaryOperator<Conductivity> scaled = given -> Conductivity.isotropic(factor * axis.applyAsDouble(given));
        var myocardium = new Material.Myocardium(
                tissue.cell(),
                scaled.apply(tissue.conductivity()),
                scaled.apply(tissue.extracellular().orElse(tissue.conductivity())),
                tissue.surfaceToVolume(),
                tissue.capacitance(),
                tissue.relaxation(),
                Material.Section.UNIT);
        double diffusivity = factor
                * axis.applyAsDouble(tissue.effectiveConductivity())
                / (tissue.surfaceToVolume() * tissue.capacitance());
        try {
            return new CableVelocity(tissue.cell(), diffusivity, problem.time().step())
                    .run(_ -> spacing, (elements, _, initial) -> course(myocardium, elements, initial))
                    .map(CableVelocity.Front::speed)
                    .orElse(0.0);
        } catch (RunFailedException blownUp) {
            throw new RunFailedException("On a strip of this tissue: " + blownUp.getMessage());
        }
    }

    /** A cable, or a strip one span wide. */
    private CableVelocity.Course course(Material.Myocardium myocardium, int elements, DoubleUnaryOperator initial) {
        Optional<Spline> spline = problem.mesh().source() instanceof NurbsSpec nurbs
                ? Optional.of(new Spline(
                        new SplineSurface(List.of(Quadrics.plane(elements * spacing, spacing)
                                .elevated(nurbs.degree())
                                .divided(elements, 1))),
                        Optional.empty()))
                : Optional.empty();
        Mesh strip = spline.map(Spline::triangles)
                .orElseGet(() -> new Box(new double[] {elements * spacing}, spacing, 0).mesh());
        Domain domain = new Domain(
                ThreadRanks.alone(), Part.whole(strip), spline, List.of(myocardium), new int[strip.elementCount()]);
        Tissue tissue = new Tissue(domain, Setup.numerics(problem), List.of());
        Mesh mesh = domain.subdomain().part().mesh();
        int[] nodes = new int[elements + 1];
        for (int node = 0; node < mesh.nodeCount(); node++) {
            tissue.voltage()[node] = initial.applyAsDouble(mesh.coordinate(node, 0));
            // The nodes of an even degree lie halfway between the knots.
            nodes[(int) (mesh.coordinate(node, 0) / spacing + 0.25)] = node;
        }
        tissue.start();
        return new CableVelocity.Course() {
            @Override
            public void step() {
                tissue.step();
            }

            @Override
            public double voltage(int node) {
                return tissue.voltage()[nodes[node]];
            }
        };
    }
}
