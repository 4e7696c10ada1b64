package auricle.tissue.model;

import auricle.mesh.Mesh;
import auricle.partition.Subdomain;

/**
 * A scalar coefficient of the equations on one rank's elements: constant, or given by region, by element or by node.
 * Assembly takes it as constant on each element.
 */
@FunctionalInterface
public interface Coefficient {
    double at(int element);

    static Coefficient constant(double value) {
        return _ -> value;
    }

    /** A region holds the elements of some tags. Elements with a negative region get 0. */
    static Coefficient byRegion(int[] regionOfElement, double[] values) {
        return element -> regionOfElement[element] < 0 ? 0 : values[regionOfElement[element]];
    }

    static Coefficient byElement(double[] values) {
        return element -> values[element];
    }

    /** Collective. Each element gets the mean over its corners of values at the owned nodes. */
    static Coefficient byNode(Subdomain subdomain, double[] ownedValues) {
        Mesh mesh = subdomain.part().mesh();
        double[] values = subdomain.halo().extended(ownedValues);
        return element -> {
            double sum = 0;
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                sum += values[mesh.node(element, corner)];
            }
            return sum / mesh.cornerCount(element);
        };
    }

    default Coefficient times(Coefficient factor) {
        return element -> at(element) * factor.at(element);
    }
}
