package auricle.tissue;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cell.model.BuiltInCells;
import auricle.cli.Program;
import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import auricle.mesh.generate.Box;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.Material.Section;
import auricle.tissue.time.TimeScheme;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Vector code allocates until it is compiled, and compiles as it was used, so this has a JVM of its own. */
class StepAllocationTest {
    private static final int STEPS_A_ROUND = 50;
    private static final int MOST_ROUNDS = 200;

    @Test
    void aWarmStepAllocatesNothing() {
        var command = Program.command(WarmSteps.class);
        command.command().add(1, "--add-modules=jdk.incubator.vector");
        Program stepper = Program.run(command);
        assertThat(stepper.stdout().lines()).as(stepper.stderr()).containsExactly("0", "0", "0");
    }

    /** Prints the fewest bytes that two ranks allocate in a round of bidomain, of monodomain and of explicit steps. */
    static final class WarmSteps {
        private WarmSteps() {}

        public static void main(String[] args) {
            print(true, TimeScheme.BDF2, Discretisation.Mass.CONSISTENT, 0.02);
            print(false, TimeScheme.BDF2, Discretisation.Mass.CONSISTENT, 0.02);
            // At this step the nodes on the box's edges are stiff.
            print(false, TimeScheme.EXPLICIT, Discretisation.Mass.HALF, 0.125);
        }

        private static void print(boolean bidomain, TimeScheme scheme, Discretisation.Mass mass, double step) {
            System.out.println(ThreadRanks.call(2, comm -> leastAllocation(comm, bidomain, scheme, mass, step))
                    .getFirst());
        }

        private static long leastAllocation(
                Communicator comm, boolean bidomain, TimeScheme scheme, Discretisation.Mass mass, double dt) {
            Domain domain = domain(comm, bidomain);
            var integrator = Domains.integrator(domain, bidomain, mass, scheme, dt, 1e-6, List.of());
            State state = integrator.initialState();
            double[] voltage = Domains.sample(domain, domain.myocardialCount(), p -> p.x() < 1 ? 0 : -81);
            IntStream.range(0, voltage.length).forEach(node -> state.setVoltage(node, voltage[node]));
            integrator.start(state);
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long least = Long.MAX_VALUE;
            for (int round = 0; round < MOST_ROUNDS && least > 0; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int step = 0; step < STEPS_A_ROUND; step++) {
                    integrator.step(state, false);
                }
                least = Math.min(least, comm.total(threads.getCurrentThreadAllocatedBytes() - before));
            }
            return least;
        }

        private static Domain domain(Communicator comm, boolean bidomain) {
            List<Material> materials = new ArrayList<>();
            materials.add(new Material.Myocardium(
                    BuiltInCells.find("courtemanche-1998").orElseThrow(),
                    new Conductivity(0.17, 0.02, 0.02),
                    Optional.of(new Conductivity(0.6, 0.2, 0.2)),
                    140,
                    0.01,
                    Relaxation.NONE,
                    Section.UNIT));
            materials.add(new Material.Bath(Conductivity.isotropic(2), Section.UNIT));
            return Domains.of(comm, new Box(new double[] {10, 2, 1}, 0.25, bidomain ? 1 : 0).mesh(), materials);
        }
    }
}
