package auricle.api;

import auricle.input.Names;
import java.util.Map;

/** The state of a run between two steps. It is valid only during the call that it is given to. */
public final class Step {
    private final int index;
    private final double time;
    private final double[] voltage;
    private final Map<String, Double> probes;

    Step(int index, double time, double[] voltage, Map<String, Double> probes) {
        this.index = index;
        this.time = time;
        this.voltage = voltage;
        this.probes = probes;
    }

    /** {@return the number of steps taken} */
    public int index() {
        return index;
    }

    /** {@return the time in ms} */
    public double time() {
        return time;
    }

    /** {@return the number of nodes of the mesh} */
    public int nodeCount() {
        return voltage.length;
    }

    /**
     * Reads the transmembrane voltage at a node.
     *
     * @param node its number in the input mesh, from 0
     * @return the voltage in mV, and 0 outside the myocardium
     */
    public double voltage(int node) {
        return voltage[node];
    }

    /**
     * Reads the transmembrane voltage at a probe.
     *
     * @param probe the name of one of the case's {@code [[probe]]} tables
     * @return the voltage in mV
     */
    public double voltage(String probe) {
        Double value = probes.get(probe);
        if (value == null) {
            throw new IllegalArgumentException(
                    "there is no probe " + Names.quote(probe) + ". " + Names.suggest(probe, probes.keySet()));
        }
        return value;
    }
}
