package auricle.tissue;

import auricle.cell.CellModel;
import auricle.cell.CellPopulation;
import auricle.tissue.Material.Muscle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cells at a rank's muscle nodes, one population for each material. */
public final class Membrane {
    private record Population(CellModel model, CellPopulation cells, int[] nodes) {}

    /** A variable at an owned node. */
    record Site(int node, String variable) {}

    private final Population[] populations;
    private final double[] gathered;
    private final double[] scattered;

    Membrane(Domain domain, Numerics numerics) {
        int[] materials = domain.cellMaterials();
        List<Population> present = new ArrayList<>();
        for (int m = 0; m < domain.materials().size(); m++) {
            int material = m;
            int[] nodes = IntStream.range(0, materials.length)
                    .filter(n -> materials[n] == material)
                    .toArray();
            if (nodes.length > 0 && domain.materials().get(m) instanceof Muscle muscle) {
                CellPopulation cells =
                        new CellPopulation(muscle.cell(), nodes.length, numerics.order(), numerics.step());
                present.add(new Population(muscle.cell(), cells, nodes));
            }
        }
        populations = present.toArray(Population[]::new);
        gathered = new double[populations.length > 1 ? materials.length : 0];
        scattered = new double[gathered.length];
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

    void setInitialVoltage(double[] voltage) {
        for (Population population : populations) {
            for (int node : population.nodes()) {
                voltage[node] = population.model().initialVoltage();
            }
        }
    }

    /** Advances the cells by a step from the given voltage, and gives their current per capacitance. */
    void step(double[] voltage, double[] current) {
        if (populations.length == 1) {
            populations[0].cells().step(voltage, current);
            return;
        }
        for (Population population : populations) {
            int[] nodes = population.nodes();
            for (int cell = 0; cell < nodes.length; cell++) {
                gathered[cell] = voltage[nodes[cell]];
            }
            population.cells().step(gathered, scattered);
            for (int cell = 0; cell < nodes.length; cell++) {
                current[nodes[cell]] = scattered[cell];
            }
        }
    }

    Optional<Site> firstNonFinite() {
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
}
