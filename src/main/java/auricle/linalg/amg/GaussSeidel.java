package auricle.linalg.amg;

import auricle.comm.Halo;
import auricle.linalg.BlockInverse;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.LooseRows;
import auricle.linalg.SlicedFloatMatrix;
import auricle.linalg.Vectors;
import java.util.Arrays;

/**
 * Hybrid symmetric Gauss-Seidel: in order from slice to slice, and Jacobi within a slice and between ranks. The diagonal D is
 * raised where the Jacobi couplings are strong, which keeps it convergent (after Baker, Falgout, Kolev and Yang 2011).
 *
 * <p>With A = L + D + U + B, where L reaches earlier slices and B other ranks, a forward sweep reads only L and a backward
 * one only U, given the other's product. So the two cost one pass over the matrix.
 */
final class GaussSeidel implements BlockInverse {
    /** D is at least this share of the diagonal plus the Jacobi couplings. Above 1/2 it converges. */
    private static final double DAMPING = 0.7;

    /** What is left of the diagonal where D differs from it only by its precision. */
    private static final double ROUNDING = 1e-7;

    private final Halo halo;
    private final SlicedFloatMatrix lower;
    private final SlicedFloatMatrix upper;
    private final LooseRows border;
    private final float[] inverseDiagonal;
    private final float[] diagonal;
    private final float[] work;
    private final float[] above;

    GaussSeidel(DistributedMatrix matrix) {
        Csr a = matrix.local();
        int size = a.rowCount();
        inverseDiagonal = Vectors.floats(size);
        diagonal = Vectors.floats(size);
        work = Vectors.floats(size);
        above = Vectors.floats(size);
        double[] minusDiagonal = new double[size];
        for (int row = 0; row < size; row++) {
            double lagged = 0;
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int column = a.columns()[k];
                lagged += column >= size || slice(column) == slice(row) ? Math.abs(a.values()[k]) : 0;
            }
            diagonal[row] = (float) Math.max(a.diagonal(row), DAMPING * lagged);
            minusDiagonal[row] = -diagonal[row];
            inverseDiagonal[row] = diagonal[row] > 0 ? 1 / diagonal[row] : 0;
        }
        halo = matrix.halo();
        lower = new SlicedFloatMatrix(a.filter((row, column, value) -> slice(column) < slice(row)), size);
        upper = new SlicedFloatMatrix(
                a.filter((row, column, value) -> slice(column) >= slice(row))
                        .plusDiagonal(minusDiagonal)
                        .filter((row, column, value) -> row != column || Math.abs(value) > ROUNDING * diagonal[row]),
                size);
        border = LooseRows.border(a, size, 1);

        // The residual's diagonal takes up what packing did to each row's sum, so that it is accurate for a smooth x.
        Csr owned = a.leadingColumns(size);
        float[] ones = Vectors.floats(size);
        Arrays.fill(ones, 1);
        lower.multiply(1, ones, 0, work, work);
        upper.multiply(1, ones, 1, work, work);
        for (int row = 0; row < size; row++) {
            diagonal[row] = (float) (owned.rowSum(row) - work[row]);
        }
    }

    /** A forward sweep from zero and a backward one, which is a symmetric preconditioner. */
    @Override
    public void apply(float[] b, float[] x) {
        forward(b, x);
        halo.start(x);
        border.add(-1, halo.finish(), work);
        upper.sweep(false, inverseDiagonal, work, x);
    }

    /** The same without a message, which a coarse correction makes needless. */
    void presmooth(float[] b, float[] x) {
        forward(b, x);
        upper.sweep(false, inverseDiagonal, work, x);
    }

    @Override
    public void residual(float[] b, float[] x, float[] r) {
        halo.start(x);
        for (int i = 0; i < r.length; i++) {
            r[i] = b[i] - diagonal[i] * x[i];
        }
        lower.multiply(-1, x, 1, r, r);
        upper.multiply(-1, x, 1, r, r);
        border.add(-1, halo.finish(), r);
    }

    /** The same two sweeps from a guess. */
    void improve(float[] b, float[] x) {
        halo.start(x);
        upper.multiply(1, x, 0, b, above);
        for (int i = 0; i < work.length; i++) {
            work[i] = b[i] - above[i];
        }
        border.add(-1, halo.finish(), work);
        lower.sweep(true, inverseDiagonal, work, x);
        for (int i = 0; i < work.length; i++) {
            work[i] += above[i];
        }
        upper.sweep(false, inverseDiagonal, work, x);
    }

    /** Leaves b - L x in work. */
    private void forward(float[] b, float[] x) {
        System.arraycopy(b, 0, work, 0, work.length);
        lower.sweep(true, inverseDiagonal, work, x);
    }

    private static int slice(int index) {
        return index / SlicedFloatMatrix.LANES;
    }
}
