package auricle.fem;

import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Nearly flat elements in an otherwise fair mesh, which would stall an iterative solver. One ties its nodes up to a million
 * times too tightly across its width, and as much too loosely along its length. Easing both gives almost the same field.
 */
public final class Slivers {
    /** Of {@link Simplex#scaledStiffness}; about 50 times that of an equilateral triangle. */
    private static final double TIGHTEST = 30;

    /** The tie between the nodes of a flap, against that of a fair element. */
    private static final double LOOSE = 0.01;

    private static final double RARE = 0.05;

    private final Mesh mesh;
    private final BitSet flat = new BitSet();
    private final long count;
    private final boolean eased;

    /** By local node, not zero if a fair element holds it; empty unless slivers are eased. */
    private final double[] anchored;

    /** Collective. Among the elements that pass the test. */
    public Slivers(Subdomain subdomain, IntPredicate elements) {
        mesh = subdomain.part().mesh();
        double[] owned = new double[subdomain.ownedCount()];
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (elements.test(element)) {
                flat.set(element, Simplex.of(mesh, element).scaledStiffness() > TIGHTEST);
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
        eased = count > 0 && count <= RARE * (double) subdomain.totalElements();
        anchored = eased ? subdomain.halo().extended(owned) : new double[0];
    }

    /** On all ranks. */
    public long count() {
        return count;
    }

    /** False where they are so common that the mesh must be stretched on purpose. */
    public boolean eased() {
        return eased;
    }

    /** Whether an element is a sliver with a node that only slivers hold. */
    boolean isFlap(int element) {
        return eased
                && flat.get(element)
                && IntStream.range(0, mesh.cornerCount(element))
                        .anyMatch(corner -> anchored[mesh.node(element, corner)] == 0);
    }

    /** The conductance between any two nodes of a flap, for a conductivity of 1. */
    static double flapTie(Simplex flap) {
        return LOOSE * (flap.corners().length == 4 ? flap.longestEdge() : 1);
    }

    /** What the conductivity of any other element is multiplied by. */
    double factor(int element, Simplex simplex) {
        return eased && flat.get(element) ? TIGHTEST / simplex.scaledStiffness() : 1;
    }
}
