package auricle.study.pod;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.comm.RunFailedException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The leading left singular vectors of the snapshots A, by randomised subspace iteration (Halko, Martinsson and Tropp
 * 2011, algorithms 4.4 and 5.1). Each product with A is one pass over the files. Every method is collective.
 *
 * @param basis this rank's rows, with a column for each mode
 * @param total the sum of the squares of all singular values
 */
record RandomisedSvd(DMatrixRMaj basis, double[] values, double total) {
    /** A singular value below this fraction of the greatest is rounding error. */
    private static final double RANK_TOLERANCE = 1e-12;

    /** The samples are at least the modes, and at most the rows or the columns of A. */
    static RandomisedSvd of(
            Communicator comm, SnapshotMatrix snapshots, int modes, int samples, int iterations, long seed) {
        DMatrixRMaj right = new DMatrixRMaj(snapshots.count(), samples);
        Random random = new Random(seed);
        Arrays.setAll(right.data, _ -> random.nextGaussian());
        DMatrixRMaj range = new DMatrixRMaj(snapshots.rows(), samples);
        double[] squares = new double[1];
        for (int pass = 0; pass <= iterations; pass++) {
            DMatrixRMaj weights = pass == 0 ? right.copy() : thinQr(right)[0];
            range.zero();
            snapshots.forEach((batch, first) -> {
                if (batch.numCols > 0) {
                    CommonOps_DDRM.multAddTransA(batch, rows(weights, first, batch.numRows), range);
                }
            });
            range.setTo(tallSkinnyQ(comm, range));
            squares[0] = 0;
            snapshots.forEach((batch, first) -> {
                CommonOps_DDRM.insert(times(batch, range), right, first, 0);
                squares[0] += Arrays.stream(batch.data, 0, batch.getNumElements())
                        .map(x -> x * x)
                        .sum();
            });
            comm.allReduce(Reduction.SUM, right.data, right.getNumElements());
        }
        // A' Q = W S V', so A is nearly (Q V) S W'.
        var svd = DecompositionFactory_DDRM.svd(samples, samples, false, true, true);
        if (!svd.decompose(thinQr(right)[1])) {
            throw new RunFailedException("The small singular value decomposition did not converge.");
        }
        DMatrixRMaj rotation = svd.getV(null, false);
        double[] values = svd.getSingularValues();
        SingularOps_DDRM.descendingOrder(null, false, values, samples, rotation, false);
        int kept = (int) Arrays.stream(values, 0, modes)
                .filter(value -> value > RANK_TOLERANCE * values[0])
                .count();
        DMatrixRMaj leading = new DMatrixRMaj(samples, kept);
        // The sign that makes each mode's first snapshots positive does not depend on the ranks.
        DMatrixRMaj amplitudes = times(right, rotation);
        for (int mode = 0; mode < kept; mode++) {
            int column = mode;
            double sign = IntStream.range(0, amplitudes.numRows)
                    .mapToDouble(frame -> amplitudes.get(frame, column))
                    .filter(amplitude -> Math.abs(amplitude) > 0.1 * values[column] / Math.sqrt(amplitudes.numRows))
                    .map(Math::signum)
                    .findFirst()
                    .orElse(1);
            IntStream.range(0, samples).forEach(row -> leading.set(row, column, sign * rotation.get(row, column)));
        }
        return new RandomisedSvd(times(range, leading), Arrays.copyOf(values, kept), comm.sum(squares[0]));
    }

    /** Returns |u - V V' u|^2 for each snapshot u, and then |u|^2. */
    double[][] squaredErrors(Communicator comm, SnapshotMatrix snapshots) {
        double[][] squares = new double[2][snapshots.count()];
        DMatrixRMaj transposed = CommonOps_DDRM.transpose(basis, null);
        snapshots.forEach((batch, first) -> {
            DMatrixRMaj amplitudes = times(batch, basis);
            comm.allReduce(Reduction.SUM, amplitudes.data, amplitudes.getNumElements());
            DMatrixRMaj projected = times(amplitudes, transposed);
            for (int k = 0; k < batch.getNumElements(); k++) {
                double residual = batch.data[k] - projected.data[k];
                squares[0][first + k / batch.numCols] += residual * residual;
                squares[1][first + k / batch.numCols] += batch.data[k] * batch.data[k];
            }
        });
        Arrays.stream(squares).forEach(sums -> comm.allReduce(Reduction.SUM, sums, sums.length));
        return squares;
    }

    /** Returns Q of a distributed tall-skinny QR (TSQR): each rank factors its rows, and all factor the stacked R's. */
    private static DMatrixRMaj tallSkinnyQ(Communicator comm, DMatrixRMaj block) {
        DMatrixRMaj[] own = block.numRows <= block.numCols
                ? new DMatrixRMaj[] {CommonOps_DDRM.identity(block.numRows), block}
                : thinQr(block);
        long[] starts = comm.offsets(own[1].numRows);
        DMatrixRMaj stack = new DMatrixRMaj((int) starts[comm.size()], block.numCols);
        System.arraycopy(
                own[1].data, 0, stack.data, (int) starts[comm.rank()] * block.numCols, own[1].getNumElements());
        comm.allReduce(Reduction.SUM, stack.data, stack.getNumElements());
        return times(own[0], rows(thinQr(stack)[0], (int) starts[comm.rank()], own[1].numRows));
    }

    /** Returns Q and R. Householder reflections give an orthonormal Q even if the matrix is rank-deficient. */
    private static DMatrixRMaj[] thinQr(DMatrixRMaj tall) {
        var qr = DecompositionFactory_DDRM.qr(tall.numRows, tall.numCols);
        qr.decompose(tall.copy());
        return new DMatrixRMaj[] {qr.getQ(null, true), qr.getR(null, true)};
    }

    private static DMatrixRMaj rows(DMatrixRMaj matrix, int first, int count) {
        return DMatrixRMaj.wrap(
                count,
                matrix.numCols,
                Arrays.copyOfRange(matrix.data, first * matrix.numCols, (first + count) * matrix.numCols));
    }

    private static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj product = new DMatrixRMaj(a.numRows, b.numCols);
        if (a.getNumElements() > 0 && b.numCols > 0) {
            CommonOps_DDRM.mult(a, b, product);
        }
        return product;
    }
}
