package auricle.linalg.amg;

import auricle.linalg.Vectors;
import auricle.linalg.sell.FloatOperator;

/** Restricts a residual, solves for it on the coarser levels, and prolongs the result. */
public final class CoarseCorrection {
    private final FloatOperator restrictor;
    private final FloatOperator prolongator;
    private final Multigrid coarse;
    private final float[] coarseResidual;
    private final float[] coarseError;

    /** Collective. */
    public CoarseCorrection(Coarsening coarsening) {
        restrictor = new FloatOperator(coarsening.restriction());
        prolongator = new FloatOperator(coarsening.prolongation());
        coarse = new Multigrid(coarsening.coarse());
        coarseResidual = Vectors.floats(coarsening.coarse().rows().count());
        coarseError = new float[coarseResidual.length];
    }

    /** x += P (P^T A P)^-1 P^T residual, with one cycle for the inverse. */
    public void add(float[] residual, float[] x) {
        restrictor.multiply(1, residual, 0, coarseResidual, coarseResidual);
        coarse.apply(coarseResidual, coarseError, null);
        prolongator.multiply(1, coarseError, 1, x, x);
    }

    @Override
    public String toString() {
        return coarse.toString();
    }
}
