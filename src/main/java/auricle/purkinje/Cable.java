package auricle.purkinje;

import auricle.cell.CellPopulation;
import auricle.linalg.Csr;
import auricle.linalg.SparseCholesky;
import auricle.mesh.Mesh;
import auricle.partition.SavedState;
import auricle.tissue.model.Stimulus;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cable equation dV/dt + I = D V'' + s on a network, in a {@link HermiteSpace}, by the backward differences of the
 * tissue. A step is begun once, solved for any number of terminal currents, and then accepted.
 */
public final class Cable {
    private final Mesh mesh;
    private final Fibre fibre;
    private final double dt;
    private final int order;
    private final List<Stimulus> stimuli;
    private final HermiteSpace space;
    private final Csr values;
    private final Csr loads;
    private final SparseCholesky firstOrder;
    private final SparseCholesky secondOrder;
    private final CellPopulation cells;

    /** At the cells: V and I, now and a step before, the stimulus in mV/ms, and the known part of a step. */
    private final double[][] voltages;

    private final double[][] currents;
    private final double[] applied;
    private final double[] known;

    /** At the nodes, now and a step before. */
    private final double[][] nodal;

    private final double[] rightHandSide;
    private final double[] solution;
    private boolean second;
    private boolean loaded;

    /** The mesh may be empty. The values of the stimuli are in mV/ms. */
    public Cable(Mesh mesh, Fibre fibre, double dt, int order, List<Stimulus> stimuli) {
        this.mesh = mesh;
        this.fibre = fibre;
        this.dt = dt;
        this.order = order;
        this.stimuli = stimuli;
        space = new HermiteSpace(mesh, fibre.gapShare());
        values = space.values();
        loads = space.loads();
        Csr mass = loads.times(values);
        Csr stiffness = space.stiffness().scaled(fibre.diffusivity());
        firstOrder = new SparseCholesky(mass.plus(dt, stiffness));
        secondOrder = new SparseCholesky(mass.plus(2 * dt / 3, stiffness));
        cells = new CellPopulation(fibre.cell(), values.rowCount(), order, dt);
        voltages = new double[2][values.rowCount()];
        currents = new double[2][values.rowCount()];
        applied = new double[values.rowCount()];
        known = new double[values.rowCount()];
        nodal = new double[2][mesh.nodeCount()];
        rightHandSide = new double[space.size()];
        solution = new double[space.size()];
        setVoltage(_ -> fibre.cell().initialVoltage());
    }

    /** Of the gap at each node. The array changes with each step. */
    public double[] voltage() {
        return nodal[0];
    }

    public double[] earlierVoltage() {
        return nodal[1];
    }

    /** Before the first step, by node. */
    void setVoltage(IntToDoubleFunction initial) {
        Arrays.setAll(nodal[0], initial);
        interpolate(nodal[0], voltages[0]);
    }

    boolean switchesAt(int step) {
        for (int k = 0; k < stimuli.size(); k++) {
            if (stimuli.get(k).actsOn(step) != stimuli.get(k).actsOn(step - 1)) {
                return true;
            }
        }
        return false;
    }

    void begin(int step, boolean isSecondOrder) {
        second = isSecondOrder;
        if (!loaded || switchesAt(step)) {
            double[] sum = new double[mesh.nodeCount()];
            stimuli.stream().filter(stimulus -> stimulus.actsOn(step)).forEach(stimulus -> stimulus.addTo(sum));
            interpolate(sum, applied);
            loaded = true;
        }
        swap(currents);
        cells.step(voltages[0], currents[0]);
        double ahead = second ? 1 : 0;
        double h = implicitStep();
        for (int point = 0; point < known.length; point++) {
            double current = currents[0][point] + ahead * (currents[0][point] - currents[1][point]);
            known[point] = voltages[0][point]
                    + ahead / 3 * (voltages[0][point] - voltages[1][point])
                    + h * (applied[point] - current);
        }
        loads.multiply(known, rightHandSide);
    }

    /** With currents in uA that leave the network at some of its ends. */
    void solve(int[] ends, double[] leaving) {
        System.arraycopy(rightHandSide, 0, solution, 0, solution.length);
        for (int k = 0; k < ends.length; k++) {
            solution[space.voltage(ends[k])] -= implicitStep() * leaving[k] / fibre.capacitancePerLength();
        }
        (second ? secondOrder : firstOrder).solve(solution);
    }

    /** What the last solve gave at a node. */
    double trialVoltage(int node) {
        return solution[space.voltage(node)];
    }

    void accept() {
        swap(voltages);
        swap(nodal);
        values.multiply(solution, voltages[0]);
        for (int node = 0; node < nodal[0].length; node++) {
            nodal[0][node] = trialVoltage(node);
        }
    }

    /** Where a cell's current or state is not finite, if that is so anywhere. */
    Optional<String> blowUp() {
        return cells.firstNonFinite()
                .or(() -> IntStream.range(0, known.length)
                        .filter(point -> !(Math.abs(known[point]) < 1e6))
                        .mapToObj(point -> new CellPopulation.NonFinite(point, "Vm"))
                        .findFirst())
                .map(site -> "the variable " + site.variable() + " has run away beside node "
                        + mesh.node(site.cell() / HermiteSpace.POINTS, 0) + " of the Purkinje network");
    }

    public void save(SavedState.Writer saved) {
        arrays(true).forEach(saved::numbers);
        List<String> rows = CellPopulation.rowNames(fibre.cell(), order);
        for (String name : rows) {
            int row = rows.indexOf(name);
            saved.numbers(
                    "cells/" + name,
                    IntStream.range(0, known.length)
                            .mapToDouble(point -> cells.row(row, point))
                            .toArray());
        }
    }

    /** Collective. Whether a saved network has as many nodes and cells as this one, with the same states. */
    public boolean fits(SavedState.Reader saved) {
        int nodes = saved.numbers("Vm").length;
        int points = saved.numbers("Vm_cells").length;
        return (known.length == 0 || (nodes == mesh.nodeCount() && points == known.length))
                && fibre.cell().stateNames().stream().allMatch(state -> saved.has("cells/" + state));
    }

    /** Collective. Without its history, the next step is like a first one. */
    public void restore(SavedState.Reader saved, boolean withHistory) {
        arrays(withHistory).forEach((name, array) -> System.arraycopy(saved.numbers(name), 0, array, 0, array.length));
        List<String> rows = CellPopulation.rowNames(fibre.cell(), withHistory ? order : 1);
        for (int row = 0; row < rows.size(); row++) {
            double[] states = saved.numbers("cells/" + rows.get(row));
            for (int point = 0; point < known.length; point++) {
                cells.setRow(row, point, states[point]);
            }
        }
    }

    private Map<String, double[]> arrays(boolean withHistory) {
        Map<String, double[]> arrays = new TreeMap<>(Map.of("Vm", nodal[0], "Vm_cells", voltages[0]));
        if (withHistory) {
            arrays.putAll(Map.of("Vm_cells_before", voltages[1], "I_ion", currents[0]));
        }
        return arrays;
    }

    private double implicitStep() {
        return second ? 2 * dt / 3 : dt;
    }

    private void interpolate(double[] atNodes, double[] atCells) {
        Arrays.setAll(atCells, point -> {
            int element = point / HermiteSpace.POINTS;
            double first = atNodes[mesh.node(element, 0)];
            return first + HermiteSpace.position(point) * (atNodes[mesh.node(element, 1)] - first);
        });
    }

    private static void swap(double[][] levels) {
        double[] spare = levels[1];
        levels[1] = levels[0];
        levels[0] = spare;
    }
}
