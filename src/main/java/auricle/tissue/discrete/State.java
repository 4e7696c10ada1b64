package auricle.tissue.discrete;

import static java.util.Objects.requireNonNull;

import auricle.cell.CellOptions;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.comm.RunFailedException;
import auricle.input.SourceLocation;
import auricle.monitor.Solution;
import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.partition.Snapshot;
import auricle.tissue.model.Domain;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that changes in time on one rank: the fields, the cells, and the parts that a time scheme or a coupled system
 * adds. It holds nothing of the operators or the stimuli, so a {@link Snapshot} of it can go on under others.
 */
public final class State implements Solution, Checkpointable {
    private final Domain domain;
    private final boolean bidomain;
    private final boolean hyperbolic;
    private final double timeStep;

    private final TimeLevels voltage;
    private final TimeLevels current;
    private final TimeLevels voltageRate;
    private final TimeLevels currentRate;
    private final double[] potential;
    private final Membrane membrane;
    private final SolverStatistics statistics = new SolverStatistics();
    private final Map<Class<?>, Checkpointable> parts = new LinkedHashMap<>();
    private final @Nullable NodalValues nodalValues;

    private int step;
    private int discontinuity;
    private boolean started;
    private boolean freshPotential = true;
    private Object trajectory = new Object();

    State(SemiDiscrete system, double timeStep, int cellOrder, CellOptions cells) {
        this.timeStep = timeStep;
        domain = system.domain();
        bidomain = system.isBidomain();
        hyperbolic = system.isHyperbolic();
        voltage = new TimeLevels(domain.subdomain().ownedCount());
        current = new TimeLevels(domain.myocardialCount());
        voltageRate = new TimeLevels(hyperbolic ? domain.myocardialCount() : 0);
        currentRate = new TimeLevels(hyperbolic ? domain.myocardialCount() : 0);
        potential = new double[domain.subdomain().ownedCount()];
        nodalValues = domain.space()
                .sampling()
                .map(sampling -> new NodalValues(domain, sampling))
                .orElse(null);
        membrane = new Membrane(domain, timeStep, cellOrder, hyperbolic, cells);
        System.arraycopy(domain.atCells(CellModel::initialVoltage), 0, voltage.present(), 0, domain.myocardialCount());
        add(membrane);
        add(statistics);
    }

    /** Adds a part, which is then saved and restored with the rest, and found by its class. */
    public void add(Checkpointable part) {
        parts.putIfAbsent(part.getClass(), part);
    }

    @Override
    public <T> T part(Class<T> type) {
        return type.cast(requireNonNull(parts.get(type)));
    }

    @Override
    public int step() {
        return step;
    }

    @Override
    public double timeStep() {
        return timeStep;
    }

    @Override
    public double[] voltage() {
        return (nodalValues == null ? voltage : nodalValues.voltage()).present();
    }

    @Override
    public double[] previousVoltage() {
        return (nodalValues == null ? voltage : nodalValues.voltage()).spare();
    }

    @Override
    public double[] potential() {
        return nodalValues == null ? potential : nodalValues.potential();
    }

    @Override
    public boolean hasFreshPotential() {
        return freshPotential;
    }

    /** The coefficients of V in the space, which for P1 elements are its nodal values. */
    public TimeLevels voltageUnknowns() {
        return voltage;
    }

    /** The coefficients of U in the space. */
    public double[] potentialUnknowns() {
        return potential;
    }

    /** The ionic current I in mV/ms, as it was at the start of each of the last two steps. */
    public TimeLevels current() {
        return current;
    }

    /** Q = dV/dt, which only a hyperbolic model keeps. */
    public TimeLevels voltageRate() {
        return voltageRate;
    }

    /** dI/dt, which only a hyperbolic model keeps. */
    public TimeLevels currentRate() {
        return currentRate;
    }

    public Membrane membrane() {
        return membrane;
    }

