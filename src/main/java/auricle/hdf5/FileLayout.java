package auricle.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes an HDF5 file whose datasets are reserved but not written. Filling them in place changes no header. */
public final class FileLayout {
    /** The data of a dataset larger than this begin at a multiple of it. */
    public static final int PAGE_BYTES = 4096;

    static final String VERSION_ATTRIBUTE = "auricle_format_version";

    private FileLayout() {}

    /**
     * Replaces the file, and returns the byte offset of each dataset's data.
     *
     * @param version the version of the caller's format, which becomes an attribute of the root group
     */
    public static long[] create(Path path, int version, List<DatasetSpec> specs) throws IOException {
        // jHDF does not truncate, so old bytes would show through the holes.
        Files.deleteIfExists(path);
        List<ReservedDataset> datasets = new ArrayList<>();
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute(VERSION_ATTRIBUTE, version);
            specs.forEach(spec -> datasets.add(reserve(file, spec.path().substring(1), spec)));
        } catch (HdfException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
        }
        return datasets.stream().mapToLong(ReservedDataset::dataOffset).toArray();
    }

    /** Tests whether this is an HDF5 file that {@link #create} made. */
    public static boolean made(Path path) {
        try (HdfFile file = new HdfFile(path)) {
            return file.getAttributes().containsKey(VERSION_ATTRIBUTE);
        } catch (HdfException e) {
            return false;
        }
    }

    private static ReservedDataset reserve(WritableGroup group, String relativePath, DatasetSpec spec) {
        int slash = relativePath.indexOf('/');
        if (slash < 0) {
            ReservedDataset dataset = new ReservedDataset(spec, relativePath, group);
            group.putDataset(relativePath, dataset);
            return dataset;
        }
        String name = relativePath.substring(0, slash);
        WritableGroup child = group.getChild(name) instanceof WritableGroup known ? known : group.putGroup(name);
        return reserve(child, relativePath.substring(slash + 1), spec);
    }

    /** Tests whether this is a complete HDF5 file, from any program. */
    public static boolean opens(Path path) {
        try (HdfFile file = new HdfFile(path)) {
            file.getAttributes();
            return true;
        } catch (HdfException e) {
            return false;
        }
    }
}
