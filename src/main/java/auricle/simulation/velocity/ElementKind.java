package auricle.simulation.velocity;

import auricle.mesh.Conductivity;
import auricle.tissue.model.Domain;
import java.util.Arrays;

/**
 * Lines, triangles or tetrahedra in a tissue that tells some axes apart.
 *
 * @param dimension 1, 2 or 3
 * @param axes 1 in an isotropic tissue, 2 with fibres, and 3 with sheets too
 */
record ElementKind(int dimension, int axes) {
    /** Only a volume has a third axis. */
    static ElementKind of(int dimension, int axes) {
        return new ElementKind(dimension, dimension == 3 ? axes : Math.min(axes, 2));
    }

    boolean includes(Domain domain, int element) {
        return domain.subdomain().part().mesh().cornerCount(element) == dimension + 1 && domain.isMyocardium(element);
    }

    /** The values on the axes that are told apart. */
    double[] values(Conductivity tensor) {
        return Arrays.copyOf(new double[] {tensor.along(), tensor.across(), tensor.normal()}, axes);
    }

    /** The last axis gives its value to those that follow. */
    Conductivity tensor(double[] values) {
        return new Conductivity(values[0], values[Math.min(1, axes - 1)], values[axes - 1]);
    }
}
