package auricle.purkinje;

import auricle.cell.CellPopulation;
import auricle.linalg.Csr;
import auricle.linalg.SparseCholesky;
import auricle.mesh.Mesh;
import auricle.tissue.model.Stimulus;
import auricle.tissue.time.ImexStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cable equation dV/dt + I = D V'' + s on a network, in a {@link HermiteSpace}. It solves the {@link ImexStage
 * stages} of any scheme for a {@link CableState}. A stage is begun once, solved for any number of terminal currents,
 * and then ended.
 */
public final class Cable {
    /** A voltage beyond this many mV has blown up. */
    private static final double BLOW_UP_VOLTAGE = 1e6;

    /** The Cholesky factorisation of M + h K for one implicit step size. */
    private record Factors(double h, SparseCholesky cholesky) {}

    private final Mesh mesh;
    private final Fibre fibre;
    private final Stimulus[] stimuli;
    private final HermiteSpace space;
    private final Csr values;
    private final Csr loads;
    private final Csr mass;
    private final Csr stiffness;

    /** A scheme has at most two implicit steps, and each is factorised when it is first used. */
    private final List<Factors> factors = new ArrayList<>();

    private final boolean[] loaded;

    /** These arrays hold the stimulus in mV/ms and a work vector, at the cells. */
    private final double[] applied;

    private final double[] atCells;
    private final double[] rightHandSide;
    private final double[] solution;

    /** The mesh may be empty. The values of the stimuli are in mV/ms. */
    public Cable(Mesh mesh, Fibre fibre, List<Stimulus> stimuli) {
        this.mesh = mesh;
        this.fibre = fibre;
        this.stimuli = stimuli.toArray(Stimulus[]::new);
        space = new HermiteSpace(mesh, fibre.gapFraction());
        values = space.values();
        loads = space.loads();
        mass = loads.times(values);
        stiffness = space.stiffness().scaled(fibre.diffusivity());
        loaded = new boolean[stimuli.size()];
        applied = new double[values.rowCount()];
        atCells = new double[values.rowCount()];
        rightHandSide = new double[space.size()];
        solution = new double[space.size()];
    }

    CableState initialState(double timeStep, int cellOrder) {
        return new CableState(fibre.cell(), cellOrder, timeStep, mesh.nodeCount(), values.rowCount());
    }

    /** Sets the initial voltage by node. */
    void setVoltage(CableState state, IntToDoubleFunction initial) {
        IntStream.range(0, mesh.nodeCount()).forEach(node -> state.voltage()[node] = initial.applyAsDouble(node));
        interpolate(state.voltage(), state.voltage.present());
    }

    boolean switchesAt(int step) {
        boolean switches = false;
        for (Stimulus stimulus : stimuli) {
            switches |= stimulus.switchesAt(step);
        }
        return switches;
    }

    boolean isStimulatedAt(int step) {
        boolean acts = false;
        for (Stimulus stimulus : stimuli) {
            acts |= stimulus.actsOn(step);
        }
        return acts;
    }

    /** Builds the right-hand side of a stage of this step, and leaves V* in the spare levels. */
    void beginStage(CableState state, ImexStage stage, int step) {
        loadStimuli(step);
        double[] voltage = state.voltage.extrapolate(stage.voltageWeight());
        double[] current = state.current.extrapolated(stage.currentWeight());
        state.nodalVoltage.extrapolate(stage.voltageWeight());
        for (int cell = 0; cell < atCells.length; cell++) {
            atCells[cell] = voltage[cell] + stage.h() * (applied[cell] - current[cell]);
        }
        loads.multiply(atCells, rightHandSide);
    }

    /** Solves for V* + h Q, with currents in uA that leave the network at some of its terminals. */
    void solve(ImexStage stage, int[] terminals, double[] leaving) {
        System.arraycopy(rightHandSide, 0, solution, 0, solution.length);
        for (int k = 0; k < terminals.length; k++) {
            solution[space.voltage(terminals[k])] -= stage.h() * leaving[k] / fibre.capacitancePerLength();
        }
        factorsFor(stage.h()).solve(solution);
    }

    /** Returns the voltage that the last solve gave at a node. */
    double solvedVoltage(int node) {
        return solution[space.voltage(node)];
    }

    /** Turns V* in the spare levels into the trial voltage V* + length Q of the last solve. */
    void endStage(CableState state, ImexStage stage) {
        double ratio = stage.length() / stage.h();
        values.multiply(solution, atCells);
        double[] trial = state.voltage.spare();
        for (int cell = 0; cell < atCells.length; cell++) {
            trial[cell] = ratio * atCells[cell] + (1 - ratio) * trial[cell];
        }
        double[] nodal = state.nodalVoltage.spare();
        for (int node = 0; node < mesh.nodeCount(); node++) {
            nodal[node] = ratio * solvedVoltage(node) + (1 - ratio) * nodal[node];
        }
    }

    /** Describes where a cell's state or voltage has blown up, if one has. */
    Optional<String> blowUp(CableState state) {
        return state.cells
                .firstNonFinite()
                .or(() -> IntStream.range(0, atCells.length)
                        .filter(cell -> !(Math.abs(atCells[cell]) < BLOW_UP_VOLTAGE))
                        .mapToObj(cell -> new CellPopulation.NonFinite(cell, "Vm"))
                        .findFirst())
                .map(site -> "the variable " + site.variable() + " has run away beside node "
                        + mesh.node(site.cell() / HermiteSpace.POINTS, 0) + " of the Purkinje network");
    }

    private void loadStimuli(int step) {
        boolean changed = false;
        for (int k = 0; k < stimuli.length; k++) {
            changed |= loaded[k] != stimuli[k].actsOn(step);
            loaded[k] = stimuli[k].actsOn(step);
        }
        if (changed) {
            double[] sum = new double[mesh.nodeCount()];
            Arrays.stream(stimuli).filter(stimulus -> stimulus.actsOn(step)).forEach(stimulus -> stimulus.addTo(sum));
            interpolate(sum, applied);
        }
    }

    private SparseCholesky factorsFor(double h) {
        for (int k = 0; k < factors.size(); k++) {
            if (factors.get(k).h() == h) {
                return factors.get(k).cholesky();
            }
        }
        factors.add(new Factors(h, new SparseCholesky(mass.plus(h, stiffness))));
        return factors.getLast().cholesky();
    }

    private void interpolate(double[] nodal, double[] target) {
        for (int cell = 0; cell < atCells.length; cell++) {
            int element = cell / HermiteSpace.POINTS;
            double first = nodal[mesh.node(element, 0)];
            target[cell] = first + HermiteSpace.position(cell) * (nodal[mesh.node(element, 1)] - first);
        }
    }
}
