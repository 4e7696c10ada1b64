package auricle.monitor;

/** What a monitor may read of a run at one time. Arrays cover the owned nodes, and are zero where a field does not exist. */
public interface Solution {
    /** The number of steps taken. */
    int step();

    /** In ms. */
    double timeStep();

    /** In ms. */
    default double time() {
        return step() * timeStep();
    }

    /** The transmembrane voltage Vm in mV. The array changes with each step. */
    double[] voltage();

    /** Vm one step ago. */
    double[] previousVoltage();

    /** The extracellular potential in mV, in the bath too. */
    double[] potential();

    /** Whether the potential belongs to this step. An approximation may hold it between solves. */
    boolean hasFreshPotential();

    /** Another part of the state, such as the cells or a coupled system's fields. */
    <T> T part(Class<T> type);
}
