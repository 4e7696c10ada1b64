package auricle.store;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.hdf5.DatasetIndex;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.NumberType;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.partition.Digest;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link CheckpointWriter} wrote. Each rank reads one block of a field. Any damage is bad input. */
public final class CheckpointReader implements SavedState.Reader {
    private record Entry(DatasetSpec table, long offset) {}

    private final Path path;
    private final Subdomain subdomain;
    private final Communicator comm;
    private final SortedMap<String, Entry> entries = new TreeMap<>();
    private final Map<String, Double> checksums = new HashMap<>();
    private @Nullable InputOrder order;

    /** Collective. */
    public CheckpointReader(Path path, Subdomain subdomain) {
        this.path = path;
        this.subdomain = subdomain;
        comm = subdomain.comm();
        Packet.Reader list = new Packet.Reader(comm.broadcast(comm.rank() == 0 ? listContents() : new byte[0]));
        for (int count = list.ints()[0]; count > 0; count--) {
            String name = list.string();
            NumberType type = NumberType.valueOf(list.string());
            long[] numbers = list.longs();
            entries.put(name, new Entry(new DatasetSpec(name, type, numbers[0], 1), numbers[1]));
        }
        double[] sums = broadcast(whole(entry(CheckpointWriter.CHECKSUMS)));
        entries.remove(CheckpointWriter.CHECKSUMS);
        if (sums.length != entries.size()) {
            throw damaged("it lacks datasets");
        }
        entries.keySet().forEach(name -> checksums.put(name, sums[checksums.size()]));
    }

    public Path path() {
        return path;
    }

    /** Returns the names of everything that was saved. */
    public List<String> names() {
        return entries.keySet().stream().map(name -> name.substring(1)).toList();
    }

    @Override
    public boolean has(String name) {
        return entries.containsKey("/" + name);
    }

    @Override
    public double[] nodal(String name) {
        Entry entry = entry("/" + name);
        if (entry.table().rows() != subdomain.totalNodes()) {
            throw damaged(name + " has the wrong length");
        }
        if (order == null) {
            order = InputOrder.ofNodes(subdomain);
        }
        double[] values = order.scatter(doubles(read(entry, order.firstRow(), order.rowCount())));
        Digest digest = new Digest();
        for (int node = 0; node < values.length; node++) {
            digest.add(subdomain.part().nodeIds()[node], values[node]);
        }
        verify(entry, digest.total(comm));
        return values;
    }

    @Override
    public double[] numbers(String name) {
        return broadcast(verified(entry("/" + name)));
    }

    @Override
    public String text(String name) {
        return new String(verified(entry("/" + name)).array(), StandardCharsets.UTF_8);
    }

    private byte[] listContents() {
        DatasetIndex contents;
        try {
            contents = DatasetIndex.of(path);
        } catch (IOException e) {
            throw damaged(TextFile.reason(e));
        }
        if (contents.version() > CheckpointWriter.VERSION) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    "the checkpoint has format " + contents.version() + ", newer than this program's "
                            + CheckpointWriter.VERSION,
                    "Use a later release of Auricle.");
        }
        Packet.Writer list = new Packet.Writer().ints(contents.offsets().size());
        contents.offsets()
                .forEach((table, offset) ->
                        list.string(table.path()).string(table.type().name()).longs(table.rows(), offset));
        return list.toBytes();
    }

    private Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null) {
            throw damaged("it has no dataset " + name);
        }
        return entry;
    }

    /** Reads a whole dataset on rank 0, and nothing on the other ranks. */
    private ByteBuffer whole(Entry entry) {
        return read(entry, 0, comm.rank() == 0 ? Math.toIntExact(entry.table().rows()) : 0);
    }

    private ByteBuffer verified(Entry entry) {
        ByteBuffer bytes = whole(entry);
        boolean text = entry.table().type() == NumberType.INT8;
        Digest digest = new Digest();
        for (int k = 0; k < bytes.capacity() / (text ? 1 : Double.BYTES); k++) {
            digest.add(k, text ? bytes.get(k) : bytes.getDouble(k * Double.BYTES));
        }
        verify(entry, digest.total(comm));
        return bytes;
    }

    private void verify(Entry entry, double checksum) {
        if (!Double.valueOf(checksum).equals(checksums.get(entry.table().path()))) {
            throw damaged(entry.table().path() + " does not match its checksum");
        }
    }

    private ByteBuffer read(Entry entry, long firstRow, int rows) {
        int width = entry.table().rowBytes();
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(rows, width)).order(ByteOrder.nativeOrder());
        try (FileChannel file = FileChannel.open(path)) {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, entry.offset() + firstRow * width + bytes.position()) < 0) {
                    throw damaged("it ends within " + entry.table().path());
                }
            }
        } catch (IOException e) {
            throw damaged(TextFile.reason(e));
        }
        return bytes.clear();
    }

    private double[] broadcast(ByteBuffer bytes) {
        return new Packet.Reader(comm.broadcast(
                        new Packet.Writer().doubles(doubles(bytes)).toBytes()))
                .doubles();
    }

    private static double[] doubles(ByteBuffer bytes) {
        double[] values = new double[bytes.capacity() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    private BadInputException damaged(String reason) {
        return new BadInputException(
                SourceLocation.of(path),
                "the checkpoint cannot be read: " + reason,
                "Restore it from a copy, or run the case again with --overwrite.");
    }
}
