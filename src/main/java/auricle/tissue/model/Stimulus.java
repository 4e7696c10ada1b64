package auricle.tissue.model;

import auricle.tissue.model.Material.Myocardium;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A current in uA into each of some owned nodes, or a potential in mV that they are held at.
 *
 * @param switches the steps at which it comes on and goes off, in turn and rising
 */
public record Stimulus(Target target, int[] nodes, double[] values, int[] switches) {
    public enum Target {
        /** A current from outside the cells to inside. */
        MEMBRANE,
        INTRACELLULAR,
        EXTRACELLULAR,
        /** An electrode outside the cells, which is at 0 while it is off. */
        POTENTIAL;

        public boolean needsMyocardium() {
            return this == MEMBRANE || this == INTRACELLULAR;
        }
    }

    /** What the strength of a current is measured per. */
    public enum Per {
        VOLUME,
        MEMBRANE_AREA,
        CAPACITANCE,
        BOUNDARY_AREA
    }

    /**
     * Collective. Interpolates a strength at the nodes of a region as the ionic current is: F = M s.
     *
     * @param region which owned nodes are in it
     */
    public static Stimulus current(
            Domain domain,
            Numerics.Mass mass,
            Target target,
            Per per,
            boolean[] region,
            double strength,
            int[] switches) {
        double[] owned = IntStream.range(0, domain.subdomain().ownedCount())
                .mapToDouble(node -> region[node] ? 1 : 0)
                .toArray();
        double[] marker = domain.subdomain().halo().extended(owned);
        ToDoubleFunction<Myocardium> density = switch (per) {
            case VOLUME, BOUNDARY_AREA -> myocardium -> 1;
            case MEMBRANE_AREA -> Myocardium::surfaceToVolume;
            case CAPACITANCE -> myocardium -> myocardium.surfaceToVolume() * myocardium.capacitance();
        };
        IntToDoubleFunction weight = target.needsMyocardium() ? domain.myocardialWeight(density) : domain::section;
        double[] load = per == Per.BOUNDARY_AREA
                ? domain.space().boundaryLoad(weight, marker)
                : domain.space().load(weight, mass.gaussPoints() ? mass.lumpsRate() : mass.lumpsCurrents(), marker);
        int[] nodes =
                IntStream.range(0, load.length).filter(node -> load[node] != 0).toArray();
        return new Stimulus(
                target,
                nodes,
                IntStream.of(nodes).mapToDouble(node -> strength * load[node]).toArray(),
                switches);
    }

    public static Stimulus potential(Domain domain, boolean[] region, double potential, int[] switches) {
        int[] nodes = IntStream.range(0, domain.conductingCount())
                .filter(node -> region[node])
                .toArray();
        return new Stimulus(
                Target.POTENTIAL,
                nodes,
                IntStream.of(nodes).mapToDouble(_ -> potential).toArray(),
                switches);
    }

    /** The same with every value multiplied. */
    public Stimulus times(double factor) {
        return new Stimulus(
                target,
                nodes,
                Arrays.stream(values).map(value -> factor * value).toArray(),
                switches);
    }

    /** The owned nodes whose potential is fixed by any of the stimuli. */
    public static int[] dirichletNodes(List<Stimulus> stimuli) {
        return stimuli.stream()
                .filter(stimulus -> stimulus.target == Target.POTENTIAL)
                .flatMapToInt(stimulus -> IntStream.of(stimulus.nodes))
                .distinct()
                .toArray();
    }

    public boolean actsOn(int step) {
        int found = Arrays.binarySearch(switches, step);
        int passed = found < 0 ? -found - 1 : found + 1;
        return passed % 2 == 1;
    }

    public void addTo(double[] nodal) {
        for (int k = 0; k < nodes.length; k++) {
            nodal[nodes[k]] += values[k];
        }
    }
}
