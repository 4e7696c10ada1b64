package auricle.cell;

import auricle.cell.codegen.Kernel;
import auricle.cell.codegen.NumberType;
import java.util.Arrays;
import java.util.Objects;

/**
 * The rows of a population's cells, as an array of structures of SIMD vectors. The rows of one vector of cells are
 * contiguous, so a step streams through them, and a vector that it skips causes no memory traffic.
 */
final class CellTiles {
    /** The cells in one array, which is a power of two. */
    static final int TILE = 1024;

    private final int count;
    private final int lanes;
    private final int rows;
    private final int pad;
    private final Object[] tiles;

    CellTiles(Kernel.Layout layout, int count) {
        this.count = count;
        lanes = layout.lanes();
        rows = layout.rows() + layout.invariants().size();
        pad = layout.type().pad();
        tiles = new Object[Math.ceilDiv(count, TILE)];
        Arrays.setAll(tiles, t -> layout.type().newArray(pad + rows * Math.min(TILE, padded() - t * TILE)));
    }

    int count() {
        return count;
    }

    int rows() {
        return rows;
    }

    double get(int row, int cell) {
        return NumberType.get(tile(Objects.checkIndex(cell, count)), index(row, cell));
    }

    void set(int row, int cell, double value) {
        NumberType.set(tile(Objects.checkIndex(cell, count)), index(row, cell), value);
    }

    /** Gives the lanes past the last cell its values, since kernels compute whole vectors and must find no slow path. */
    void fillLastVector() {
        for (int cell = count; cell < padded(); cell++) {
            for (int row = 0; row < rows; row++) {
                NumberType.set(tile(cell), index(row, cell), get(row, count - 1));
            }
        }
    }

    /** Sets a row of all cells. */
    void setAll(int row, double[] values) {
        for (int first = 0; first < count; first += lanes) {
            int at = index(row, first);
            int length = Math.min(lanes, count - first);
            if (tile(first) instanceof double[] doubles) {
                System.arraycopy(values, first, doubles, at, length);
            } else {
                for (int lane = 0; lane < length; lane++) {
                    NumberType.set(tile(first), at + lane, values[first + lane]);
                }
            }
        }
    }

    Object tile(int cell) {
        return tiles[cell / TILE];
    }

    int index(int row, int cell) {
        return pad + (cell & (TILE - lanes)) * rows + row * lanes + (cell & (lanes - 1));
    }

    private int padded() {
        return Math.ceilDiv(count, lanes) * lanes;
    }
}
