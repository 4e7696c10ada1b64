package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.cell.model.CellState;
import auricle.cell.pacing.PacedCycle;
import auricle.cell.pacing.SingleCell;
import auricle.comm.Communicator;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.monitor.RunLog;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Domain;
import java.util.stream.IntStream;

/** Starts each cell at the phase of a paced beat that an activation map gives it. */
public final class Prepacing {
    /** This is the LAT that openCARP writes at a node that was never activated. */
    private static final float NEVER = -1;

    private final Case problem;
    private final Case.Prepacing asked;
    private final Communicator comm;
    private final int[] materials;
    private final float[] times;

    /** Collective. */
    public Prepacing(Case problem, Case.Prepacing asked, Domain domain) {
        this.problem = problem;
        this.asked = asked;
        comm = domain.subdomain().comm();
        materials = domain.cellMaterials();
        times = new InputField(comm, domain.subdomain().part(), asked.activation()).atNodes();
        // A mapping system's times may be negative, and -1 is then a time like any other.
        if (!comm.any(nodes().anyMatch(node -> times[node] < 0 && times[node] != NEVER))) {
            nodes().filter(node -> times[node] == NEVER).forEach(node -> times[node] = Float.NaN);
        }
        if (!comm.any(nodes().anyMatch(node -> Float.isFinite(times[node])))) {
            throw new BadInputException(
                    asked.activation().location(),
                    "the map has no activation time in the myocardium",
                    "Give the map of a run in which a wave passed.");
        }
    }

    /** Collective. */
    void apply(State state, RunLog log) {
        for (int material = 0; material < problem.tissues().size(); material++) {
            set(state, material, log);
        }
        long never =
                comm.total(nodes().filter(node -> !Float.isFinite(times[node])).count());
        log.note("Prepaced: " + Numbers.counted(asked.beats(), "beat") + " at "
                + Numbers.brief(asked.cycleLength()) + " ms"
                + (never > 0 ? "; starting at rest, with no time in the map: " + Numbers.counted(never, "node") : ""));
    }

    private void set(State state, int material, RunLog log) {
        Case.Tissue tissue = problem.tissues().get(material);
        double dt = problem.time().step();
        try {
            PacedCycle cycle = new PacedCycle(
                    tissue.myocardium().cell(),
                    asked.pulse(),
                    asked.cycleLength(),
                    problem.output().threshold(tissue),
                    dt);
            if (!cycle.pace(asked.beats())) {
                throw new BadInputException(
                        tissue.location(),
                        "this tissue's cell does not beat when it is paced every " + Numbers.brief(asked.cycleLength())
                                + " ms",
                        "Lengthen prepacing.cycle_length, raise prepacing.strength, or check output.activation_threshold.");
            }
            if (cycle.missed() > 0) {
                log.warn(tissue.location() + ": in prepacing this tissue's cell missed "
                        + Numbers.counted(cycle.missed(), "beat") + ". The cycle may be too short for it.");
            }
            long rest = cycle.stepsToNextPulse();
            // Each key holds a node's age in steps in its high bits, so one pass through the cycle visits the nodes in
            // sorted order.
            long[] queue = nodes().filter(node -> materials[node] == material)
                    .mapToLong(node -> ((Float.isFinite(times[node]) ? age(times[node]) : rest) << 32) | node)
                    .sorted()
                    .toArray();
            long age = 0;
            CellState cell = cycle.advance(0);
            for (long entry : queue) {
                if (entry >> 32 > age) {
                    cell = cycle.advance((entry >> 32) - age);
                    age = entry >> 32;
                }
                state.setCell((int) entry, cell);
            }
        } catch (SingleCell.BlownUp failure) {
            throw new RunFailedException("In prepacing: " + failure.getMessage());
        }
    }

    private long age(double activation) {
        double since = asked.at() - activation;
        return Math.round((since - asked.cycleLength() * Math.floor(since / asked.cycleLength()))
                / problem.time().step());
    }

    private IntStream nodes() {
        return IntStream.range(0, materials.length);
    }
}
