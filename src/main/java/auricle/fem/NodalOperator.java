package auricle.fem;

import auricle.linalg.Csr;
import auricle.linalg.sell.DoublyCompressedRows;
import auricle.linalg.sell.SlicedMatrix;

/**
 * An assembled matrix, split into its owned columns and its ghost columns. Several operators can then use one halo
 * exchange, and overlap it with their products on the owned columns.
 *
 * @param border the ghost columns, which read one field of the halo
 */
public record NodalOperator(SlicedMatrix interior, DoublyCompressedRows border) {
    /**
     * Splits a matrix of a space.
     *
     * @param count the rows and owned columns that are in use, which come first
     * @param haloWidth the number of fields in the halo
     */
    public static NodalOperator of(Csr matrix, int count, int haloWidth) {
        return new NodalOperator(
                new SlicedMatrix(matrix.withRowCount(count), count),
                DoublyCompressedRows.ghostColumns(matrix, matrix.rowCount(), haloWidth));
    }
}
