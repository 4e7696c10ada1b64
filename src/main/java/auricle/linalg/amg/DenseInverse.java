package auricle.linalg.amg;

import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The pseudo-inverse of the coarsest level, which lies on one rank. EJML finds the eigenvectors. Those of the null
 * space are left out, because inverting them would amplify rounding errors into constants that swamp single precision.
 */
final class DenseInverse {
    /** An eigenvalue below this counts as zero, once the diagonal is scaled to 1. */
    private static final double NULL_EIGENVALUE = 1e-9;

    private final double[][] rows;
    private final double[] work;

    DenseInverse(Csr matrix) {
        int size = matrix.rowCount();
        work = Vectors.doubles(size);
        rows = new double[size][work.length];
        if (size == 0) {
            return;
        }
        double[] scales = new double[size];
        Arrays.setAll(scales, row -> matrix.diagonal(row) > 0 ? 1 / Math.sqrt(matrix.diagonal(row)) : 0);
        DMatrixRMaj dense = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
                int column = matrix.columns()[k];
                dense.set(row, column, scales[row] * matrix.values()[k] * scales[column]);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> modes = DecompositionFactory_DDRM.eig(size, true, true);
        if (!modes.decompose(dense)) {
            throw new IllegalStateException("the coarsest multigrid level has no eigenvectors");
        }
        for (int mode = 0; mode < size; mode++) {
            double eigenvalue = modes.getEigenvalue(mode).real;
            if (eigenvalue > NULL_EIGENVALUE) {
                double[] vector = modes.getEigenVector(mode).data;
                Arrays.setAll(work, i -> i < size ? scales[i] * vector[i] : 0);
                for (int row = 0; row < size; row++) {
                    Vectors.axpby(work[row] / eigenvalue, work, 1, rows[row]);
                }
            }
        }
    }

    void apply(float[] b, float[] x) {
        for (int i = 0; i < rows.length; i++) {
            work[i] = b[i];
        }
        for (int i = 0; i < rows.length; i++) {
            x[i] = (float) Vectors.dot(rows[i], work);
        }
    }
}
