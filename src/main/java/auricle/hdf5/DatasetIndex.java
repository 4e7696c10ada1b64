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
 * The datasets of a file that {@link FileLayout} made, so that each rank can read its own blocks.
 *
 * @param offsets the byte offset of each dataset's data
 */
public record DatasetIndex(int version, Map<DatasetSpec, Long> offsets) {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_DATASETS = 1_000_000;

    /** Reads the headers, and fails for a file that is truncated or was laid out otherwise. */
    public static DatasetIndex of(Path path) throws IOException {
        try (HdfFile file = new HdfFile(path)) {
            Attribute version = file.getAttribute(FileLayout.VERSION_ATTRIBUTE);
            if (version == null) {
                throw new IOException("it has no format version");
            }
            Map<DatasetSpec, Long> offsets = new HashMap<>();
            collect(file, 0, Files.size(path), offsets);
            return new DatasetIndex((Integer) version.getData(), offsets);
        } catch (RuntimeException e) {
            throw new IOException("it is not a whole HDF5 file", e);
        }
    }

    private static void collect(Group group, int depth, long fileBytes, Map<DatasetSpec, Long> offsets)
            throws IOException {
        for (Node child : group) {
            if (child instanceof Group inner && depth < MAX_DEPTH) {
                collect(inner, depth + 1, fileBytes, offsets);
            } else if (child instanceof ContiguousDataset dataset && offsets.size() < MAX_DATASETS) {
                long[] shape = dataset.getDimensionsAsLong();
                int columns = shape.length > 1 ? Math.toIntExact(shape[1]) : 1;
                DatasetSpec spec =
                        new DatasetSpec(dataset.getPath(), NumberType.of(dataset.getJavaType()), shape[0], columns);
                if (spec.rows() > fileBytes || dataset.getDataAddress() + spec.bytes() > fileBytes) {
                    throw new IOException("it ends within " + spec.path());
                }
                offsets.put(spec, dataset.getDataAddress());
            } else {
                throw new IOException(child.getPath() + " is not as Auricle wrote it");
            }
        }
    }
}
