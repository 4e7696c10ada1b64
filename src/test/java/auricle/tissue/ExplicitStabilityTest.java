package auricle.tissue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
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
import auricle.tissue.discrete.State;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.time.TimeScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pure diffusion under the explicit scheme, at steps far beyond the limit of forward Euler. */
class ExplicitStabilityTest {
    private static final CellModel INERT = CellModel.parse("inert", "voltage V = 0\npeak = 1\ncurrent = 0 * V\n");
    private static final Monitor NONE = new Monitors(List.of());

    /** Nodes crowd towards the origin by a power law, so that the rows' stiffness spans many orders of magnitude. */
    @ParameterizedTest
    @CsvSource({"1, 200, 3, 1", "1, 200, 3, 3", "2, 40, 2.5, 3", "3, 12, 2.5, 2", "2, 100, 1, 3"})
    void noiseDecaysAndAModeKeepsItsExactRate(int dimension, int cells, double power, int ranks) {
        Mesh mesh = new Box(Arrays.copyOf(new double[] {1, 1, 1}, dimension), 1.0 / cells, 0).mesh();
        Arrays.setAll(mesh.coordinates(), k -> Math.pow(mesh.coordinates()[k], power));
        ThreadRanks.run(ranks, comm -> {
            var material = new Material.Myocardium(
                    INERT, Conductivity.isotropic(1), Optional.empty(), 1, 1, Relaxation.NONE, Material.Section.UNIT);
            Domain domain = Domains.of(comm, mesh, List.of(material));
            var integrator = Domains.integrator(
                    domain, false, Discretisation.Mass.HALF, TimeScheme.EXPLICIT, 2e-4, 1e-6, List.of());
            assertThat(integrator.describe().getFirst()).contains("Chebyshev");
            double[] masses = IntStream.range(0, domain.myocardialCount())
                    .mapToDouble(domain.space().mass(_ -> 1, true)::diagonal)
                    .toArray();
            double[] mode = Domains.sample(domain, masses.length, p -> Math.cos(Math.PI * p.x()));
            State state = integrator.initialState();
            long[] ids = domain.subdomain().part().nodeIds();
            IntStream.range(0, masses.length)
                    .forEach(node -> state.setVoltage(node, new SplittableRandom(ids[node]).nextDouble(-1, 1)));
            double charge = integral(comm, masses, node -> state.voltage()[node]);
            double energy = integral(comm, masses, node -> Math.pow(state.voltage()[node], 2));
            for (int step = 1; step <= 300; step++) {
                integrator.advance(state, step, NONE);
                double next = integral(comm, masses, node -> Math.pow(state.voltage()[node], 2));
                assertThat(next).as("energy at step " + step).isLessThan(energy * (1 + 1e-4));
                energy = next;
            }
            // Mass scaling may add a ten-thousandth of the mass, which holds charge of its own.
            assertThat(integral(comm, masses, node -> state.voltage()[node])).isCloseTo(charge, within(1e-4));

            State smooth = integrator.initialState();
            IntStream.range(0, masses.length).forEach(node -> smooth.setVoltage(node, mode[node]));
            integrator.advance(smooth, 300, NONE);
            double decay = integral(comm, masses, node -> smooth.voltage()[node] * mode[node])
                    / integral(comm, masses, node -> mode[node] * mode[node]);
            assertThat(decay)
                    .isCloseTo(Math.exp(-0.06 * Math.PI * Math.PI), withinPercentage(dimension == 3 ? 2 : 0.3));
        });
    }

    private static double integral(Communicator comm, double[] masses, IntToDoubleFunction value) {
        return comm.sum(IntStream.range(0, masses.length)
                .mapToDouble(node -> masses[node] * value.applyAsDouble(node))
                .sum());
    }
}
