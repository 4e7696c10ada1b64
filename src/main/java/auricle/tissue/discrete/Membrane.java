package auricle.tissue.discrete;

import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.cell.model.CellVariable;
import auricle.partition.SavedState;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material.Myocardium;
import auricle.tissue.model.Numerics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells at a rank's myocardium nodes, one population for each material. */
public final class Membrane {
    private record Population(CellModel model, CellPopulation cells, int[] nodes) {
        /** Models with the same states are variants of each other, and may take each other's values. */
        double signature() {
            return model.stateNames().stream().sorted().toList().hashCode();
        }
    }

    private static final String SIGNATURE = "cell_signature";

    /** A variable at an owned node. */
    record Site(int node, String variable) {}

    private final Population[] populations;
    private final int order;
    private final int ownedCount;

    /** Those of all ranks, since each must save and restore the same arrays. */
    private final List<CellModel> models;

    /** The four arrays of a step, in one population's order. */
    private final double[][] byCell;

    private final @Nullable StateVariableInterpolation gauss;

    /** Collective. */
    public Membrane(Domain domain, Numerics numerics) {
        int[] materials = domain.cellMaterials();
        List<Population> present = new ArrayList<>();
        for (int m = 0; m < domain.materials().size(); m++) {
            int material = m;
            int[] nodes = IntStream.range(0, materials.length)
                    .filter(n -> materials[n] == material)
                    .toArray();
            if (nodes.length > 0 && domain.materials().get(m) instanceof Myocardium myocardium) {
                CellPopulation cells = new CellPopulation(
                        myocardium.cell(), nodes.length, numerics.order(), numerics.step(), domain.isHyperbolic());
                present.add(new Population(myocardium.cell(), cells, nodes));
            }
        }
        order = numerics.order();
        ownedCount = domain.subdomain().ownedCount();
        models = domain.myocardia().map(Myocardium::cell).toList();
        populations = present.toArray(Population[]::new);
        byCell = new double[4][populations.length > 1 ? materials.length : 0];
        gauss = numerics.mass().gaussPoints() ? new StateVariableInterpolation(domain, numerics, this) : null;
    }

    /** Sets a state variable from a nodal field, in the cells that have it. */
    public void setState(String name, double[] values) {
        for (Population population : populations) {
            int state = population.model().stateNames().indexOf(name);
            for (int cell = 0; state >= 0 && cell < population.nodes().length; cell++) {
                population.cells().setState(state, cell, values[population.nodes()[cell]]);
            }
        }
    }

    /**
     * A state or another named quantity of the cells, by owned node: 0 outside the myocardium, and NaN in cells that lack it.
     *
     * @param voltage the present one, by node
     */
    public IntToDoubleFunction variable(String name, IntToDoubleFunction voltage) {
        List<Optional<CellVariable>> variables = Arrays.stream(populations)
                .map(population -> Optional.of(name)
                        .filter(population.model().variableNames()::contains)
                        .map(population.model()::variable))
                .toList();
        return node -> {
            for (int p = 0; p < populations.length; p++) {
                int cell = Arrays.binarySearch(populations[p].nodes(), node);
                if (cell >= 0) {
                    Optional<CellVariable> variable = variables.get(p);
                    return variable.isEmpty()
                            ? Double.NaN
                            : variable.get().value(voltage.applyAsDouble(node), populations[p].cells(), cell);
                }
            }
            return 0;
        };
    }

    /** Saves one array for each name in any of the models, with NaN at the nodes whose cells lack it. */
    public void save(SavedState.Writer saved) {
        int[] populationAt = new int[ownedCount];
        int[] cellAt = new int[ownedCount];
        Arrays.fill(populationAt, -1);
        for (int p = 0; p < populations.length; p++) {
            for (int cell = 0; cell < populations[p].nodes().length; cell++) {
                populationAt[populations[p].nodes()[cell]] = p;
                cellAt[populations[p].nodes()[cell]] = cell;
            }
        }
        double[] signatures =
                Arrays.stream(populations).mapToDouble(Population::signature).toArray();
        saved.nodal(SIGNATURE, node -> populationAt[node] < 0 ? Double.NaN : signatures[populationAt[node]]);
        for (String name : rowNames(order)) {
            int[] rows = rowsOf(name);
            saved.nodal("cells/" + name, node -> {
                int p = populationAt[node];
                return p < 0 || rows[p] < 0
                        ? Double.NaN
                        : populations[p].cells().row(rows[p], cellAt[node]);
            });
        }
    }

