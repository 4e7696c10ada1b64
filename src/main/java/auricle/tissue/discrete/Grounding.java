package auricle.tissue.discrete;

import auricle.fem.ConnectedComponents;
import auricle.fem.SplineSpace;
import auricle.linalg.Csr;
import auricle.tissue.model.Domain;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What fixes the constant in the potential of each connected piece: electrodes that hold some of its nodes, or else a
 * zero mean. The equation of a held node is d U = d g, with d the diagonal of its row.
 */
final class Grounding {
    private final ConnectedComponents pieces;
    private final int[] dirichletNodes;
    private final boolean hasDirichletNodes;
    private final double[] diagonals;

    /** By local node, the ghosts too. */
    private final double[] marker;

    /** Where an imbalance of the second row returns; empty if there can be none. */
    private final double[] shares;

    /** Of each spline in the mean over its piece; null where the mean is that of the nodes. */
    private final double @Nullable [] meanShares;

    /** Collective. */
    Grounding(Domain domain, Matrices matrices, Csr extracellular, int[] held) {
        this.dirichletNodes = held;
        hasDirichletNodes = domain.subdomain().comm().any(held.length > 0);
        pieces = domain.components().groundedAt(held);
        diagonals = IntStream.of(held)
                .mapToDouble(node ->
                        extracellular.diagonal(node) + matrices.intracellular().diagonal(node))
                .toArray();
        double[] owned = new double[domain.subdomain().ownedCount()];
        IntStream.of(held).forEach(node -> owned[node] = 1);
        marker = domain.subdomain().halo().extended(owned);
        meanShares = domain.space() instanceof SplineSpace
                ? pieces.fractions(IntStream.range(0, domain.conductingCount())
                        .mapToDouble(domain.space().mass(domain::section, true)::diagonal)
                        .toArray())
                : null;
        shares = matrices.asymmetry() == null
                ? new double[0]
                : pieces.fractions(IntStream.range(0, domain.conductingCount())
                        .mapToDouble(matrices.capacitance().rate()::rowSum)
                        .toArray());
    }

    /** On any rank. */
    boolean hasDirichletNodes() {
        return hasDirichletNodes;
    }

    boolean isDirichlet(int node) {
        return marker[node] != 0;
    }

    /**
     * Collective. Finishes the second row of a product or a right-hand side.
     *
     * <p>Unequal relaxation times add a current whose sum is not zero while a stimulus or a step in the cell's current
     * relaxes. On a floating piece it returns through all the membrane alike.
     */
    void constrain(double[] potentials, int potentialOffset, double[] y, int offset) {
        for (int k = 0; k < dirichletNodes.length; k++) {
            y[offset + dirichletNodes[k]] = diagonals[k] * potentials[potentialOffset + dirichletNodes[k]];
        }
        if (shares.length > 0) {
            pieces.removeSums(y, offset, shares);
        }
    }

    /** Makes a guess meet the electrodes' potentials. */
    void impose(double[] potentials, double[] x, int offset) {
        for (int node : dirichletNodes) {
            x[offset + node] = potentials[node];
        }
    }

    /** Collective. Makes the mean zero on each floating piece. */
    void removeMeans(double[] values, int offset) {
        if (meanShares == null) {
            pieces.removeMeans(values, offset);
        } else {
            pieces.removeMeans(values, offset, meanShares);
        }
    }
}
