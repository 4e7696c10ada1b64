package auricle.linalg.amg;

import auricle.comm.Halo;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.Vectors;
import auricle.linalg.sell.DoublyCompressedRows;
import auricle.linalg.sell.SlicedFloatMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hybrid symmetric Gauss-Seidel: in order from slice to slice, and Jacobi within a slice and between ranks. The diagonal D is
 * raised where the Jacobi couplings are strong, which keeps it convergent (after Baker, Falgout, Kolev and Yang 2011).
 *
 * <p>With A = L + D + U + B, where L reaches earlier slices and B other ranks, a forward sweep reads only L and a backward
 * one only U, given the other's product. So the two cost one pass over the matrix.
 *
 * <p>The time goes into fetching from beyond the second-level cache. So whatever follows a sweep does so chunk by chunk,
 * as close behind as it may, while the entries and vectors are still there.
 */
final class GaussSeidel {
    /** D is at least this share of the diagonal plus the Jacobi couplings. Above 1/2 it converges. */
    private static final double DAMPING = 0.7;

    /** What is left of the diagonal where D differs from it only by its precision. */
    private static final double ROUNDING = 1e-7;

    private static final int LANES = SlicedFloatMatrix.LANES;
    private static final int CHUNK = SlicedFloatMatrix.CHUNK;
    private static final int CHUNK_SLICES = CHUNK / LANES;
    private static final int OVERLAPPED_CHUNKS = 4;

    private final int slices;
    private final int chunks;

    /** For each chunk, the first one whose x it reads. */
    private final int[] firstRead;

    private final Halo halo;
    private final SlicedFloatMatrix lower;
    private final SlicedFloatMatrix upper;
    private final DoublyCompressedRows border;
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
        slices = work.length / LANES;
        chunks = Math.ceilDiv(slices, CHUNK_SLICES);
        firstRead = IntStream.range(0, chunks).toArray();
        double[] minusDiagonal = new double[size];
        for (int row = 0; row < size; row++) {
            double lagged = 0;
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int column = a.columns()[k];
                firstRead[row / CHUNK] = Math.min(firstRead[row / CHUNK], column / CHUNK);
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
        border = DoublyCompressedRows.ghostColumns(a, size, 1);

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

    /**
     * Collective. A forward sweep from zero and a backward one, which is a symmetric preconditioner.
     *
     * @param residual receives b - A x, if it is given
     * @param exchanges whether the second sweep sees the other ranks' first, which a coarse correction makes needless
     */
    void apply(float[] b, float[] x, float @Nullable [] residual, boolean exchanges) {
        for (int chunk = 0; chunk < chunks; chunk++) {
            int from = start(chunk);
            int to = start(chunk + 1);
            System.arraycopy(b, from * LANES, work, from * LANES, (to - from) * LANES);
            lower.sweep(from, to, true, inverseDiagonal, work, x);
        }
        if (exchanges) {
            halo.start(x);
            border.add(-1, halo.finish(), work);
        }
        backward(b, x, residual);
    }

    /** Collective. The same two sweeps from a guess. */
    void applyFromGuess(float[] b, float[] x, float @Nullable [] residual) {
        halo.start(x);
        System.arraycopy(b, 0, work, 0, work.length);
        border.add(-1, halo.finish(), work);
        for (int chunk = 0; chunk < chunks; chunk++) {
            int from = start(chunk);
            int to = start(chunk + 1);
            upper.multiply(from, to, 1, x, 0, work, above);
            Vectors.add(-1, above, work, from * LANES, to * LANES);
            lower.sweep(from, to, true, inverseDiagonal, work, x);
            Vectors.add(1, above, work, from * LANES, to * LANES);
        }
        backward(b, x, residual);
    }

    /** Collective. r = b - A x. */
    void residual(float[] b, float[] x, float[] r) {
        finishResidual(chunks, b, x, r);
    }

    /** Takes b - L x from work. The first chunks' residual waits, so that the halo has something to overlap. */
    private void backward(float[] b, float[] x, float @Nullable [] residual) {
        int waiting = chunks;
        for (int chunk = chunks - 1; chunk >= 0; chunk--) {
            upper.sweep(start(chunk), start(chunk + 1), false, inverseDiagonal, work, x);
            while (residual != null && waiting > OVERLAPPED_CHUNKS && firstRead[waiting - 1] >= chunk) {
                residual(--waiting, b, x, residual);
            }
        }
        if (residual != null) {
            finishResidual(waiting, b, x, residual);
        }
    }

    private void finishResidual(int waiting, float[] b, float[] x, float[] r) {
        halo.start(x);
        for (int chunk = 0; chunk < waiting; chunk++) {
            residual(chunk, b, x, r);
        }
        border.add(-1, halo.finish(), r);
    }

    private void residual(int chunk, float[] b, float[] x, float[] r) {
        int from = start(chunk);
        int to = start(chunk + 1);
        Vectors.subtractProduct(b, diagonal, x, r, from * LANES, to * LANES);
        lower.multiply(from, to, -1, x, 1, r, r);
        upper.multiply(from, to, -1, x, 1, r, r);
    }

    /** The first slice of a chunk. */
    private int start(int chunk) {
        return Math.min(chunk * CHUNK_SLICES, slices);
    }

    private static int slice(int index) {
        return index / LANES;
    }
}
