package auricle.cell;

import auricle.cell.codegen.FloatFormat;
import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.VectorArrays;
import java.util.Arrays;
import java.util.Objects;

/**
 * The rows of a population's cells, as an array of structures of SIMD vectors: see {@link Kernel}. A step streams
 * through the rows of a vector of cells, and a vector that it skips causes no memory traffic.
 */
final class CellRows {
    private final Kernel.Layout layout;
    private final int count;
    private final int lanes;
    private final int shift;
    private final Object[] vectors;

    CellRows(Kernel.Layout layout, int count) {
        this.layout = layout;
        this.count = count;
        lanes = layout.lanes();
        shift = Integer.numberOfTrailingZeros(lanes);
        vectors = new Object[Math.ceilDiv(count, lanes)];
        Arrays.setAll(vectors, _ -> newVector());
    }

    /** Makes an array for the rows of one vector of cells. */
    Object newVector() {
        return layout.type().newArray(layout.offset(rows()));
    }

    Object[] vectors() {
        return vectors;
    }

    int count() {
        return count;
    }

    /** Counts the rows, with the invariants. */
    int rows() {
        return layout.rows() + layout.invariants().size();
    }

    double get(int row, int cell) {
        return FloatFormat.get(vectors[Objects.checkIndex(cell, count) >> shift], index(row, cell));
    }

    void set(int row, int cell, double value) {
        FloatFormat.set(vectors[Objects.checkIndex(cell, count) >> shift], index(row, cell), value);
    }

    /** Gives the lanes past the last cell its values, since kernels compute whole vectors and must find no slow path. */
    void fillLastVector() {
        for (int cell = count; cell < vectors.length * lanes; cell++) {
            for (int row = 0; row < rows(); row++) {
                FloatFormat.set(vectors[cell >> shift], index(row, cell), get(row, count - 1));
            }
        }
    }

    /** Sets a row of all cells, which must be in double precision. */
    void setAll(int row, double[] values) {
        for (int first = 0; first < count; first += lanes) {
            VectorArrays.copy(
                    values, first, vectors[first >> shift], layout.offset(row), Math.min(lanes, count - first));
        }
    }

    private int index(int row, int cell) {
        return layout.offset(row) + (cell & (lanes - 1));
    }
}
