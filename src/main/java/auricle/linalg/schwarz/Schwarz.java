package auricle.linalg.schwarz;

import auricle.comm.Halo;
import auricle.comm.threads.ThreadRanks;
import auricle.linalg.BlockInverse;
import auricle.linalg.ColumnMap;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.RowDistribution;
import auricle.linalg.Vectors;
import auricle.linalg.amg.CoarseCorrection;
import auricle.linalg.amg.Coarsening;
import auricle.linalg.amg.Multigrid;
import auricle.linalg.sell.FloatOperator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Two-level restricted additive Schwarz (Cai and Sarkis 1999). A coarse level that joins the ranks acts first. Each
 * rank then takes the remaining residual on its subdomain and an overlap, applies one multigrid cycle with homogeneous
 * Dirichlet conditions, and keeps the result on its own rows. It is not symmetric.
 */
public final class Schwarz implements BlockInverse {
    /** The overlap has this many layers of nodes beyond the owned ones. */
    private static final int OVERLAP = 2;

    private final int owned;
    private final Halo overlap;
    private final Multigrid subdomain;
    private final FloatOperator operator;
    private final @Nullable CoarseCorrection coarse;
    private final float[] residual;
    private final float[] correction;

    /** Collective. */
    public Schwarz(DistributedMatrix matrix) {
        owned = matrix.rows().count();
        ColumnMap extended = matrix.columns();
        for (int layer = 1; layer < OVERLAP; layer++) {
            extended = matrix.overlap(extended.openHalo()).columns();
        }
        overlap = extended.openHalo();
        subdomain = new Multigrid(restricted(matrix.overlap(overlap), extended));
        operator = new FloatOperator(matrix);
        coarse = coarseLevel(matrix);
        residual = Vectors.floats(extended.count());
        correction = new float[residual.length];
    }

    @Override
    public void apply(float[] b, float[] x, float[] r) {
        Arrays.fill(x, 0);
        if (coarse == null) {
            System.arraycopy(b, 0, residual, 0, owned);
        } else {
            coarse.add(b, x);
            operator.multiply(-1, x, 1, b, residual);
        }
        overlap.start(residual);
        double[] ghosts = overlap.finish();
        for (int ghost = 0; ghost < overlap.ghostCount(); ghost++) {
            residual[owned + ghost] = (float) ghosts[ghost];
        }
        subdomain.apply(residual, correction, null);
        for (int row = 0; row < owned; row++) {
            x[row] += correction[row];
        }
        operator.multiply(-1, x, 1, b, r);
    }

    @Override
    public String toString() {
        return "Schwarz, overlap " + OVERLAP + (coarse == null ? "" : ", coarse level of " + coarse);
    }

    /** Returns the square matrix of the subdomain and its overlap, on a communicator of one rank. */
    private static DistributedMatrix restricted(DistributedMatrix.Overlap rows, ColumnMap extended) {
        Csr square = rows.rows()
                .mapColumns(extended.count(), c -> extended.local(rows.columns().global(c)));
        RowDistribution alone = RowDistribution.of(ThreadRanks.alone(), extended.count());
        return DistributedMatrix.of(alone, alone, square, c -> c);
    }

    /** Aggregates twice, which leaves about one unknown in 70. A diagonally dominant matrix needs no coarse level. */
    private static @Nullable CoarseCorrection coarseLevel(DistributedMatrix matrix) {
        Coarsening first = Coarsening.of(matrix);
        if (first.isEmpty()) {
            return null;
        }
        Coarsening second = Coarsening.of(first.coarse());
        return second.isEmpty() ? null : new CoarseCorrection(first.then(second));
    }
}
