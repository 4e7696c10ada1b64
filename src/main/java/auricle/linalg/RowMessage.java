package auricle.linalg;

import auricle.comm.Packet;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** A message that carries matrix rows to another rank, with global indices. */
record RowMessage(long[] rows, int[] starts, long[] columns, double[] values) {
    static RowMessage of(Csr matrix, int[] rows, IntToLongFunction rowId, IntToLongFunction columnId) {
        int[] starts = new int[rows.length + 1];
        IntUnaryOperator length = row -> matrix.starts()[row + 1] - matrix.starts()[row];
        for (int i = 0; i < rows.length; i++) {
            starts[i + 1] = starts[i] + length.applyAsInt(rows[i]);
        }
        long[] columns = new long[starts[rows.length]];
        double[] values = new double[columns.length];
        for (int i = 0; i < rows.length; i++) {
            for (int to = starts[i], from = matrix.starts()[rows[i]]; to < starts[i + 1]; to++, from++) {
                columns[to] = columnId.applyAsLong(matrix.columns()[from]);
                values[to] = matrix.values()[from];
            }
        }
        return new RowMessage(Arrays.stream(rows).mapToLong(rowId).toArray(), starts, columns, values);
    }

    static RowMessage read(byte[] bytes) {
        Packet.Reader reader = new Packet.Reader(bytes);
        return new RowMessage(reader.longs(), reader.ints(), reader.longs(), reader.doubles());
    }

    byte[] toBytes() {
        return new Packet.Writer()
                .longs(rows)
                .ints(starts)
                .longs(columns)
                .doubles(values)
                .toBytes();
    }

    void addRow(int i, ColumnMap numbering, CsrBuilder builder) {
        for (int k = starts[i]; k < starts[i + 1]; k++) {
            builder.add(numbering.local(columns[k]), values[k]);
        }
    }
}
