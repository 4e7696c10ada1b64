package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.measure.phase.Phase;
import auricle.simulation.Setup;
import auricle.tissue.time.Tissue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A named quantity at the owned nodes of a run. Frames and probe traces hold every field of {@link #all}.
 *
 * @param unit empty if it is not known
 * @param myocardiumOnly whether it belongs to the membrane, and so is 0 in the bath
 * @param values from a node to its value at the tissue's present step
 */
public record NodalField(String name, String unit, boolean myocardiumOnly, IntToDoubleFunction values) {
    public static List<NodalField> all(Case problem, Tissue tissue, Phase phase) {
        List<NodalField> fields = new ArrayList<>();
        fields.add(new NodalField("Vm", "mV", true, node -> tissue.voltage()[node]));
        if (Setup.isBidomain(problem)) {
            fields.add(new NodalField("phi_e", "mV", false, node -> tissue.potential()[node]));
        }
        for (String name : problem.output().variables()) {
            if (name.equals(Case.Output.VOLTAGE_RATE)) {
                fields.add(voltageRate(tissue, problem.time().step()));
            } else if (problem.tissues().stream()
                    .anyMatch(region -> region.cell().variableNames().contains(name))) {
                fields.add(new NodalField(
                        name, "", true, tissue.membrane().variable(name, node -> tissue.voltage()[node])));
            } else {
                fields.add(new NodalField(Case.Output.PHASE, "rad", true, node -> phase.angle(node, tissue.time())));
            }
        }
        return fields;
    }

    /** The name, with the unit in parentheses. */
    String heading() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** The mean slope over the last step, which means the same in every scheme. */
    private static NodalField voltageRate(Tissue tissue, double step) {
        return new NodalField(
                Case.Output.VOLTAGE_RATE,
                "mV/ms",
                true,
                node -> tissue.steps() == 0 ? 0 : (tissue.voltage()[node] - tissue.earlierVoltage()[node]) / step);
    }
}
