package auricle.tissue.time;

import auricle.cell.model.CellState;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.linalg.krylov.ConvergedReason;
import auricle.linalg.krylov.Convergence;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.BlowUp;
import auricle.tissue.discrete.CoupledSystem;
import auricle.tissue.discrete.Membrane;
import auricle.tissue.discrete.NodalValues;
import auricle.tissue.discrete.SolverStatistics;
import auricle.tissue.discrete.TimeLevels;
import auricle.tissue.model.Approximations;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Numerics;
import auricle.tissue.model.Stimulus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of myocardium and bath on one rank. Nodal arrays cover the owned nodes, and are zero where their field does not exist. */
public final class Tissue {
    private final Numerics numerics;
    private final Subdomain subdomain;
    private final int myocardialCount;

    private final Membrane membrane;
    private final AppliedCurrents applied;
    private final Systems systems;
    private final SolverStatistics effort = new SolverStatistics();
    private final Stepper stepper;
    private final @Nullable NodalValues samples;
    private boolean started;
    private int steps;

    /** Collective. The cells start from their models' initial values. */
    public Tissue(Domain domain, Numerics numerics, List<Stimulus> stimuli) {
        this(domain, numerics, Approximations.NONE, stimuli, CoupledSystem.NONE);
    }

    /** Collective. A partner needs backward differences, and steps of one length. */
    public Tissue(
            Domain domain,
            Numerics numerics,
            Approximations approximations,
            List<Stimulus> stimuli,
            CoupledSystem partner) {
        this.numerics = numerics;
        subdomain = domain.subdomain();
        myocardialCount = domain.myocardialCount();

        membrane = new Membrane(domain, numerics);
        applied = new AppliedCurrents(domain, stimuli, partner);
        systems = Systems.of(domain, numerics, approximations, applied);
        stepper = new Stepper(domain, numerics, approximations, membrane, applied, systems, effort, this::check);
        samples = domain.space()
                .sampling()
                .map(sampling -> new NodalValues(domain, sampling))
                .orElse(null);
        membrane.setInitialVoltage(voltage());
        domain.space().endAssembly();
    }

    /** Collective. Finds the potential that belongs to the initial voltage, once that is set. */
    public void start() {
        if (numerics.bidomain()) {
            stepper.start();
        }
        sample();
    }

    /** Collective. */
    public void step() {
        step(false);
    }

    /** Collective. After a step that is observed the potential is fresh, whatever the approximations. */
    public void step(boolean observed) {
        stepper.step(steps, observed);
        steps++;
        sample();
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
        stepper.save(saved);
        membrane.save(saved);
        effort.save(saved);
    }

    /** Collective. Goes on from a saved step of the same case, in place of {@link #start}. */
    public void restore(SavedState.Reader saved) {
        steps = (int) saved.numbers("steps")[0];
        stepper.restore(saved);
        membrane.restore(saved, true);
        effort.restore(saved);
        applied.load(steps - 1);
        if (samples != null) {
            samples.advance(stepper.voltage().before());
        }
        sample();
    }

    /** Collective. Takes the voltage and the cells' states of another run as initial values. The place names that run. */
    public void adopt(SavedState.Reader saved, SourceLocation place) {
        System.arraycopy(saved.nodal("Vm"), 0, voltage(), 0, myocardialCount);
        membrane.firstMismatch(saved).ifPresent(node -> {
            throw new BadInputException(
                    place,
                    "in the saved run, node " + subdomain.part().nodeIds()[node]
                            + " had no cell with the states of this case's",
                    "Give the node the cell model that it had, or a variant of it.");
        });
        membrane.restore(saved, false);
    }

    /** Before {@link #start}, puts the cell at an owned node of the myocardium in a state of its own model. */
    public void setCell(int node, CellState state) {
        voltage()[node] = state.voltage();
        membrane.setCell(node, state);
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
        return voltages().now();
    }

    /** Vm a step ago. */
    public double[] earlierVoltage() {
        return voltages().before();
    }

    /** Whether the potential belongs to the present step. Approximations hold it between solves. */
    public boolean hasFreshPotential() {
        return !numerics.bidomain() || stepper.hasFreshPotential();
    }

    /** The potential outside the cells and in the bath. */
    public double[] potential() {
        return samples == null ? stepper.potential() : samples.potential();
    }

    public Membrane membrane() {
        return membrane;
    }

    public SolverStatistics effort() {
        return effort;
    }

    /** The levels of each block's preconditioner. */
    public List<String> preconditioners() {
        return systems.full().preconditioners();
    }

    /** Before the start, a spline's coefficients stand for the values at their nodes. */
    private TimeLevels voltages() {
        return samples != null && started ? samples.voltage() : stepper.voltage();
    }

    private void sample() {
        started = true;
        if (samples != null) {
            samples.advance(stepper.voltage().now());
            if (numerics.bidomain()) {
                samples.setPotential(stepper.potential());
            }
        }
    }

    private void check(ConvergedReason reason, Convergence last) {
        if (reason == ConvergedReason.NOT_FINITE) {
            throw blowUp();
        }
        if (!reason.converged()) {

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
