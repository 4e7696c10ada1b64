package auricle.store;

import auricle.hdf5.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Point arrays over time: {@code name.xdmf}, and HDF5 files that each hold a batch of frames and are named after its
 * first. Frame 12 of {@code Vm} is the dataset {@code /Vm/000012}.
 */
public final class FieldSeries implements AutoCloseable {
    /** Readers search a group's links one by one. */
    private static final int MOST_FRAMES_A_FILE = 256;

    private static final long MOST_BYTES_A_FILE = 1L << 32;

    private final MeshStore mesh;
    private final String name;
    private final List<String> fields;
    private final long expectedFrames;
    /** Only rank 0 adds to it. */
    private final GrowingIndex index;

    private @Nullable SharedFile batch;
    private long batchEnd;
    private long frame;

    /**
     * Writes nothing until the first frame.
     *
     * @param expectedFrames sizes the files; more or fewer frames may be written
     */
    public FieldSeries(MeshStore mesh, String name, List<String> fields, long expectedFrames) {
        this.mesh = mesh;
        this.name = Xdmf.checked(name);
        this.fields = fields.stream().map(Xdmf::checked).toList();
        this.expectedFrames = expectedFrames;
        this.index = new GrowingIndex(mesh.folder().resolve(name + ".xdmf"), Xdmf.seriesStart(name), Xdmf.SERIES_END);
    }

    /**
     * Collective. Adds a frame.
     *
     * @param time in ms
     * @param ownedValues one array a field; each begins with the values of the owned nodes, in the subdomain's order
     */
    public void write(double time, List<double[]> ownedValues) {
        if (ownedValues.size() != fields.size()) {
            throw new IllegalArgumentException(ownedValues.size() + " arrays for the fields " + fields);
        }
        if (batch == null || frame == batchEnd) {
            batch = layOutBatch();
        }
        List<Table> tables = tables(frame);
        mesh.writePointArrays(batch, tables, ownedValues);
        if (mesh.comm().rank() == 0) {
            index.append(Xdmf.frame(name, time, mesh.xdmf(batch, tables, fields)));
        }
        frame++;
    }

    /** Tidies the index, which is valid without this. It does not communicate, so a failing rank may call it. */
    @Override
    public void close() {
        index.close();
    }

    private SharedFile layOutBatch() {
        long frameBytes = tables(frame).stream().mapToLong(Table::bytes).sum();
        long limit = Math.clamp(MOST_BYTES_A_FILE / Math.max(1, frameBytes), 1, MOST_FRAMES_A_FILE);
        // Past the expected end, each batch doubles the series.
        long wanted = frame < expectedFrames ? expectedFrames - frame : frame;
        batchEnd = frame + Math.clamp(wanted, 1, limit);
        List<Table> tables = LongStream.range(frame, batchEnd)
                .boxed()
                .flatMap(number -> tables(number).stream())
                .toList();
        Path path = mesh.folder().resolve(name + "-" + padded(frame) + ".h5");
        return SharedFile.create(mesh.comm(), path, tables);
    }

    private List<Table> tables(long number) {
        return fields.stream()
                .map(field -> mesh.pointTable("/" + field + "/" + padded(number)))
                .toList();
    }

    private static String padded(long number) {
        String digits = Long.toString(number);
        return "0".repeat(Math.max(0, 6 - digits.length())) + digits;
    }
}
