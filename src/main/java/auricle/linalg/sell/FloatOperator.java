package auricle.linalg.sell;

import auricle.comm.Halo;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.Vectors;

/** A distributed matrix in single precision, for sparse matrix-vector products (SpMV). */
public final class FloatOperator {
    private final Halo halo;
    private final SlicedFloatMatrix owned;
    private final DoublyCompressedRows ghostPart;
    private final int paddedRows;

    public FloatOperator(DistributedMatrix matrix) {
        halo = matrix.halo();
        paddedRows = Vectors.padded(matrix.rows().count());
        owned = new SlicedFloatMatrix(matrix.local(), matrix.columns().owned());
        ghostPart = DoublyCompressedRows.ghostColumns(
                matrix.local(), matrix.columns().owned(), 1);
    }

    /** y = a A x + b z; z may be y. The halo exchange overlaps the product with the owned columns. */
    public void multiply(float a, float[] x, float b, float[] z, float[] y) {
        halo.start(x);
        owned.multiply(a, x, b, z, y);
        ghostPart.add(a, halo.finish(), y);
    }

    /** Returns the number of entries of y that a product writes. */
    public int paddedRows() {
        return paddedRows;
    }
}
