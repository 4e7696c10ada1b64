package auricle.purkinje;

import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.partition.Checkpointable;
import auricle.partition.SavedState;

/** A Purkinje network's part of a run's state: the fields of its cable, and the currents through its PMJs. */
public final class NetworkState implements Checkpointable {
    /** The names that the network saves have this prefix. */
    public static final String PREFIX = "purkinje/";

    final CableState cable;

    /** These are the PMJ currents into the myocardium, in uA: the latest, and those at the end of the previous step. */
    final double[] currents;

    final double[] previousCurrents;

    private final Communicator comm;
    private final SourceLocation location;
    private long iterations;
    private int maxIterations;

    /** The location is that of the network in its case. */
    NetworkState(Communicator comm, CableState cable, int junctions, SourceLocation location) {
        this.comm = comm;
        this.cable = cable;
        this.location = location;
        currents = new double[junctions];
        previousCurrents = new double[junctions];
    }

    public CableState cable() {
        return cable;
    }

    /** Returns the total fixed-point iterations of all steps so far. */
    public long iterations() {
        return iterations;
    }

    /** Returns the most fixed-point iterations in one step. */
    public int maxIterations() {
        return maxIterations;
    }

    void countStep(int iterationsOfStep) {
        iterations += iterationsOfStep;
        maxIterations = Math.max(maxIterations, iterationsOfStep);
    }

    @Override
    public void save(SavedState.Writer saved) {
        SavedState.Writer own = SavedState.undivided(saved, PREFIX, 0);
        cable.save(own);
        own.numbers("junction_currents", currents);
        own.numbers("junction_currents_before", previousCurrents);
        own.numbers("junction_iterations", (double) iterations, maxIterations);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        SavedState.Reader own = fitting(saved, location);
        cable.restore(own, true);
        System.arraycopy(own.numbers("junction_currents"), 0, currents, 0, currents.length);
        System.arraycopy(own.numbers("junction_currents_before"), 0, previousCurrents, 0, currents.length);
        double[] counts = own.numbers("junction_iterations");
        iterations = (long) counts[0];
        maxIterations = (int) counts[1];
    }

    /**
     * Collective. Takes the voltages and states of another run's network, if it had one. Errors cite the given
     * location.
     */
    public void adopt(SavedState.Reader saved, SourceLocation otherRun) {
        if (saved.has(PREFIX + "Vm")) {
            cable.restore(fitting(saved, otherRun), false);
        }
    }

    private SavedState.Reader fitting(SavedState.Reader saved, SourceLocation blamed) {
        SavedState.Reader own = SavedState.undivided(saved, PREFIX);
        if (comm.any(!cable.fits(own))) {
            throw new BadInputException(
                    blamed,
                    "the saved run's Purkinje network has other nodes or cells than this case's",
                    "Give the network the trees, spacing and cell that it had.");
        }
        return own;
    }
}
