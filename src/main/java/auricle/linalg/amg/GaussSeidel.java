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
 * Hybrid symmetric Gauss-Seidel: Gauss-Seidel from one slice (a SIMD vector of rows) to the next, and Jacobi within a
 * slice and between ranks. The diagonal D is raised where the Jacobi couplings are strong, which keeps it convergent
 * (after Baker, Falgout, Kolev and Yang 2011).
 *
 * <p>With A = L + D + U + B, where L reaches earlier slices and B other ranks, a forward sweep reads only L and a
 * backward one only U, given the other's product. So the two cost one pass over the matrix.
 *
 * <p>The smoother is limited by memory bandwidth. So the residual follows the sweep chunk by chunk, as closely as its
 * dependencies allow, while the entries and vectors are still in the L2 cache.
 */
final class GaussSeidel {
    /**
     * D is at least this fraction of the diagonal plus the Jacobi couplings. Any value above 1/2 ensures convergence.
     */
    private static final double DAMPING = 0.7;

    /** An entry of diag(A) - D below this fraction of D comes from rounding D to single precision, and is dropped. */
    private static final double ROUNDING = 1e-7;

    private static final int LANES = SlicedFloatMatrix.LANES;
    private static final int CHUNK = SlicedFloatMatrix.CHUNK;
    private static final int CHUNK_SLICES = CHUNK / LANES;
    private static final int OVERLAPPED_CHUNKS = 4;

    private final int slices;
    private final int chunks;

    /** The rows of chunk k read x from chunk {@code firstRead[k]} onwards. */
    private final int[] firstRead;

    private final Halo halo;
    private final SlicedFloatMatrix lower;
    private final SlicedFloatMatrix upper;
    private final DoublyCompressedRows ghostColumns;
    private final float[] inverseDiagonal;
    private final float[] diagonal;
    private final float[] work;
    private final float[] upperProduct;

    GaussSeidel(DistributedMatrix matrix) {
        Csr a = matrix.local();
        int size = a.rowCount();
        inverseDiagonal = Vectors.floats(size);
        diagonal = Vectors.floats(size);
        work = Vectors.floats(size);
        upperProduct = Vectors.floats(size);
        slices = work.length / LANES;
        chunks = Math.ceilDiv(slices, CHUNK_SLICES);
        firstRead = IntStream.range(0, chunks).toArray();
        double[] minusDiagonal = new double[size];
        for (int row = 0; row < size; row++) {
            double jacobiNorm = 0;
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                int column = a.columns()[k];
                firstRead[row / CHUNK] = Math.min(firstRead[row / CHUNK], column / CHUNK);
                jacobiNorm += column >= size || slice(column) == slice(row) ? Math.abs(a.values()[k]) : 0;
            }
            diagonal[row] = (float) Math.max(a.diagonal(row), DAMPING * jacobiNorm);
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
        ghostColumns = DoublyCompressedRows.ghostColumns(a, size, 1);

        // The residual's diagonal absorbs the packing error of each row sum, so that it is accurate for a smooth x.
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
     * Collective. Runs a forward sweep from zero and then a backward sweep, which is a symmetric preconditioner.
     *
     * @param residual receives b - A x, if it is given
     * @param exchanges whether ghosts are exchanged between the sweeps; a coarse-grid correction makes that unnecessary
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
            ghostColumns.add(-1, halo.finish(), work);
        }
        backward(b, x, residual);
    }

    /** Collective. Runs the same two sweeps from the initial guess in x. */
    void applyFromGuess(float[] b, float[] x, float @Nullable [] residual) {
        halo.start(x);
        System.arraycopy(b, 0, work, 0, work.length);
        ghostColumns.add(-1, halo.finish(), work);
        for (int chunk = 0; chunk < chunks; chunk++) {
            int from = start(chunk);
            int to = start(chunk + 1);
            upper.multiply(from, to, 1, x, 0, work, upperProduct);
            Vectors.add(-1, upperProduct, work, from * LANES, to * LANES);
            lower.sweep(from, to, true, inverseDiagonal, work, x);
            Vectors.add(1, upperProduct, work, from * LANES, to * LANES);
        }
        backward(b, x, residual);
    }

    /** Collective. r = b - A x. */
    void residual(float[] b, float[] x, float[] r) {
        finishResidual(chunks, b, x, r);
    }

    /**
     * Expects b - L x in {@code work}. The first chunks' residual is deferred, so that it overlaps the halo exchange.
     */
    private void backward(float[] b, float[] x, float @Nullable [] residual) {
        int pending = chunks;
        for (int chunk = chunks - 1; chunk >= 0; chunk--) {
            upper.sweep(start(chunk), start(chunk + 1), false, inverseDiagonal, work, x);
            while (residual != null && pending > OVERLAPPED_CHUNKS && firstRead[pending - 1] >= chunk) {
                residual(--pending, b, x, residual);
            }
        }
        if (residual != null) {
            finishResidual(pending, b, x, residual);
        }
    }

    private void finishResidual(int pending, float[] b, float[] x, float[] r) {
        halo.start(x);
        for (int chunk = 0; chunk < pending; chunk++) {
            residual(chunk, b, x, r);
        }
        ghostColumns.add(-1, halo.finish(), r);
    }

    private void residual(int chunk, float[] b, float[] x, float[] r) {
        int from = start(chunk);
        int to = start(chunk + 1);
        Vectors.subtractProduct(b, diagonal, x, r, from * LANES, to * LANES);
        lower.multiply(from, to, -1, x, 1, r, r);
        upper.multiply(from, to, -1, x, 1, r, r);
    }

    /** Returns the first slice of a chunk. */
    private int start(int chunk) {
        return Math.min(chunk * CHUNK_SLICES, slices);
    }

    private static int slice(int index) {
        return index / LANES;
    }
}
