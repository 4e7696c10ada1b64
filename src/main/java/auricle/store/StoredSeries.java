package auricle.store;

import auricle.hdf5.Contents;
import auricle.hdf5.NumberType;
import auricle.hdf5.Table;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.Place;
import auricle.input.Quantity;
import auricle.input.TextFile;
import auricle.input.XmlElement;
import auricle.input.XmlFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The frames of one field in a run's folder, of which any rows can be read without the rest. */
public final class StoredSeries {
    private static final long MOST_INDEX_BYTES = 1L << 30;

    private record Frame(double time, Path file, long offset) {}

    private final Path folder;
    private final Frame coordinates;
    private final List<Frame> frames = new ArrayList<>();
    private final Map<Path, Contents> files = new HashMap<>();
    private final long nodes;

    public StoredSeries(Path folder, String field) {
        this.folder = folder;
        Path index = folder.resolve("fields.xdmf");
        if (!Files.isRegularFile(index)) {
            throw new BadInputException(
                    Place.of(folder),
                    "holds no fields.xdmf",
                    "Name the folder of a run or a sweep whose output.every is above 0.");
        }
        nodes = table(folder.resolve("mesh.h5"), "/coordinates").rows();
        coordinates = frame(0, folder.resolve("mesh.h5"), "/coordinates");
        for (XmlElement grid : XmlFile.read(index, MOST_INDEX_BYTES)
                .child("Domain")
                .child("Grid")
                .children("Grid")) {
            Map<String, XmlElement> arrays = new LinkedHashMap<>();
            grid.children("Attribute").stream()
                    .filter(array -> array.required("Center").equals("Node"))
                    .forEach(array -> arrays.put(array.required("Name"), array));
            XmlElement array = arrays.get(field);
            if (array == null) {
                throw grid.fault("has no field " + Names.quote(field), Names.suggest(field, arrays.keySet()));
            }
            String[] site = array.child("DataItem").text().strip().split(":", 2);
            String time = grid.child("Time").required("Value");
            if (site.length < 2 || !site[0].matches("[\\w.-]+")) {
                throw array.fault("is not as Auricle wrote it", "Restore the file from a copy.");
            }
            frames.add(frame(
                    Quantity.parse(time, Place.of(index), "a time", Dimension.TIME)
                            .value(),
                    folder.resolve(site[0]),
                    site[1]));
        }
    }

    public Path folder() {
        return folder;
    }

    public long nodes() {
        return nodes;
    }

    public int frameCount() {
        return frames.size();
    }

    public double time(int frame) {
        return frames.get(frame).time();
    }

    /** So many values from a node on, into an array at an offset. */
    public void read(int frame, long first, int count, double[] values, int offset) {
        read(frames.get(frame), first, count, values, offset);
        for (int k = 0; k < count; k++) {
            if (!Double.isFinite(values[offset + k])) {
                throw new BadInputException(
                        Place.of(frames.get(frame).file()),
                        "at " + Numbers.brief(time(frame)) + " ms, node " + (first + k) + " has no finite value",
                        "Choose a field that every node has.");
            }
        }
    }

    /** Of so many nodes. */
    public double[] coordinates(long first, int count) {
        double[] values = new double[3 * count];
        read(coordinates, 3 * first, values.length, values, 0);
        return values;
    }

    /** The XDMF of the mesh, as each frame has it. */
    String meshXdmf() {
        try (BufferedReader index = TextFile.open(folder.resolve("fields.xdmf"))) {
            return index.lines()
                    .dropWhile(line -> !line.contains("<Topology"))
                    .takeWhile(line -> !line.contains("Center=\"Node\""))
                    .collect(Collectors.joining("\n", "", "\n"));
        } catch (IOException e) {
            throw TextFile.unreadable(folder, e);
        }
    }

    private static void read(Frame frame, long first, int count, double[] values, int offset) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Math.multiplyExact(count, Double.BYTES)).order(ByteOrder.nativeOrder());
        try (FileChannel file = FileChannel.open(frame.file())) {
            while (bytes.hasRemaining()) {
                if (file.read(bytes, frame.offset() + first * Double.BYTES + bytes.position()) < 0) {
                    throw new IOException("it was cut short");
                }
            }
        } catch (IOException e) {
            throw TextFile.unreadable(frame.file(), e);
        }
        bytes.flip().asDoubleBuffer().get(values, offset, count);
    }

    private Frame frame(double time, Path file, String dataset) {
        Table table = new Table(dataset, NumberType.FLOAT64, nodes, dataset.equals("/coordinates") ? 3 : 1);
        Long offset = contents(file).offsets().get(table);
        if (offset == null) {
            throw missing(file, dataset);
        }
        return new Frame(time, file, offset);
    }

    private Table table(Path file, String dataset) {
        return contents(file).offsets().keySet().stream()
                .filter(table -> table.path().equals(dataset))
                .findFirst()
                .orElseThrow(() -> missing(file, dataset));
    }

    private Contents contents(Path file) {
        return files.computeIfAbsent(file, _ -> {
            try {
                return Contents.of(file);
            } catch (IOException e) {
                throw TextFile.unreadable(file, e);
            }
        });
    }

    private static BadInputException missing(Path file, String dataset) {
        return new BadInputException(
                Place.of(file),
                "has no dataset " + Names.quote(dataset) + " for this mesh",
                "Keep a run's files together.");
    }
}
