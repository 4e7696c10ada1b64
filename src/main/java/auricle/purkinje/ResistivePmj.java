package auricle.purkinje;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.comm.RunFailedException;
import auricle.fem.Ball;
import auricle.fem.NeighbourSearch;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Domain;
import auricle.tissue.time.CoupledSystem;
import auricle.tissue.time.ImexStage;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Couples a network's cable to the myocardium through Purkinje-muscle junctions (PMJs), each a resistor from a terminal
 * to the mean voltage of a ball of myocardium. The fixed-point iteration of Vergara et al. (2016), Algorithm 1, finds
 * their currents: both sides are solved with them, and Ohm's law gives the next.
 */
public final class ResistivePmj implements CoupledSystem {
    /** A node this many mm up a branch is far enough from the terminal to tell the direction of a wavefront. */
    private static final double UPSTREAM = 2;

    /**
     * The parameters that all PMJs have in common.
     *
     * @param resistance the resistance in kOhm
     * @param gain the number of parallel fibres that a terminal stands for, which multiplies its current in the
     *     myocardium
     * @param implicit if false, each step uses the currents of the previous step
     * @param tolerance the tolerance in uA on the Euclidean norm of the currents' change
     */
    public record Law(
            double radius, double resistance, double gain, boolean implicit, double tolerance, int maxIterations) {}

    private final PmjSites junctions;
    private final Cable cable;
    private final Law law;
    private final SourceLocation location;
    private final Ball[] balls;
    private final int[] upstream;

    private final double[] voltageDrops;

    /** This is the stage being solved. The counts below are its iterations and those of its step. */
    private ImexStage stage = ImexStage.euler(0);

    private int iterationsOfStage;
    private int iterationsOfStep;

