package auricle.tissue;

import auricle.tissue.Material.Muscle;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A current in uA into each of some owned nodes, on the steps from {@code firstStep} up to {@code endStep}.
 *
 * @param transmembrane whether it passes from outside the cells to inside, rather than from an electrode to outside
 */
public record Stimulus(boolean transmembrane, int[] nodes, double[] currents, int firstStep, int endStep) {
    /** Where a current enters, and what its strength is measured per. */
    public enum Kind {
        TRANSMEMBRANE_PER_VOLUME,
        TRANSMEMBRANE_PER_AREA,
        TRANSMEMBRANE_PER_CAPACITANCE,
        EXTRACELLULAR_PER_VOLUME,
        EXTRACELLULAR_THROUGH_BOUNDARY;

        public boolean isTransmembrane() {
            return this != EXTRACELLULAR_PER_VOLUME && this != EXTRACELLULAR_THROUGH_BOUNDARY;
        }
    }

    /**
     * Collective. Interpolates a strength at the nodes of a region as the ionic current is: F = M s.
     *
     * @param region which owned nodes are in it
     */
    public static Stimulus of(
            Domain domain,
            Numerics.Mass mass,
            Kind kind,
            boolean[] region,
            double strength,
            int firstStep,
            int endStep) {
        double[] owned = IntStream.range(0, domain.subdomain().ownedCount())
                .mapToDouble(node -> region[node] ? 1 : 0)
                .toArray();
        double[] marker = domain.subdomain().halo().extended(owned);
        double[] load = switch (kind) {
            case TRANSMEMBRANE_PER_VOLUME -> muscleLoad(domain, mass, marker, muscle -> 1);
            case TRANSMEMBRANE_PER_AREA -> muscleLoad(domain, mass, marker, Muscle::surfaceToVolume);
            case TRANSMEMBRANE_PER_CAPACITANCE ->
                muscleLoad(domain, mass, marker, muscle -> muscle.surfaceToVolume() * muscle.capacitance());
            case EXTRACELLULAR_PER_VOLUME -> domain.space().load(domain::section, mass.lumpsCurrents(), marker);
            case EXTRACELLULAR_THROUGH_BOUNDARY -> domain.space().boundaryLoad(domain::section, marker);
        };
        int[] nodes =
                IntStream.range(0, load.length).filter(node -> load[node] != 0).toArray();
        double[] currents =
                IntStream.of(nodes).mapToDouble(node -> strength * load[node]).toArray();
        return new Stimulus(kind.isTransmembrane(), nodes, currents, firstStep, endStep);
    }

    public boolean actsOn(int step) {
        return step >= firstStep && step < endStep;
    }

    public void addTo(double[] load) {
        for (int k = 0; k < nodes.length; k++) {
            load[nodes[k]] += currents[k];
        }
    }

    private static double[] muscleLoad(
            Domain domain, Numerics.Mass mass, double[] marker, ToDoubleFunction<Muscle> perVolume) {
        return domain.space().load(domain.muscleWeight(perVolume), mass.lumpsCurrents(), marker);
    }
}
