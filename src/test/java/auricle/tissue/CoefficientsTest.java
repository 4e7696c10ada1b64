package auricle.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.cell.model.CellModel;
import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.Relaxation;
import auricle.mesh.generate.Box;
import auricle.monitor.Monitor;
import auricle.monitor.Monitors;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.SolverOptions;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.time.TimeIntegrator;
import auricle.tissue.time.TimeScheme;
import auricle.tissue.time.TimeStepping;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A passive cable of unit length and unit capacitance, whose exact solutions are known for varying conductivities. */
class CoefficientsTest {
    private static final CellModel INERT = CellModel.parse("inert", "voltage V = 0\npeak = 1\ncurrent = 0 * V\n");
    private static final Monitor NONE = new Monitors(List.of());

    /** The mode cos(pi x) decays at the rate pi^2 sigma, and sigma is tripled at t = 0.1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aStateGoesOnAtSecondOrderUnderOtherCoefficients(int ranks) {
        double[] errors = IntStream.of(20, 40)
                .mapToDouble(steps -> ThreadRanks.call(ranks, comm -> {
                            Domain domain = cable(comm, 2000);
                            TimeIntegrator before = integrator(domain, Coefficient.constant(1), 0.1 / steps);
                            State state = start(domain, before, x -> Math.cos(Math.PI * x));
                            before.advance(state, steps, NONE);
                            state.markDiscontinuity();
                            integrator(domain, Coefficient.constant(3), 0.1 / steps)
                                    .advance(state, 2 * steps, NONE);
                            return error(
                                    domain, state, x -> Math.exp(-0.4 * Math.PI * Math.PI) * Math.cos(Math.PI * x));
                        })
                        .getFirst())
                .toArray();
        assertThat(errors[0] / errors[1]).isBetween(3.5, 4.6);
    }

    /** With sigma = 1 - x^2 on [0, 1], the Legendre polynomial P2 decays at the rate 6. */
    @ParameterizedTest
    @CsvSource({"1, true", "3, true", "1, false", "3, false"})
    void conductivitiesByNodeAndByElementConvergeAtSecondOrder(int ranks, boolean byNode) {
        DoubleUnaryOperator legendre = x -> (3 * x * x - 1) / 2;
        double[] errors = IntStream.of(40, 80)
                .mapToDouble(cells -> ThreadRanks.call(ranks, comm -> {
                            Domain domain = cable(comm, cells);
                            Mesh mesh = domain.subdomain().part().mesh();
                            Coefficient sigma = byNode
                                    ? Coefficient.byNode(
                                            domain.subdomain(),
                                            Domains.sample(domain, domain.myocardialCount(), p -> 1 - p.x() * p.x()))
                                    : Coefficient.byElement(IntStream.range(0, mesh.elementCount())
                                            .mapToDouble(element -> 1
                                                    - Math.pow(
                                                            mesh.centre(element).x(), 2))
                                            .toArray());
                            TimeIntegrator integrator = integrator(domain, sigma, 0.2 / (10 * cells));
                            State state = start(domain, integrator, legendre);
                            integrator.advance(state, 10 * cells, NONE);
                            return error(domain, state, x -> Math.exp(-1.2) * legendre.applyAsDouble(x));
                        })
                        .getFirst())
                .toArray();
        assertThat(errors[1]).isLessThan(2e-4);
        assertThat(errors[0] / errors[1]).isBetween(3.3, 4.6);
    }

    /** An ablation: from t = 0.02 the middle conducts nothing, so each half keeps the charge that it then has. */
    @Test
    void aCutInMidRunIsolatesWithoutRenumbering() {
        ThreadRanks.run(3, comm -> {
            Domain domain = cable(comm, 200);
            Mesh mesh = domain.subdomain().part().mesh();
            TimeIntegrator whole = integrator(domain, Coefficient.constant(1), 0.001);
            State state = start(domain, whole, x -> Math.cos(Math.PI * x));
            whole.advance(state, 20, NONE);
            state.markDiscontinuity();
            Coefficient cut = element -> Math.abs(mesh.centre(element).x() - 0.5) < 0.05 ? 0 : 1;
            integrator(domain, cut, 0.001).advance(state, 500, NONE);
            double mean = Math.exp(-0.02 * Math.PI * Math.PI) * Math.sin(0.45 * Math.PI) / (0.45 * Math.PI);
            for (int node = 0; node < domain.myocardialCount(); node++) {
                double x = mesh.coordinate(node, 0);
                if (Math.abs(x - 0.5) > 0.05) {
                    assertThat(state.voltage()[node]).isCloseTo(Math.signum(0.5 - x) * mean, withinPercentage(1));
                }
            }
        });
    }

    private static Domain cable(Communicator comm, int cells) {
        var material = new Material.Myocardium(
                INERT, Conductivity.isotropic(1), Optional.empty(), 1, 1, Relaxation.NONE, Material.Section.UNIT);
        return Domains.of(comm, new Box(new double[] {1}, 1.0 / cells, 0).mesh(), List.of(material));
    }

    private static TimeIntegrator integrator(Domain domain, Coefficient factor, double step) {
        Coefficients given = Coefficients.of(domain);
        Coefficients scaled = given.withConductivities(given.intracellular().times(factor), given.extracellular());
        var discretisation = new Discretisation(false, Discretisation.Mass.CONSISTENT, Discretisation.Currents.NODES);
        var stepping = new TimeStepping(
                TimeScheme.BDF2, step, new SolverOptions(1e-10, SolverOptions.Preconditioner.AMG, 200));
        return TimeIntegrator.of(stepping, SemiDiscrete.assemble(domain, scaled, discretisation), List.of(), List.of());
    }

    private static State start(Domain domain, TimeIntegrator integrator, DoubleUnaryOperator voltage) {
        State state = integrator.initialState();
        double[] values = Domains.sample(domain, domain.myocardialCount(), p -> voltage.applyAsDouble(p.x()));
        IntStream.range(0, values.length).forEach(node -> state.setVoltage(node, values[node]));
        return state;
    }

    private static double error(Domain domain, State state, DoubleUnaryOperator exact) {
        double[] values = Domains.sample(domain, domain.myocardialCount(), p -> exact.applyAsDouble(p.x()));
        return domain.comm()
                .max(IntStream.range(0, values.length)
                        .mapToDouble(node -> Math.abs(state.voltage()[node] - values[node]))
                        .max()
                        .orElse(0));
    }
}
