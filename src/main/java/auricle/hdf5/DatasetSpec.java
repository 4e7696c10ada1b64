package auricle.hdf5;

/**
 * The shape of a contiguous dataset, stored row by row. One column makes it one-dimensional.
 *
 * @param path the dataset's path in the file, such as {@code /Vm/000012}
 */
public record DatasetSpec(String path, NumberType type, long rows, int columns) {
    long[] dimensions() {
        return columns == 1 ? new long[] {rows} : new long[] {rows, columns};
    }

    public int rowBytes() {
        return columns * type.bytes();
    }

    public long bytes() {
        return rows * rowBytes();
    }
}
