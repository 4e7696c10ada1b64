package auricle.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * What a file made by {@link FileLayout} holds, so that each rank can read its own blocks.
 *
 * @param offsets where each table's data begin
 */
public record Contents(int version, Map<DatasetSpec, Long> offsets) {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_TABLES = 1_000_000;

    /** Fails for any file that is not whole, or was laid out otherwise. */
    public static Contents of(Path path) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            Attribute version = file.getAttribute(FileLayout.VERSION_ATTRIBUTE);
            if (version == null) {
                throw new IOException("it has no format version");
            }
            Map<DatasetSpec, Long> offsets = new HashMap<>();
            collect(file, 0, Files.size(path), offsets);
            return new Contents((Integer) version.getData(), offsets);
        } catch (RuntimeException e) {
            throw new IOException("it is not a whole HDF5 file", e);
        }
    }

    private static void collect(Group group, int depth, long fileBytes, Map<DatasetSpec, Long> offsets)
            throws IOException {
        for (Node child : group) {
            if (child instanceof Group inner && depth < MAX_DEPTH) {
                collect(inner, depth + 1, fileBytes, offsets);
            } else if (child instanceof ContiguousDataset dataset && offsets.size() < MAX_TABLES) {
                long[] shape = dataset.getDimensionsAsLong();
                int columns = shape.length > 1 ? Math.toIntExact(shape[1]) : 1;
                DatasetSpec table =
                        new DatasetSpec(dataset.getPath(), NumberType.of(dataset.getJavaType()), shape[0], columns);
                if (table.rows() > fileBytes || dataset.getDataAddress() + table.bytes() > fileBytes) {
                    throw new IOException("it ends within " + table.path());
                }
                offsets.put(table, dataset.getDataAddress());
            } else {
                throw new IOException(child.getPath() + " is not as Auricle wrote it");
            }
        }
    }
}
