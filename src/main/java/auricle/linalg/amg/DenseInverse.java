package auricle.linalg.amg;

import auricle.linalg.ApproximateInverse;
import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The coarsest level, which lies on one rank and is inverted by EJML. */
final class DenseInverse implements ApproximateInverse {
    private final double[][] rows;
    private final double[] work;

    DenseInverse(Csr matrix) {
        int size = matrix.rowCount();
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                dense.set(row, matrix.columns()[k], matrix.values()[k]);
            }
        }
        if (size > 0 && !CommonOps_DDRM.invertSPD(dense, dense)) {
            throw new IllegalStateException("the coarsest multigrid level is not positive definite");
        }
        work = Vectors.doubles(size);
        rows = new double[size][work.length];
        for (int row = 0; row < size; row++) {
            System.arraycopy(dense.data, row * size, rows[row], 0, size);
        }
    }

    @Override
    public void apply(float[] b, float[] x) {
        for (int i = 0; i < rows.length; i++) {
            work[i] = b[i];
        }
        for (int i = 0; i < rows.length; i++) {
            x[i] = (float) Vectors.dot(rows[i], work);
        }
    }
}
