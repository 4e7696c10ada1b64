package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.measure.phase.Phase;
import auricle.monitor.Solution;
import auricle.purkinje.NetworkState;
import auricle.tissue.discrete.Membrane;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.List;

/**
 * A named quantity at the owned nodes of a run. Frames and probe traces hold every field of {@link #all}.
 *
 * @param unit empty if it is not known
 * @param myocardiumOnly whether it belongs to the membrane, and so is 0 in the bath
 */
record NodalField(String name, String unit, boolean myocardiumOnly, Values values) {
    interface Values {
        double at(Solution solution, int node);
    }

    static final NodalField VOLTAGE = new NodalField("Vm", "mV", true, (solution, node) -> solution.voltage()[node]);

    /** This field is the voltage of a Purkinje network, at its own nodes. */
    static final NodalField NETWORK_VOLTAGE = new NodalField(
            "Vm",
            "mV",
            true,
            (solution, node) -> solution.part(NetworkState.class).cable().voltage()[node]);

    /** This is the mean slope over the last step, which means the same in every scheme. */
    private static final NodalField VOLTAGE_RATE = new NodalField(
            Case.Output.VOLTAGE_RATE,
            "mV/ms",
            true,
            (solution, node) -> solution.step() == 0
                    ? 0
                    : (solution.voltage()[node] - solution.previousVoltage()[node]) / solution.timeStep());

    static List<NodalField> all(Case problem, Domain domain, Phase phase) {
        List<NodalField> fields = new ArrayList<>(List.of(VOLTAGE));
        if (problem.model().isBidomain()) {
            fields.add(new NodalField("phi_e", "mV", false, (solution, node) -> solution.potential()[node]));
        }
        for (String name : problem.output().variables()) {
            if (name.equals(Case.Output.VOLTAGE_RATE)) {
                fields.add(VOLTAGE_RATE);
            } else if (domain.cellModels().stream()
                    .anyMatch(cell -> cell.variableNames().contains(name))) {
                fields.add(new NodalField(
                        name,
                        "",
                        true,
                        (solution, node) ->
                                solution.part(Membrane.class).variable(name, node, solution.voltage()[node])));
            } else {
                fields.add(new NodalField(
                        Case.Output.PHASE, "rad", true, (solution, node) -> phase.angle(node, solution.time())));
            }
        }
        return fields;
    }

    /** Returns the name, with the unit in parentheses. */
    String heading() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