    /** Collective. The first owned node whose saved cell had other states than its present one, if there is any. */
    public OptionalInt firstMismatch(SavedState.Reader saved) {
        double[] signatures = saved.nodal(SIGNATURE);
        return Arrays.stream(populations)
                .flatMapToInt(population -> {
                    double signature = population.signature();
                    return IntStream.of(population.nodes()).filter(node -> signatures[node] != signature);
                })
                .findFirst();
    }

    /** Collective. Without their history, the cells' next step is like a first one. */
    public void restore(SavedState.Reader saved, boolean withHistory) {
        for (String name : rowNames(withHistory ? order : 1)) {
            double[] values = saved.nodal("cells/" + name);
            int[] rows = rowsOf(name);
            for (int p = 0; p < populations.length; p++) {
                int[] nodes = populations[p].nodes();
                for (int cell = 0; rows[p] >= 0 && cell < nodes.length; cell++) {
                    populations[p].cells().setRow(rows[p], cell, values[nodes[cell]]);
                }
            }
        }
    }

    public void setCell(int node, CellState state) {
        for (Population population : populations) {
            int cell = Arrays.binarySearch(population.nodes(), node);
            if (cell >= 0) {
                List<String> names = population.model().stateNames();
                state.states().forEach((name, value) -> population.cells().setState(names.indexOf(name), cell, value));
            }
        }
    }

    public void setInitialVoltage(double[] voltage) {
        for (Population population : populations) {
            double initial = population.model().initialVoltage();
            for (int node : population.nodes()) {
                voltage[node] = initial;
            }
        }
    }

    /** As {@link CellPopulation#step(double[], double[], double[], double[], boolean)}, by node. Collective. */
    public void step(double[] voltage, double[] rate, double[] current, double[] currentRate, boolean advances) {
        // The first order takes its current from the new gates, and the second from the old.
        if (gauss != null && order == 2) {
            gauss.readStates();
        }
        stepCells(voltage, rate, current, currentRate, advances);
        if (gauss != null) {
            if (order == 1) {
                gauss.readStates();
            }
            gauss.integrate(voltage, current);
        }
    }

    /** The state of this number in each node's own model, where that has so many. */
    void copyState(int state, double[] nodal) {
        for (Population population : populations) {
            if (state < population.cells().stateCount()) {
                population.cells().copyStates(state, populations.length == 1 ? nodal : byCell[0]);
                if (populations.length > 1) {
                    scatter(byCell[0], population.nodes(), nodal);
                }
            }
        }
    }

    private void stepCells(double[] voltage, double[] rate, double[] current, double[] currentRate, boolean advances) {
        if (populations.length == 1) {
            populations[0].cells().step(voltage, rate, current, currentRate, advances);
            return;
        }
        for (Population population : populations) {
            gather(voltage, population.nodes(), byCell[0]);
            gather(rate, population.nodes(), byCell[1]);
            population.cells().step(byCell[0], byCell[1], byCell[2], byCell[3], advances);
            scatter(byCell[2], population.nodes(), current);
            scatter(byCell[3], population.nodes(), currentRate);
        }
    }

    public Optional<Site> firstNonFinite() {
        for (Population population : populations) {
            Optional<Site> site = population
                    .cells()
                    .firstNonFinite()
                    .map(state -> new Site(population.nodes()[state.cell()], state.variable()));
            if (site.isPresent()) {
                return site;
            }
        }
        return Optional.empty();
    }

    private List<String> rowNames(int schemeOrder) {
        return models.stream()
                .flatMap(model -> CellPopulation.rowNames(model, schemeOrder).stream())
                .distinct()
                .toList();
    }

    /** The row of that name in each population, or -1. */
    private int[] rowsOf(String name) {
        return Arrays.stream(populations)
                .mapToInt(population ->
                        CellPopulation.rowNames(population.model(), order).indexOf(name))
                .toArray();
    }

    private static void gather(double[] nodal, int[] nodes, double[] cells) {
        for (int cell = 0; cell < nodes.length && nodal.length > 0; cell++) {
            cells[cell] = nodal[nodes[cell]];
        }
    }

    private static void scatter(double[] cells, int[] nodes, double[] nodal) {
        for (int cell = 0; cell < nodes.length && nodal.length > 0; cell++) {
            nodal[nodes[cell]] = cells[cell];
        }
    }
}
