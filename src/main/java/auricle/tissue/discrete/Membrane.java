package auricle.tissue.discrete;

import static java.util.Objects.requireNonNull;

import auricle.cell.CellOptions;
import auricle.cell.CellPopulation;
import auricle.cell.KernelChoice;
import auricle.cell.KernelSharing;
import auricle.cell.TrialBeat;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.cell.model.CellVariable;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.StepForm;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.linalg.Vectors;
import auricle.partition.Checkpointable;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cells at a rank's nodes of myocardium. Regions whose models differ only in their parameters share a population,
 * and so a kernel, with those parameters as rows of values.
 */
public final class Membrane implements Checkpointable {
    private record Population(ModelVariants variants, CellPopulation cells, int[] nodes) {
        CellModel model() {
            return variants.first();
        }
        /** Models with the same states are variants of each other, and may take each other's values. */
        double signature() {
            return model().stateNames().stream().sorted().toList().hashCode();
        }
    }

    private static final String SIGNATURE = "cell_signature";

    /** A variable at an owned node. */
    record Site(int node, String variable) {}

    private final Population[] populations;
    private final int order;
    private final Subdomain subdomain;

    /** The rows of the whole mesh's cells, since every rank must save and restore the same arrays. */
    private final Set<String> rowNames = new LinkedHashSet<>();

    /** The rows that the kernels' approximations add, which a checkpoint from other kernels lacks. */
    private final Set<String> addedRowNames = new LinkedHashSet<>();

    private final List<CellModel> models;
    private final List<String> description = new ArrayList<>();

    /** For {@link #stepSingle}: the current by node, and the voltage and the current of each population in turn. */
    private float[][] singles = {};

    /** The four arrays of a step, in one population's order. */
    private final double[][] byCell;

    /** Each quantity that has been asked for, in each population that has it. */
    private final Map<String, List<Optional<CellVariable>>> variables = new HashMap<>();

    /** With rates, the cells also give dI/dt. */
    Membrane(Domain domain, double timeStep, int order, boolean rates, CellOptions options) {
        int[] materials = domain.cellMaterials();
        List<Population> present = new ArrayList<>();
        models = domain.cellModels();
        // Materials with cells stand first, so an index into the models is one into the materials.
        for (List<Integer> group : KernelSharing.partition(models, timeStep)) {
            int[] variantOfMaterial = new int[models.size()];
            Arrays.setAll(variantOfMaterial, group::indexOf);
            int[] nodes = IntStream.range(0, materials.length)
                    .filter(node -> variantOfMaterial[materials[node]] >= 0)
                    .toArray();
            ModelVariants variants =
                    ModelVariants.of(group.stream().map(models::get).toList());
            var form = new StepForm(order, timeStep, rates);
            KernelChoice choice = TrialBeat.choose(variants, form, options);
            description.add(describe(variants, choice, options));
            rowNames.addAll(CellPopulation.rowNames(variants.first(), order));
            if (nodes.length > 0 || !choice.equals(KernelChoice.EXACT)) {
                int[] variantOfCell = Arrays.stream(nodes)
                        .map(node -> variantOfMaterial[materials[node]])
                        .toArray();
                var cells = new CellPopulation(variants, variantOfCell, form, choice);
                addedRowNames.addAll(cells.rowNames());
                if (nodes.length > 0) {
                    present.add(new Population(variants, cells, nodes));
                }
            }
        }
        addedRowNames.removeAll(rowNames);
        this.order = order;
        subdomain = domain.subdomain();
        populations = present.toArray(Population[]::new);
        byCell = new double[4][populations.length > 1 ? materials.length : 0];
    }

    private static String describe(ModelVariants variants, KernelChoice choice, CellOptions options) {
        String names =
                variants.models().stream().map(CellModel::name).distinct().collect(Collectors.joining(", "));
        String refused = options.multirate() && !choice.isMultirate() ? ", without multirate at this step" : "";
        return "Cells " + names + ": " + choice.describe() + refused + ".";
    }

    /** Says what was chosen for each kernel, in lines that are the same on all ranks. */
    public List<String> describe() {
        return description.stream().distinct().toList();
    }

