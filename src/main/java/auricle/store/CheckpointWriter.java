package auricle.store;

import static java.util.Objects.requireNonNull;

import auricle.comm.Communicator;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.FileLayout;
import auricle.hdf5.NumberType;
import auricle.partition.Digest;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a {@link SavedState} as one HDF5 file, with nodes in the input's order and a checksum for each dataset. */
public final class CheckpointWriter implements SavedState.Writer {
    public static final String FILE = "checkpoint.h5";

    /** Version 2 adds datasets that version 1 would silently ignore. Each has a default, so version 1 is still read. */
    static final int VERSION = 2;

    /** A damaged checkpoint is recognised too, so that it does not block running again. */
    public static final OutputFile OUTPUT = new OutputFile(
            Pattern.quote(FILE),
            OutputFile.Kind.CHECKPOINT,
            file -> FileLayout.made(file) || !FileLayout.opens(file),
            false);

    /** This dataset holds the checksums of the others, in the order of their paths. */
    static final String CHECKSUMS = "/checksums";

    private final MeshStore mesh;
    private final Communicator comm;
    private final Map<DatasetSpec, IntToDoubleFunction> nodal = new LinkedHashMap<>();
    private final Map<DatasetSpec, IntToDoubleFunction> global = new LinkedHashMap<>();

    public CheckpointWriter(MeshStore mesh) {
        this.mesh = mesh;
        comm = mesh.comm();
    }

    @Override
    public void nodal(String name, IntToDoubleFunction values) {
        nodal.put(mesh.pointTable("/" + name), values);
    }

    @Override
    public void numbers(String name, double... values) {
        global.put(new DatasetSpec("/" + name, NumberType.FLOAT64, lengthOnRoot(values.length), 1), k -> values[k]);
    }

    @Override
    public void text(String name, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        global.put(new DatasetSpec("/" + name, NumberType.INT8, lengthOnRoot(bytes.length), 1), k -> bytes[k]);
    }

    /** Collective. Replaces the folder's checkpoint in one step, once all of the new one is on the disk. */
    public void write() {
        List<DatasetSpec> tables = Stream.concat(nodal.keySet().stream(), global.keySet().stream())
                .sorted(Comparator.comparing(DatasetSpec::path))
                .collect(Collectors.toCollection(ArrayList::new));
        double[] checksums = tables.stream().mapToDouble(this::checksum).toArray();
        DatasetSpec last = new DatasetSpec(CHECKSUMS, NumberType.FLOAT64, checksums.length, 1);
        global.put(last, k -> checksums[k]);
        tables.add(last);
        SharedFile.replace(comm, mesh.folder().resolve(FILE), VERSION, tables, file -> {
            nodal.forEach((table, values) -> mesh.nodes().write(file, table, (node, _) -> values.applyAsDouble(node)));
            global.forEach((table, values) -> writeFromRoot(file, table, values));
        });
    }

    private long lengthOnRoot(int length) {
        return comm.total(comm.rank() == 0 ? length : 0);
    }

    private double checksum(DatasetSpec table) {
        Digest digest = new Digest();
        IntToDoubleFunction values = nodal.get(table);
        if (values != null) {
            Subdomain subdomain = mesh.subdomain();
            for (int node = 0; node < subdomain.ownedCount(); node++) {
                digest.add(subdomain.part().nodeIds()[node], values.applyAsDouble(node));
            }
        } else if (comm.rank() == 0) {
            values = requireNonNull(global.get(table));
            for (int k = 0; k < table.rows(); k++) {
                digest.add(k, values.applyAsDouble(k));
            }
        }
        return digest.total(comm);
    }

    private void writeFromRoot(SharedFile file, DatasetSpec table, IntToDoubleFunction values) {
        long rows = comm.rank() == 0 ? table.rows() : 0;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment block = arena.allocate(rows * table.rowBytes(), Long.BYTES);
            for (int k = 0; k < rows; k++) {
                table.type().set(block, k, values.applyAsDouble(k));
            }
            file.write(table, 0, block);
        }
    }
}
