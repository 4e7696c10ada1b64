package auricle.tissue.discrete;

import auricle.fem.ConnectedComponents;
import auricle.linalg.Csr;
import auricle.tissue.model.Domain;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the constant in the potential of each connected component: by the Dirichlet conditions of its electrodes, or
 * else by a zero mean. The equation of a Dirichlet node is d U = d g, with d the diagonal of its row.
 */
final class Grounding {
    private final ConnectedComponents components;
    private final int[] dirichletNodes;
    private final boolean hasDirichletNodes;
    private final double[] diagonals;

    /** This is 1 at each local Dirichlet node, ghosts included. */
    private final double[] indicator;

    /** Each node takes this fraction of an imbalance of the second row. It is empty if there can be none. */
    private final double[] returnFractions;

    /** Each unknown has this weight in the mean over its component. It is null where that is the nodal mean. */
    private final double @Nullable [] meanWeights;

    /** Collective. */
    Grounding(Domain domain, Matrices matrices, Csr extracellular, int[] dirichletNodes) {
        this.dirichletNodes = dirichletNodes;
        hasDirichletNodes = domain.comm().any(dirichletNodes.length > 0);
        components = domain.components().groundedAt(dirichletNodes);
        diagonals = IntStream.of(dirichletNodes)
                .mapToDouble(node ->
                        extracellular.diagonal(node) + matrices.intracellular().diagonal(node))
                .toArray();
        double[] owned = new double[domain.subdomain().ownedCount()];
        IntStream.of(dirichletNodes).forEach(node -> owned[node] = 1);
        indicator = domain.subdomain().halo().extended(owned);
        meanWeights = domain.basis().isNodal()
                ? null
                : fractions(domain, domain.space().mass(domain::section, true)::diagonal);
        returnFractions = matrices.asymmetry() == null
                ? new double[0]
                : fractions(domain, matrices.capacitance().rate()::rowSum);
    }

    /** Whether any rank has a Dirichlet node. */
    boolean hasDirichletNodes() {
        return hasDirichletNodes;
    }

    boolean isDirichlet(int node) {
        return indicator[node] != 0;
    }

    /**
     * Collective. Finishes the second row of a product or a right-hand side.
     *
     * <p>Unequal relaxation times add a current whose sum is not zero while a stimulus or a jump in the ionic current
     * relaxes. On a component without a ground, it returns evenly through all of the membrane.
     */
    void constrain(double[] potentials, int potentialOffset, double[] y, int offset) {
        for (int k = 0; k < dirichletNodes.length; k++) {
            y[offset + dirichletNodes[k]] = diagonals[k] * potentials[potentialOffset + dirichletNodes[k]];
        }
        if (returnFractions.length > 0) {
            components.removeSums(y, offset, returnFractions);
        }
    }

    /** Makes a vector meet the Dirichlet conditions. */
    void impose(double[] potentials, double[] x, int offset) {
        for (int node : dirichletNodes) {
            x[offset + node] = potentials[node];
        }
    }

    /** Collective. Makes the mean zero on each component without a ground. */
    void removeMeans(double[] values, int offset) {
        if (meanWeights == null) {
            components.removeMeans(values, offset);
        } else {
            components.removeMeans(values, offset, meanWeights);
        }
    }

    private double[] fractions(Domain domain, IntToDoubleFunction weight) {
        return components.fractions(
                IntStream.range(0, domain.conductingCount()).mapToDouble(weight).toArray());
    }
}