    /** The order of the cells' ODE scheme. */
    int order() {
        return order;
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
     * A state or another named quantity of the cell at an owned node, which has this voltage. It is 0 outside the
     * myocardium, and NaN in a cell that lacks it.
     */
    public double variable(String name, int node, double voltage) {
        if (!variables.containsKey(name)) {
            variables.put(
                    name,
                    Arrays.stream(populations)
                            .map(population -> Optional.of(name)
                                    .filter(population.model().variableNames()::contains)
                                    .map(population.variants()::variable))
                            .toList());
        }
        for (int p = 0; p < populations.length; p++) {
            int cell = Arrays.binarySearch(populations[p].nodes(), node);
            if (cell >= 0) {
                Optional<CellVariable> variable =
                        requireNonNull(variables.get(name)).get(p);
                return variable.isEmpty() ? Double.NaN : variable.get().value(voltage, populations[p].cells(), cell);
            }
        }
        return 0;
    }

    /** Saves one array for each name in any of the models, with NaN at the nodes whose cells lack it. */
    @Override
    public void save(SavedState.Writer saved) {
        int[] populationAt = new int[subdomain.ownedCount()];
        int[] cellAt = new int[subdomain.ownedCount()];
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
        for (String name :
                Stream.concat(rowNames.stream(), addedRowNames.stream()).toList()) {
            int[] rows = rowsOf(name);
            saved.nodal("cells/" + name, node -> {
                int p = populationAt[node];
                return p < 0 || rows[p] < 0
                        ? Double.NaN
                        : populations[p].cells().row(rows[p], cellAt[node]);
            });
        }
    }

    @Override
    public void restore(SavedState.Reader saved) {
        restoreRows(saved, rowNames);
        restoreRows(
                saved,
                addedRowNames.stream()
                        .filter(name -> saved.has("cells/" + name))
                        .toList());
    }

    /** Collective. Takes the states of another run without their history, so the next step is like a first one. */
    void adopt(SavedState.Reader saved, SourceLocation location) {
        double[] signatures = saved.nodal(SIGNATURE);
        for (Population population : populations) {
            double signature = population.signature();
            for (int node : population.nodes()) {
                if (signatures[node] != signature) {
                    throw new BadInputException(
                            location,
                            "in the saved run, node " + subdomain.part().nodeIds()[node]
                                    + " had no cell with the states of this case's",
                            "Give the node the cell model that it had, or a variant of it.");
                }
            }
        }
        restoreRows(
                saved,
                models.stream()
                        .flatMap(model -> model.stateNames().stream())
                        .distinct()
                        .toList());
    }

    private void restoreRows(SavedState.Reader saved, Collection<String> names) {
        for (String name : names) {
            double[] values = saved.nodal("cells/" + name);
            int[] rows = rowsOf(name);
            for (int p = 0; p < populations.length; p++) {
                int[] nodes = populations[p].nodes();
                for (int cell = 0; rows[p] >= 0 && cell < nodes.length; cell++) {
                    // An added row is NaN where the saved run's kernel had none.
                    if (!Double.isNaN(values[nodes[cell]]) || rowNames.contains(name)) {
                        populations[p].cells().setRow(rows[p], cell, values[nodes[cell]]);
                    }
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

    /** Copies the state of this number in each node's own model, where that model has so many. */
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

    /** Does {@link CellPopulation#step(double[], double[], double[], double[], boolean)} on arrays by node. */
    void step(int step, double[] voltage, double[] rate, double[] current, double[] currentRate, boolean advances) {
        for (Population population : populations) {
            population.cells().setStep(step);
        }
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

    /**
     * Advances first-order cells from this step to the next.
     *
     * @param voltage by owned node, and padded to whole vectors
     * @return the ionic current in mV/ms, likewise, and 0 where there is no cell; the caller must not change it
     */
    public float[] stepSingle(float[] voltage, int step) {
        if (singles.length == 0) {
            singles = new float[1 + 2 * populations.length][];
            singles[0] = new float[Vectors.padded(subdomain.ownedCount())];
            for (int i = 1; i < singles.length; i++) {
                singles[i] = new float[populations.length > 1 ? populations[(i - 1) / 2].nodes().length : 0];
            }
        }
        for (int p = 0; p < populations.length; p++) {
            CellPopulation cells = populations[p].cells();
            cells.setStep(step);
            if (populations.length == 1) {
                cells.step(voltage, singles[0]);
            } else {
                stepGathered(populations[p], voltage, singles[1 + 2 * p], singles[2 + 2 * p]);
            }
        }
        return singles[0];
    }

    private void stepGathered(Population population, float[] voltage, float[] cellVoltage, float[] cellCurrent) {
        int[] nodes = population.nodes();
        for (int cell = 0; cell < nodes.length; cell++) {
            cellVoltage[cell] = voltage[nodes[cell]];
        }
        population.cells().step(cellVoltage, cellCurrent);
        float[] current = singles[0];
        for (int cell = 0; cell < nodes.length; cell++) {
            current[nodes[cell]] = cellCurrent[cell];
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

    /** The row of that name in each population, or -1. */
    private int[] rowsOf(String name) {
        return Arrays.stream(populations)
                .mapToInt(population -> population.cells().rowNames().indexOf(name))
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
