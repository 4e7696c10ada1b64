package auricle.linalg;

import auricle.comm.RunFailedException;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * The Cholesky factor of one rank's positive definite matrix. The caller supplies a fill-reducing order of the rows.
 */
public final class SparseCholesky {
    private final DMatrixSparseCSC lower;

    public SparseCholesky(Csr matrix) {
        // The rows of a symmetric matrix are its columns.
        DMatrixSparseCSC columns = new DMatrixSparseCSC(matrix.rowCount(), matrix.rowCount(), 0);
        columns.col_idx = matrix.starts();
        columns.nz_rows = matrix.columns();
        columns.nz_values = matrix.values();
        columns.nz_length = matrix.entryCount();
        var cholesky = new CholeskyUpLooking_DSCC();
        if (matrix.rowCount() > 0 && !cholesky.decompose(columns)) {
            throw new RunFailedException("A direct solve failed, since its matrix is singular to working precision.");
        }
        lower = matrix.rowCount() > 0 ? cholesky.getL() : columns;
    }

    /** Replaces a right-hand side by its solution. */
    public void solve(double[] x) {
        TriangularSolver_DSCC.solveL(lower, x);
        TriangularSolver_DSCC.solveTranL(lower, x);
    }
}
