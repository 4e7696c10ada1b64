package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.casefile.Measurements;
import auricle.fem.LeadField;
import auricle.linalg.Vectors;
import auricle.mesh.Vector3;
import auricle.simulation.setup.Probe;
import auricle.tissue.model.Domain;
import auricle.tissue.time.Tissue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A point at which the potential outside the cells is read. */
public interface Electrode {
    /** This rank's term of the sum. */
    double share(Tissue tissue);

    /** Collective. Those that the case's electrograms use, by their place among its probes and poles. */
    static Map<Integer, Electrode> all(
            Case problem, Domain domain, List<Probe> probes, Function<Case.Probe, Probe> locate) {
        Measurements asked = problem.measurements();
        List<Case.Probe> points =
                Stream.concat(problem.probes().stream(), asked.poles().stream()).toList();
        Map<Integer, Electrode> electrodes = new HashMap<>();
        for (int index : asked.electrodes()) {
            Case.Probe given = points.get(index);
            electrodes.put(
                    index,
                    asked.medium()
                            .map(medium -> inMedium(domain, given, medium))
                            .orElseGet(() -> inMesh(index < probes.size() ? probes.get(index) : locate.apply(given))));
        }
        return electrodes;
    }

    private static Electrode inMesh(Probe probe) {
        return tissue -> probe.point().partialSum(tissue.potential());
    }

    private static Electrode inMedium(Domain domain, Case.Probe given, Measurements.Medium medium) {
        double[] weights =
                domain.weights(new LeadField(Vector3.at(given.at(), 0), medium.radius(), medium.conductivity()));
        return tissue -> Vectors.dot(weights, tissue.voltage());
    }
}
