package auricle.linalg.amg;

import auricle.comm.Halo;
import auricle.linalg.ApproximateInverse;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.LooseRows;
import auricle.linalg.SlicedFloatMatrix;
import auricle.linalg.Vectors;

/**
 * Hybrid Gauss-Seidel: in order from slice to slice, and Jacobi within a slice and between ranks. The diagonal D is
 * raised where the Jacobi couplings are strong, which keeps it convergent (after Baker, Falgout, Kolev and Yang 2011).
 *
 * <p>With A = L + D + U + B, where L reaches earlier slices and B other ranks, a forward sweep from zero reads only L,
 * and its residual only U and B. Together they cost one pass over the matrix.
 */
final class GaussSeidel implements ApproximateInverse {
    /** D is at least this share of the diagonal plus the Jacobi couplings. Above 1/2 it converges. */
    private static final double DAMPING = 0.7;

    private final Halo halo;
    private final SlicedFloatMatrix lower;
    private final SlicedFloatMatrix upper;
    private final LooseRows border;
    private final float[] inverseDiagonal;
    private final float[] work;

    GaussSeidel(DistributedMatrix matrix) {
        Csr a = matrix.local();
        int size = a.rowCount();
        inverseDiagonal = Vectors.floats(size);
        work = Vectors.floats(size);
        double[] minusDiagonal = new double[size];
        for (int row = 0; row < size; row++) {
            double lagged = 0;
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int column = a.columns()[k];
                lagged += column >= size || slice(column) == slice(row) ? Math.abs(a.values()[k]) : 0;
            }
            double diagonal = Math.max(a.diagonal(row), DAMPING * lagged);
            minusDiagonal[row] = -diagonal;
            inverseDiagonal[row] = diagonal > 0 ? (float) (1 / diagonal) : 0;
        }
        halo = matrix.halo();
        lower = new SlicedFloatMatrix(a.filter((row, column, value) -> slice(column) < slice(row)), size);
        upper = new SlicedFloatMatrix(
                a.filter((row, column, value) -> slice(column) >= slice(row)).plusDiagonal(minusDiagonal), size);
        border = LooseRows.border(a, size, 1);
    }

    /** A forward sweep from zero and a backward one, which is a symmetric preconditioner. */
    @Override
    public void apply(float[] b, float[] x) {
        forward(b, x);
        halo.start(x);
        backward(x);
    }

    /** A forward sweep from zero. Returns its residual, which is valid until the next call. */
    float[] presmooth(float[] b, float[] x) {
        forward(b, x);
        halo.start(x);
        upper.multiply(-1, x, 0, work, work);
        border.add(-1, halo.finish(), work);
        return work;
    }

    /** A backward sweep. */
    void postsmooth(float[] b, float[] x) {
        halo.start(x);
        lower.multiply(-1, x, 1, b, work);
        backward(x);
    }

    /** Leaves b - L x in work. */
    private void forward(float[] b, float[] x) {
        System.arraycopy(b, 0, work, 0, work.length);
        lower.sweep(true, inverseDiagonal, work, x);
    }

    /** Takes b - L x from work, and the ghosts of x from the halo that is under way. */
    private void backward(float[] x) {
        border.add(-1, halo.finish(), work);
        upper.sweep(false, inverseDiagonal, work, x);
    }

    private static int slice(int index) {
        return index / SlicedFloatMatrix.LANES;
    }
}
