package auricle.fem;

import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Slivers are nearly flat elements in an otherwise well-shaped mesh, and would stall an iterative solver. A sliver
 * couples its nodes up to a million times too strongly across its width, and as much too weakly along its length.
 * Regularising both couplings gives almost the same field.
 */
public final class Slivers {
    /** An element is a sliver above this {@link Simplex#scaledStiffness}, about 50 times an equilateral triangle's. */
    private static final double MAX_STIFFNESS = 30;

    /** The nodes of a dangling sliver are coupled with this fraction of a well-shaped element's conductance. */
    private static final double DANGLING_CONDUCTANCE = 0.01;

    private static final double MAX_FRACTION = 0.05;

    private final Mesh mesh;
    private final BitSet flat = new BitSet();
    private final long count;
    private final boolean regularised;

    /**
     * This is non-zero at each local node of a well-shaped element. The array is empty unless slivers are regularised.
     */
    private final double[] anchored;

    /** Collective. Finds the slivers among the elements that pass the test. */
    public Slivers(Subdomain subdomain, IntPredicate elements) {
        mesh = subdomain.part().mesh();
        double[] owned = new double[subdomain.ownedCount()];
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (elements.test(element)) {
                flat.set(element, Simplex.of(mesh, element).scaledStiffness() > MAX_STIFFNESS);
                for (int corner = 0; corner < mesh.cornerCount(element) && !flat.get(element); corner++) {
                    if (mesh.node(element, corner) < owned.length) {
                        owned[mesh.node(element, corner)] = 1;
                    }
                }
            }
        }
        count = subdomain
                .comm()
                .total(flat.stream()
                        .filter(element -> mesh.node(element, 0) < owned.length)
                        .count());
        regularised = count > 0 && count <= MAX_FRACTION * (double) subdomain.totalElements();
        anchored = regularised ? subdomain.halo().extended(owned) : new double[0];
    }

    /** Returns the number of slivers in the whole mesh. */
    public long count() {
        return count;
    }

    /**
     * Tests whether slivers are regularised. They are not if they are so common that the mesh is stretched on purpose.
     */
    public boolean regularised() {
        return regularised;
    }

    /** Tests whether an element is a dangling sliver, which has a node that belongs to slivers only. */
    boolean isDangling(int element) {
        return regularised
                && flat.get(element)
                && IntStream.range(0, mesh.cornerCount(element))
                        .anyMatch(corner -> anchored[mesh.node(element, corner)] == 0);
    }

    /** Returns the conductance between any two nodes of a dangling sliver, for a conductivity of 1. */
    static double danglingConductance(Simplex sliver) {
        return DANGLING_CONDUCTANCE * (sliver.corners().length == 4 ? sliver.longestEdge() : 1);
    }

    /** Returns the factor on the conductivity of an element that is not a dangling sliver. */
    double factor(int element, Simplex simplex) {
        return regularised && flat.get(element) ? MAX_STIFFNESS / simplex.scaledStiffness() : 1;
    }
}
