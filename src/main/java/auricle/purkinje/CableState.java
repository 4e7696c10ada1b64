package auricle.purkinje;

import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import auricle.partition.SavedState;
import auricle.tissue.discrete.TimeLevels;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The fields of a {@link Cable}, and its cells, which sit at the Gauss points of its elements. As in the tissue, the
 * spare time levels hold the previous step between steps, and the trial values within one.
 */
public final class CableState {
    /** These levels hold V in mV and I in mV/ms at the cells, and V of the gap junction at each node. */
    final TimeLevels voltage;

    final TimeLevels current;
    final TimeLevels nodalVoltage;
    final CellPopulation cells;

    private final CellModel model;
    private final double amplitude;
    private final int order;
    private final int nodeCount;
    private final int cellCount;

    CableState(CellModel model, int order, double timeStep, int nodeCount, int cellCount) {
        this.model = model;
        amplitude = Math.abs(model.peakVoltage() - model.restingVoltage());
        this.order = order;
        this.nodeCount = nodeCount;
        this.cellCount = cellCount;
        voltage = new TimeLevels(cellCount);
        current = new TimeLevels(cellCount);
        nodalVoltage = new TimeLevels(nodeCount);
        cells = new CellPopulation(model, cellCount, order, timeStep);
        Arrays.fill(voltage.present(), 0, cellCount, model.initialVoltage());
        Arrays.fill(nodalVoltage.present(), 0, nodeCount, model.initialVoltage());
    }

    /** Returns V at each node. The array changes with each step. */
    public double[] voltage() {
        return nodalVoltage.present();
    }

    public double[] previousVoltage() {
        return nodalVoltage.spare();
    }

    /** Begins a step. Advances the cells' states, and finds their current at the step's start. */
    void stepCells() {
        current.swap();
        cells.step(voltage.present(), current.present());
    }

    /** Puts the current at the trial voltage into the spare level, without advancing the cells' states. */
    void evaluateTrialCurrent() {
        cells.step(voltage.spare(), voltage.spare(), current.spare(), current.spare(), false);
    }

    /** Ends a step. The trial values become the present ones. */
    void accept() {
        voltage.swap();
        nodalVoltage.swap();
    }

    /**
     * Tests whether the last step's change of each cell's voltage lay between two fractions of the action potential's
     * amplitude.
     */
    boolean changedWithin(double low, double high) {
        return voltage.changedWithin(cellCount, low * amplitude, high * amplitude);
    }

    void save(SavedState.Writer saved) {
        saved.numbers("Vm", Arrays.copyOf(nodalVoltage.present(), nodeCount));
        atCells(true).forEach((name, values) -> saved.numbers(name, Arrays.copyOf(values, cellCount)));
        List<String> rows = CellPopulation.rowNames(model, order);
        for (String name : rows) {
            int row = rows.indexOf(name);
            saved.numbers(
                    "cells/" + name,
                    IntStream.range(0, cellCount)
                            .mapToDouble(cell -> cells.row(row, cell))
                            .toArray());
        }
    }

    /**
     * Collective. Tests whether a saved network has as many nodes and cells as this one, with the same state variables.
     */
    boolean fits(SavedState.Reader saved) {
        int nodes = saved.numbers("Vm").length;
        int points = saved.numbers("Vm_cells").length;
        return (cellCount == 0 || (nodes == nodeCount && points == cellCount))
                && model.stateNames().stream().allMatch(state -> saved.has("cells/" + state));
    }

    /** Collective. Restores the fields. Without the history, the next step is a start-up step. */
    void restore(SavedState.Reader saved, boolean withHistory) {
        System.arraycopy(saved.numbers("Vm"), 0, nodalVoltage.present(), 0, nodeCount);
        atCells(withHistory).forEach((name, values) -> System.arraycopy(saved.numbers(name), 0, values, 0, cellCount));
        List<String> rows = CellPopulation.rowNames(model, withHistory ? order : 1);
        for (int row = 0; row < rows.size(); row++) {
            double[] states = saved.numbers("cells/" + rows.get(row));
            for (int cell = 0; cell < cellCount; cell++) {
                cells.setRow(row, cell, states[cell]);
            }
        }
    }

    private Map<String, double[]> atCells(boolean withHistory) {
        Map<String, double[]> arrays = new TreeMap<>(Map.of("Vm_cells", voltage.present()));
        if (withHistory) {
            arrays.putAll(Map.of("Vm_cells_before", voltage.spare(), "I_ion", current.present()));
        }
        return arrays;
    }
}
