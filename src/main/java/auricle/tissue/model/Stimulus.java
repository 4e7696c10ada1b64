package auricle.tissue.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A current in uA into each of some owned nodes, or a Dirichlet potential in mV at them.
 *
 * @param switches the ascending steps at which the stimulus switches on and off
 */
public record Stimulus(Target target, int[] nodes, double[] values, int[] switches) {
    public enum Target {
        /** A transmembrane current, from outside the cells to inside. */
        MEMBRANE,
        INTRACELLULAR,
        EXTRACELLULAR,
        /** A voltage electrode in the extracellular space, which is at 0 mV while it is off. */
        POTENTIAL;

        public boolean needsMyocardium() {
            return this == MEMBRANE || this == INTRACELLULAR;
        }
    }

    /**
     * Collective. Interpolates a current density at the nodes of a region, as the ionic current is: F = M s.
     *
     * @param density the current per volume, in uA/mm^3
     * @param region marks the owned nodes that are stimulated
     */
    public static Stimulus inVolume(
            Domain domain, boolean lumped, Target target, Coefficient density, boolean[] region, int[] switches) {
        double[] load = domain.space().load(weight(domain, target, density), lumped, indicator(domain, region));
        return of(target, load, switches);
    }

    /** Collective. Returns a Neumann condition of 1 uA/mm^2 on the boundary facets whose nodes are all in a region. */
    public static Stimulus onBoundary(Domain domain, Target target, boolean[] region, int[] switches) {
        IntToDoubleFunction weight = weight(domain, target, Coefficient.constant(1));
        return of(target, domain.space().boundaryLoad(weight, indicator(domain, region)), switches);
    }

    /** Returns a Dirichlet condition on the extracellular potential. */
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

    /** Returns a stimulus with every value multiplied. */
    public Stimulus times(double factor) {
        return new Stimulus(
                target,
                nodes,
                Arrays.stream(values).map(value -> factor * value).toArray(),
                switches);
    }

    /** Returns the owned nodes whose potential is fixed by any of the stimuli. */
    public static int[] dirichletNodes(List<Stimulus> stimuli) {
        return stimuli.stream()
                .filter(stimulus -> stimulus.target == Target.POTENTIAL)
                .flatMapToInt(stimulus -> IntStream.of(stimulus.nodes))
                .distinct()
                .toArray();
    }

    /** Tests whether the stimulus switches on or off at the start of a step. */
    public boolean switchesAt(int step) {
        return actsOn(step) != actsOn(step - 1);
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

    private static IntToDoubleFunction weight(Domain domain, Target target, Coefficient density) {
        return target.needsMyocardium()
                ? domain.myocardialWeight(density)
                : element -> domain.section(element) * density.at(element);
    }

    private static double[] indicator(Domain domain, boolean[] region) {
        double[] owned = new double[domain.subdomain().ownedCount()];
        Arrays.setAll(owned, node -> region[node] ? 1 : 0);
        return domain.subdomain().halo().extended(owned);
    }

    private static Stimulus of(Target target, double[] load, int[] switches) {
        int[] nodes =
                IntStream.range(0, load.length).filter(node -> load[node] != 0).toArray();
        return new Stimulus(
                target,
                nodes,
                IntStream.of(nodes).mapToDouble(node -> load[node]).toArray(),
                switches);
    }
}
