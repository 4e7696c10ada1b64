package auricle.purkinje;

import auricle.comm.Communicator.Reduction;
import auricle.comm.RunFailedException;
import auricle.fem.Ball;
import auricle.fem.NeighbourSearch;
import auricle.input.Numbers;
import auricle.mesh.Vector3;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.tissue.discrete.CoupledSystem;
import auricle.tissue.model.Domain;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Junctions as resistors from a terminal to the mean voltage of a ball of myocardium. The fixed-point iteration of Vergara et
 * al. (2016), Algorithm 1, finds their currents: both sides are solved with them, and Ohm's law gives the next.
 */
public final class ResistivePmj implements CoupledSystem {
    /** In mm: far enough up a branch to tell which way a front runs. */
    private static final double UPSTREAM = 2;

    /**
     * What all junctions share.
     *
     * @param resistance in kOhm
     * @param gain the parallel fibres that a terminal stands for, by which its current is multiplied in the myocardium
     * @param implicit if not, each step takes the currents that the one before left
     * @param tolerance in uA, on the Euclidean norm of the currents' change
     */
    public record Law(
            double radius, double resistance, double gain, boolean implicit, double tolerance, int maxIterations) {}

    private final PmjSites junctions;
    private final Cable cable;
    private final Law law;
    private final double dt;
    private final Ball[] balls;
    private final int[] upstream;

    /** In uA, from the network into the myocardium: the latest, and those that the step before ended with. */
    private final double[] currents;

    private final double[] earlier;
    private final double[] drops;
    private int step;
    private int iteration;
    private long iterations;
    private int mostIterations;

    /** Collective. */
    public ResistivePmj(Domain domain, Network network, PmjSites junctions, Cable cable, Law law, double dt) {
        this.junctions = junctions;
        this.cable = cable;
        this.law = law;
        this.dt = dt;
        Subdomain myocardium = domain.subdomain();
        int[][] near = NeighbourSearch.of(
                myocardium.part().mesh(), domain::isMyocardium, junctions.centres(), 2 * law.radius());
        balls = new Ball[junctions.count()];
        Arrays.setAll(
                balls,
                k -> Ball.of(
                        myocardium,
                        near[k],
                        domain::section,
                        junctions.feet().get(k),
                        Vector3.at(junctions.centres(), k),
                        law.radius()));
        upstream = network.upstream(junctions.terminals(), UPSTREAM);
        currents = new double[balls.length];
        earlier = new double[balls.length];
        drops = new double[balls.length];
    }

    @Override
    public boolean switchesAt(int at) {
        return cable.switchesAt(at);
    }

    /** The iteration starts from the extrapolated currents, which saves it about one round. */
    @Override
    public void begin(int at, boolean second) {
        step = at;
        iteration = 0;
        cable.begin(at, second);
        for (int k = 0; k < currents.length; k++) {
            double last = currents[k];
            currents[k] += law.implicit() && at > 1 ? last - earlier[k] : 0;
            earlier[k] = last;
        }
    }

    @Override
    public void addCurrents(double factor, double[] nodal) {
        for (int k = 0; k < balls.length; k++) {
            balls[k].add(factor * law.gain() * currents[k], nodal);
        }
    }

    @Override
    public boolean revises(double[] known, double h, double[] rate) {
        int[] terminals = junctions.terminals();
        cable.solve(terminals, currents);
        for (int k = 0; k < balls.length; k++) {
            drops[k] = (k < terminals.length ? cable.trialVoltage(terminals[k]) : 0)
                    - (balls[k].partialSum(known) + h * balls[k].partialSum(rate));
        }
        junctions.myocardium().comm().allReduce(Reduction.SUM, drops, drops.length);
        double squares = 0;
        for (int k = 0; k < balls.length; k++) {
            double change = drops[k] / law.resistance() - currents[k];
            currents[k] += change;
            squares += change * change;
        }
        iteration++;
        boolean again = law.implicit() && Math.sqrt(squares) > law.tolerance();
        if (!Double.isFinite(squares) || (again && iteration == law.maxIterations())) {
            throw failure(Math.sqrt(squares));
        }
        if (!again) {
            cable.accept();
            iterations += iteration;
            mostIterations = Math.max(mostIterations, iteration);
        }
        return again;
    }

    /** Collective. Stops the run at a state of the network that is not finite. */
    public void checkStates() {
        if (junctions.myocardium().comm().any(cable.blowUp().isPresent())) {
            throw failure(Double.NaN);
        }
    }

    public long iterations() {
        return iterations;
    }

    public int mostIterations() {
        return mostIterations;
    }

    /**
     * Collective. From the two activation maps. A front went into the myocardium if it began in the ball, before the myocardium
     * around it, and into the network if it began at the terminal, before the branch above it.
     */
    public List<PmjConduction> passages(double[] myocardialTimes, double[] networkTimes) {
        double[] network = junctions.fromNetwork(junctions.terminals(), node -> networkTimes[node]);
        double[] above = junctions.fromNetwork(upstream, node -> networkTimes[node]);
        double[] myocardium = junctions.reduce(Reduction.SUM, k -> balls[k].partialSum(myocardialTimes));
        double[] first = junctions.reduce(Reduction.MIN, k -> earliest(balls[k].nodes(), myocardialTimes));
        double[] outside = junctions.reduce(Reduction.MIN, k -> earliest(balls[k].shell(), myocardialTimes));
        return IntStream.range(0, balls.length)
                .mapToObj(k -> new PmjConduction(
                        network[k] < first[k] && first[k] < outside[k] && network[k] < myocardium[k]
                                ? PmjConduction.Direction.ORTHODROMIC
                                : myocardium[k] < network[k] && !(above[k] < network[k])
                                        ? PmjConduction.Direction.ANTIDROMIC
                                        : PmjConduction.Direction.NONE,
                        network[k],
                        myocardium[k]))
                .toList();
    }

    public void save(SavedState.Writer saved) {
        saved.numbers("junction_currents", currents);
        saved.numbers("junction_currents_before", earlier);
        saved.numbers("junction_iterations", (double) iterations, mostIterations);
    }

    /** Collective. */
    public void restore(SavedState.Reader saved) {
        System.arraycopy(saved.numbers("junction_currents"), 0, currents, 0, currents.length);
        System.arraycopy(saved.numbers("junction_currents_before"), 0, earlier, 0, earlier.length);
        double[] counts = saved.numbers("junction_iterations");
        iterations = (long) counts[0];
        mostIterations = (int) counts[1];
    }

    private static double earliest(int[] nodes, double[] times) {
        return Arrays.stream(nodes)
                .mapToDouble(node -> times[node])
                .filter(Double::isFinite)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Collective. */
    private RunFailedException failure(double change) {
        byte[] own = cable.blowUp().orElse("").getBytes(StandardCharsets.UTF_8);
        String site = new String(junctions.myocardium().comm().broadcast(own), StandardCharsets.UTF_8);
        String when = " at t = " + Numbers.brief(step * dt) + " ms: ";
        if (!site.isEmpty()) {
            return new RunFailedException("The run blew up" + when + site + ". The time step of " + Numbers.brief(dt)
                    + " ms is the likely cause: lower time.step.");
        }
        return new RunFailedException("The junctions' currents did not settle" + when + "after "
                + Numbers.counted(iteration, "iteration") + " they changed by " + Numbers.rounded(change, 2)
                + " uA. Lower time.step or purkinje.junction.gain, or raise its resistance or max_iterations.");
    }
}