    public SolverStatistics statistics() {
        return statistics;
    }

    /** Sets the initial voltage at an owned node. On NURBS, a coefficient stands for the value at its node. */
    public void setVoltage(int node, double value) {
        voltage.present()[node] = value;
    }

    /** Puts the cell at an owned node of the myocardium into a state of its own model. */
    public void setCell(int node, CellState cell) {
        setVoltage(node, cell.voltage());
        membrane.setCell(node, cell);
    }

    /** Collective. Takes the voltage and the cells' states of another run, at this location, as initial values. */
    public void adopt(SavedState.Reader saved, SourceLocation location) {
        System.arraycopy(saved.nodal("Vm"), 0, voltage.present(), 0, domain.myocardialCount());
        membrane.adopt(saved, location);
    }

    /** Says that the solution has a kink here, as when a coefficient changes, so that a multistep scheme restarts. */
    public void markDiscontinuity() {
        discontinuity = step;
    }

    /** Whether the previous time level must not be used, as at t = 0. */
    public boolean isAtDiscontinuity() {
        return step == discontinuity;
    }

    /** A token that stays the same for as long as this state changes by steps alone. */
    public Object trajectory() {
        return trajectory;
    }

    public boolean isStarted() {
        return started;
    }

    /** Collective. Ends the setting of initial values. */
    public void start() {
        started = true;
        sample();
    }

    public void setPotentialFresh(boolean fresh) {
        freshPotential = fresh || !bidomain;
    }

    /** Collective. Ends a step, whose results are the present levels. */
    public void endStep() {
        step++;
        statistics.endStep();
        sample();
    }

    /** Collective. Stops the run at a cell state that is not finite. A step notices only those that reach the current. */
    public void checkFinite() {
        if (domain.comm().any(membrane.firstNonFinite().isPresent())) {
            throw blowUp();
        }
    }

    /** Collective. The failure that names where the solution is not finite, or is about to overflow. */
    public RunFailedException blowUp() {
        return BlowUp.describe(
                domain.subdomain(), time(), timeStep, membrane.firstNonFinite(), voltage(), current.present());
    }

    /** The same failure from this rank's nodes alone, for a rank that has noticed it by itself. */
    public RunFailedException blowUpOnThisRank() {
        return BlowUp.describeOwn(
                domain.subdomain(), time(), timeStep, membrane.firstNonFinite(), voltage(), current.present());
    }

    @Override
    public void save(SavedState.Writer saved) {
        saved.numbers("steps", step);
        saved.numbers("time", time());
        saved.numbers("phi_e_is_fresh", freshPotential ? 1 : 0);
        fields().forEach(saved::nodal);
        parts.values().forEach(part -> part.save(saved));
    }

    @Override
    public void restore(SavedState.Reader saved) {
        step = (int) saved.numbers("steps")[0];
        setPotentialFresh(!saved.has("phi_e_is_fresh") || saved.numbers("phi_e_is_fresh")[0] != 0);
        fields().forEach(saved::nodal);
        parts.values().forEach(part -> part.restore(saved));
        discontinuity = 0;
        trajectory = new Object();
        if (nodalValues != null) {
            nodalValues.advance(voltage.spare());
        }
        start();
    }

    /** The fields that the next step reads, by their names in a checkpoint. */
    private Map<String, double[]> fields() {
        Map<String, double[]> fields = new TreeMap<>(Map.of(
                "Vm", voltage.present(), "Vm_before", voltage.spare(), "I_ion", current.present(), "phi_e", potential));
        if (hyperbolic) {
            fields.putAll(Map.of(
                    "Q", voltageRate.present(), "Q_before", voltageRate.spare(), "I_ion_rate", currentRate.present()));
        }
        return fields;
    }

    private void sample() {
        if (nodalValues != null) {
            nodalValues.advance(voltage.present());
            if (bidomain) {
                nodalValues.setPotential(potential);
            }
        }
    }
}
