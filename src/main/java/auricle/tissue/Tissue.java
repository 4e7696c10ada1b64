package auricle.tissue;

import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.Place;
import auricle.linalg.Vectors;
import auricle.linalg.krylov.Convergence;
import auricle.linalg.krylov.Reason;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The state of muscle and bath on one rank, advanced by an implicit-explicit backward differentiation formula:
 *
 * <pre>
 * BDF1   h = dt       V* = V^n                     I = I(V^n, w^(n+1))
 * BDF2   h = 2 dt/3   V* = (4 V^n - V^(n-1)) / 3   I = 2 I^n - I^(n-1)
 * </pre>
 *
 * BDF2 takes a BDF1 step at the start and wherever a stimulus switches, since it would lose an order across the kink.
 * Nodal arrays cover the owned nodes, and are zero where their field does not exist.
 */
public final class Tissue {
    private final Numerics numerics;
    private final Subdomain subdomain;
    private final int muscleCount;
    private final int conductingCount;
    private final Membrane membrane;
    private final AppliedCurrents applied;
    private final LinearStep linear;
    private final Effort effort = new Effort();
    private final double[] potential;
    private double[] voltage;
    private double[] earlierVoltage;
    private double[] current;
    private double[] earlierCurrent;
    private int steps;

    /** Collective. The cells start from their models' initial values. */
    public Tissue(Domain domain, Numerics numerics, List<Stimulus> stimuli) {
        this.numerics = numerics;
        subdomain = domain.subdomain();
        muscleCount = domain.muscleCount();
        conductingCount = domain.conductingCount();
        membrane = new Membrane(domain, numerics);
        applied = new AppliedCurrents(domain, stimuli);
        linear = new LinearStep(domain, numerics);
        potential = new double[subdomain.ownedCount()];
        voltage = Vectors.doubles(subdomain.ownedCount());
        earlierVoltage = new double[voltage.length];
        current = Vectors.doubles(muscleCount);
        earlierCurrent = new double[current.length];
        membrane.setInitialVoltage(voltage);
    }

    /** Collective. Finds the potential that belongs to the initial voltage, once that is set. */
    public void start() {
        if (numerics.bidomain()) {
            solve(0, voltage, current, false);
        }
    }

    /** Collective. */
    public void step() {
        long began = System.nanoTime();
        double[] spent = earlierCurrent;
        earlierCurrent = current;
        current = spent;
        membrane.step(voltage, current);
        long cellsDone = System.nanoTime();

        boolean continues = !applied.advanceTo(steps) && steps > 0;
        boolean secondOrder = continues && numerics.order() == 2;
        double h = secondOrder ? numerics.implicitStep() : numerics.step();
        // V*, and then the new voltage, take the place of V^(n-1); the extrapolated current that of I^(n-1).
        double[] next = earlierVoltage;
        if (secondOrder) {
            for (int node = 0; node < muscleCount; node++) {
                next[node] = voltage[node] + (voltage[node] - next[node]) * (1.0 / 3);
            }
            Vectors.axpby(2, current, -1, earlierCurrent);
        } else {
            System.arraycopy(voltage, 0, next, 0, muscleCount);
        }
        solve(h, next, secondOrder ? earlierCurrent : current, continues);
        double[] rate = linear.solution();
        for (int node = 0; node < muscleCount; node++) {
            next[node] += h * rate[node];
        }
        earlierVoltage = voltage;
        voltage = next;
        steps++;
        effort.add(
                cellsDone - began,
                System.nanoTime() - cellsDone,
                linear.convergence().iterations());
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
        fields().forEach((name, values) -> saved.nodal(name, node -> node < values.length ? values[node] : 0));
        membrane.save(saved);
        effort.save(saved);
    }

    /** Collective. Goes on from a saved step of the same case, in place of {@link #start}. */
    public void restore(SavedState.Reader saved) {
        steps = (int) saved.numbers("steps")[0];
        fields().forEach((name, values) -> {
            double[] nodal = saved.nodal(name);
            System.arraycopy(nodal, 0, values, 0, Math.min(nodal.length, values.length));
        });
        membrane.restore(saved, true);
        effort.restore(saved);
        applied.load(steps - 1);
    }

    /** Collective. Takes the voltage and the cells' states of another run as initial values. The place names that run. */
    public void adopt(SavedState.Reader saved, Place place) {
        System.arraycopy(saved.nodal("Vm"), 0, voltage, 0, muscleCount);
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
        return voltage;
    }

    /** Vm a step ago. */
    public double[] earlierVoltage() {
        return earlierVoltage;
    }

    /** The potential outside the cells and in the bath. */
    public double[] potential() {
        return potential;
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

    private SortedMap<String, double[]> fields() {
        return new TreeMap<>(Map.of("Vm", voltage, "Vm_before", earlierVoltage, "I_ion", current, "phi_e", potential));
    }

    private void solve(double h, double[] knownVoltage, double[] ionic, boolean continues) {
        Reason reason = linear.solve(h, knownVoltage, ionic, applied, continues);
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
        if (numerics.bidomain()) {
            linear.copyPotential(potential, conductingCount);
        }
    }

    private RunFailedException blowUp() {
        return BlowUp.describe(subdomain, time(), numerics.step(), membrane.firstNonFinite(), voltage, current);
    }
}
