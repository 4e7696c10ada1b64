package auricle.measure;

import auricle.monitor.Monitor;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import java.util.List;
import java.util.function.Function;

/** A signal in time that a case asks for, from which a run makes its monitor. */
public interface Signal {
    /**
     * What a signal is measured on.
     *
     * @param probes those of the case, in its order
     * @param locate finds a further point in the mesh, and is collective
     * @param activation the local activation time of each owned node so far, which changes as the run goes
     */
    record Context(
            Domain domain,
            Coefficients coefficients,
            List<Probe> probes,
            Function<ProbeSpec, Probe> locate,
            double[] activation) {}

    /** What a message calls it. */
    String name();

    /** Collective. */
    Monitor monitor(Context context);
}
