package auricle.fem;

import auricle.linalg.Csr;
import auricle.linalg.sell.DoublyCompressedRows;
import auricle.linalg.sell.SlicedMatrix;

/**
 * An assembled matrix, ready for products in two parts, so that several can share one halo message and work on their
 * interiors while it travels.
 *
 * @param border reads one field of the halo's ghosts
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
