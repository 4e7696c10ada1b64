package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.comm.RunFailedException;
import auricle.comm.threads.ThreadRanks;
import auricle.fem.Basis;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.monitor.RunLog;
import auricle.partition.Part;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.time.CableVelocity;
import auricle.tissue.time.TimeIntegrator;
import auricle.tissue.time.TimeStepping;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** The conduction velocity of a plane wave in one tissue of a case, with the case's own equations, step and spacing. */
public record PlaneWave(Case problem, int index, Basis basis, double spacing) {
    /** Loads the mesh, for the spacing of that tissue's nodes. */
    public static PlaneWave of(Case problem, int index, RunLog log) {
        Geometry geometry = Geometry.of(ThreadRanks.alone(), problem, log);
        return new PlaneWave(problem, index, geometry.domain().basis(), geometry.spacing(index));
    }

    /** In mm/ms, with one axis of each conductivity times a factor; 0 if the wave blocks. */
    public double velocity(ToDoubleFunction<Conductivity> axis, double factor) {
        Material.Myocardium given = problem.tissues().get(index).myocardium();
        UnaryOperator<Conductivity> scaled = axes -> Conductivity.isotropic(factor * axis.applyAsDouble(axes));
        var myocardium = new Material.Myocardium(
                given.cell(),
                scaled.apply(given.intracellular()),
                given.extracellular().map(scaled),
                given.surfaceToVolume(),
                given.capacitance(),
                given.relaxation(),
                Material.Section.UNIT);
        double diffusivity =
                myocardium.diffusivity(myocardium.effectiveConductivity().along());
        try {
            return new CableVelocity(given.cell(), diffusivity, problem.time().step())
                    .measure(_ -> spacing, (elements, _, initial) -> line(myocardium, elements, initial))
                    .map(CableVelocity.Wavefront::velocity)
                    .orElse(0.0);
        } catch (RunFailedException blownUp) {
            throw new RunFailedException("On a strip of this tissue: " + blownUp.getMessage());
        }
    }

    private CableVelocity.Line line(Material.Myocardium myocardium, int elements, DoubleUnaryOperator initial) {
        Basis.Strip strip = basis.strip(elements, spacing);
        Domain domain = new Domain(
                ThreadRanks.alone(),
                Part.whole(strip.mesh()),
                strip.basis(),
                List.of(myocardium),
                new int[strip.mesh().elementCount()]);
        var system = SemiDiscrete.assemble(
                domain, Coefficients.of(domain), problem.model().discretisation());
        var stepping = new TimeStepping(problem.time().scheme(), problem.time().step(), problem.solver());
        var integrator = TimeIntegrator.of(stepping, system, List.of(), List.of());
        State state = integrator.initialState();
        Mesh mesh = domain.subdomain().part().mesh();
        int[] nodes = new int[elements + 1];
        for (int node = 0; node < mesh.nodeCount(); node++) {
            state.setVoltage(node, initial.applyAsDouble(mesh.coordinate(node, 0)));
            // The nodes of an even degree lie halfway between the knots.
            nodes[(int) (mesh.coordinate(node, 0) / spacing + 0.25)] = node;
        }
        integrator.start(state);
        return new CableVelocity.Line() {
            @Override
            public void step() {
                integrator.step(state, false);
            }

            @Override
            public double voltage(int node) {
                return state.voltage()[nodes[node]];
            }
        };
    }
}
