package auricle.tissue;

import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.Place;
import auricle.linalg.krylov.Convergence;
import auricle.linalg.krylov.Reason;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import java.util.List;

/** The state of muscle and bath on one rank. Nodal arrays cover the owned nodes, and are zero where their field does not exist. */
public final class Tissue {
    private final Numerics numerics;
    private final Subdomain subdomain;
    private final int muscleCount;

    private final Membrane membrane;
    private final AppliedCurrents applied;
    private final LinearStep linear;
    private final Effort effort = new Effort();
    private final Stepper stepper;
    private int steps;

    /** Collective. The cells start from their models' initial values. */
    public Tissue(Domain domain, Numerics numerics, List<Stimulus> stimuli) {
        this.numerics = numerics;
        subdomain = domain.subdomain();
        muscleCount = domain.muscleCount();

        membrane = new Membrane(domain, numerics);
        applied = new AppliedCurrents(domain, stimuli);
        linear = new LinearStep(domain, numerics, applied);
        stepper = new Stepper(domain, numerics, membrane, linear, effort, this::check);
        membrane.setInitialVoltage(voltage());
    }

    /** Collective. Finds the potential that belongs to the initial voltage, once that is set. */
    public void start() {
        if (numerics.bidomain()) {
            stepper.start();
        }
    }

    /** Collective. */
    public void step() {
        stepper.step(!applied.advanceTo(steps) && steps > 0);
        steps++;
    }

    /** Collective. Stops the run at a state that is not finite. A step notices only those that reach the current. */
    public void checkStates() {
        if (subdomain.comm().any(membrane.firstNonFinite().isPresent())) {
            throw blowUp();
        }
    }

    /** Both levels of the formula, and the cells. */
    public void save(SavedState.Writer saved) {
        saved.numbers("steps", steps);
        saved.numbers("time", time());
        stepper.fields().forEach((name, values) -> saved.nodal(name, node -> node < values.length ? values[node] : 0));
        membrane.save(saved);
        effort.save(saved);
    }

    /** Collective. Goes on from a saved step of the same case, in place of {@link #start}. */
    public void restore(SavedState.Reader saved) {
        steps = (int) saved.numbers("steps")[0];
        stepper.fields().forEach((name, values) -> {
            double[] nodal = saved.nodal(name);
            System.arraycopy(nodal, 0, values, 0, Math.min(nodal.length, values.length));
        });
        membrane.restore(saved, true);
        effort.restore(saved);
        applied.load(steps - 1);
    }

    /** Collective. Takes the voltage and the cells' states of another run as initial values. The place names that run. */
    public void adopt(SavedState.Reader saved, Place place) {
        System.arraycopy(saved.nodal("Vm"), 0, voltage(), 0, muscleCount);
        membrane.firstMismatch(saved).ifPresent(node -> {
            throw new BadInputException(
                    place,
                    "in the saved run, node " + subdomain.part().nodeIds()[node]
                            + " had no cell with the states of this case's",
                    "Give the node the cell model that it had, or a variant of it.");
        });
        membrane.restore(saved, false);
    }

    /** The number of steps taken. */
    public int steps() {
        return steps;
    }

    public double time() {
        return steps * numerics.step();
    }

    /** Vm. The array changes with each step. Before {@link #start}, writing to it sets the initial voltage. */
    public double[] voltage() {
        return stepper.voltage().now();
    }

    /** Vm a step ago. */
    public double[] earlierVoltage() {
        return stepper.voltage().before();
    }

    /** The potential outside the cells and in the bath. */
    public double[] potential() {
        return stepper.potential();
    }

    public Membrane membrane() {
        return membrane;
    }

    public Effort effort() {
        return effort;
    }

    /** The levels of each block's preconditioner. */
    public List<String> preconditioners() {
        return linear.preconditioners();
    }

    private void check(Reason reason) {
        if (reason == Reason.NOT_FINITE) {
            throw blowUp();
        }
        if (!reason.converged()) {
            Convergence last = linear.convergence();
            throw new RunFailedException("The linear solve at t = " + Numbers.brief(time()) + " ms failed: "
                    + reason.description() + ". After " + last.iterations() + " iterations the residual was "
                    + Numbers.rounded(last.relativeResidual(), 2) + " of the right-hand side, against a tolerance of "
                    + Numbers.brief(numerics.tolerance())
                    + ". Raise solver.max_iterations or solver.tolerance, or mend the worst elements of the mesh.");
        }
    }

    private RunFailedException blowUp() {
        return BlowUp.describe(
                subdomain, time(), numerics.step(), membrane.firstNonFinite(), voltage(), stepper.current());
    }
}