    /** Collective. The location is that of the network in its case. */
    public ResistivePmj(
            Domain domain, Network network, PmjSites junctions, Cable cable, Law law, SourceLocation location) {
        this.junctions = junctions;
        this.cable = cable;
        this.law = law;
        this.location = location;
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
                        junctions.sites().get(k),
                        Vector3.at(junctions.centres(), k),
                        law.radius()));
        upstream = network.upstream(junctions.terminals(), UPSTREAM);
        voltageDrops = new double[balls.length];
    }

    @Override
    public void addState(State state, int cellOrder) {
        state.add(new NetworkState(comm(), cable.initialState(state.timeStep(), cellOrder), balls.length, location));
    }

    @Override
    public boolean switchesAt(int step) {
        return cable.switchesAt(step);
    }

    /** The fixed-point iteration starts from extrapolated currents, which saves about one iteration. */
    @Override
    public void stepCells(State state) {
        NetworkState own = state.part(NetworkState.class);
        own.cable.stepCells();
        iterationsOfStep = 0;
        for (int k = 0; k < balls.length; k++) {
            double last = own.currents[k];
            own.currents[k] += law.implicit() && state.step() > 1 ? last - own.previousCurrents[k] : 0;
            own.previousCurrents[k] = last;
        }
    }

    @Override
    public void evaluateTrialCurrent(State state) {
        state.part(NetworkState.class).cable.evaluateTrialCurrent();
    }

    @Override
    public void beginStage(State state, ImexStage next) {
        stage = next;
        iterationsOfStage = 0;
        cable.beginStage(state.part(NetworkState.class).cable, stage, state.step());
    }

    @Override
    public void addTo(State state, double factor, double[] nodal) {
        double[] currents = state.part(NetworkState.class).currents;
        for (int k = 0; k < balls.length; k++) {
            balls[k].add(factor * law.gain() * currents[k], nodal);
        }
    }

    @Override
    public boolean iterate(State state, double[] known, double h, double[] rate) {
        double[] currents = state.part(NetworkState.class).currents;
        int[] terminals = junctions.terminals();
        cable.solve(stage, terminals, currents);
        for (int k = 0; k < balls.length; k++) {
            voltageDrops[k] = (k < terminals.length ? cable.solvedVoltage(terminals[k]) : 0)
                    - (balls[k].partialSum(known) + h * balls[k].partialSum(rate));
        }
        comm().allReduce(Reduction.SUM, voltageDrops, voltageDrops.length);
        double squares = 0;
        for (int k = 0; k < balls.length; k++) {
            double change = voltageDrops[k] / law.resistance() - currents[k];
            currents[k] += change;
            squares += change * change;
        }
        iterationsOfStage++;
        iterationsOfStep++;
        boolean again = law.implicit() && Math.sqrt(squares) > law.tolerance();
        if (!Double.isFinite(squares) || (again && iterationsOfStage == law.maxIterations())) {
            throw failure(state, Math.sqrt(squares));
        }
        return again;
    }

    @Override
    public void endStage(State state) {
        cable.endStage(state.part(NetworkState.class).cable, stage);
    }

    @Override
    public void accept(State state) {
        NetworkState own = state.part(NetworkState.class);
        own.cable.accept();
        own.countStep(iterationsOfStep);
    }

    @Override
    public boolean isQuiescent(State state, double low, double high) {
        return !cable.isStimulatedAt(state.step())
                && state.part(NetworkState.class).cable.changedWithin(low, high);
    }

    @Override
    public void checkFinite(State state) {
        if (comm().any(cable.blowUp(state.part(NetworkState.class).cable).isPresent())) {
            throw failure(state, Double.NaN);
        }
    }

    /**
     * Collective. Classifies each PMJ from the two activation maps. Conduction was orthodromic if the ball activated
     * before the myocardium around it, and antidromic if the terminal activated before the branch upstream.
     */
    public List<PmjConduction> conduction(double[] myocardialTimes, double[] networkTimes) {
        double[] network = junctions.fromNetwork(junctions.terminals(), node -> networkTimes[node]);
        double[] upstreamTimes = junctions.fromNetwork(upstream, node -> networkTimes[node]);
        double[] myocardium = junctions.allReduce(Reduction.SUM, k -> balls[k].partialSum(myocardialTimes));
        double[] first = junctions.allReduce(Reduction.MIN, k -> earliest(balls[k].nodes(), myocardialTimes));
        double[] outside = junctions.allReduce(Reduction.MIN, k -> earliest(balls[k].shell(), myocardialTimes));
        return IntStream.range(0, balls.length)
                .mapToObj(k -> new PmjConduction(
                        network[k] < first[k] && first[k] < outside[k] && network[k] < myocardium[k]
                                ? PmjConduction.Direction.ORTHODROMIC
                                : myocardium[k] < network[k] && !(upstreamTimes[k] < network[k])
                                        ? PmjConduction.Direction.ANTIDROMIC
                                        : PmjConduction.Direction.NONE,
                        network[k],
                        myocardium[k]))
                .toList();
    }

    private Communicator comm() {
        return junctions.myocardium().comm();
    }

    private static double earliest(int[] nodes, double[] times) {
        return Arrays.stream(nodes)
                .mapToDouble(node -> times[node])
                .filter(Double::isFinite)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Collective. */
    private RunFailedException failure(State state, double change) {
        byte[] own =
                cable.blowUp(state.part(NetworkState.class).cable).orElse("").getBytes(StandardCharsets.UTF_8);
        String site = new String(comm().broadcast(own), StandardCharsets.UTF_8);
        String when = " at t = " + Numbers.brief(state.time()) + " ms: ";
        if (!site.isEmpty()) {
            return new RunFailedException("The run blew up" + when + site + ". The time step of "
                    + Numbers.brief(state.timeStep()) + " ms is the likely cause: lower time.step.");
        }
        return new RunFailedException("The junctions' currents did not converge" + when + "after "
                + Numbers.counted(iterationsOfStage, "iteration") + " they changed by " + Numbers.rounded(change, 2)
                + " uA. Lower time.step or purkinje.junction.gain, or raise its resistance or max_iterations.");
    }
}
