package auricle.linalg.amg;

import auricle.linalg.Vectors;
import auricle.linalg.sell.FloatOperator;

/**
 * The coarse-grid correction: it restricts a residual, solves for it on the coarser levels, and prolongs the result.
 */
public final class CoarseCorrection {
    private final FloatOperator restriction;
    private final FloatOperator prolongation;
    private final Multigrid coarse;
    private final float[] coarseResidual;
    private final float[] coarseError;

    /** Collective. */
    public CoarseCorrection(Coarsening coarsening) {
        restriction = new FloatOperator(coarsening.restriction());
        prolongation = new FloatOperator(coarsening.prolongation());
        coarse = new Multigrid(coarsening.coarse());
        coarseResidual = Vectors.floats(coarsening.coarse().rows().count());
        coarseError = new float[coarseResidual.length];
    }

    /** x += P (P^T A P)^-1 P^T residual, with one cycle for the inverse. */
    public void add(float[] residual, float[] x) {
        restriction.multiply(1, residual, 0, coarseResidual, coarseResidual);
        coarse.apply(coarseResidual, coarseError, null);
        prolongation.multiply(1, coarseError, 1, x, x);
    }

    @Override
    public String toString() {
        return coarse.toString();
    }
}
