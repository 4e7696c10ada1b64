package auricle.store;

import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.input.XmlElement;
import auricle.input.XmlFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The frames of one field in a run's folder, of which any rows can be read without the rest. */
public final class StoredSeries {
    private static final long MAX_INDEX_BYTES = 1L << 30;

    private record Frame(double time, Path file, String dataset) {}

    /** Receives a frame's values by node, and must not keep them. */
    public interface Reader {
        void read(int frame, LongToDoubleFunction values);
    }

    private final Path index;
    private final List<Frame> frames = new ArrayList<>();
    private final long nodes;

    /** The files' names begin with the prefix. */
    public StoredSeries(Path folder, String prefix, String field) {
        index = folder.resolve(prefix + "fields.xdmf");
        if (!Files.isRegularFile(index)) {
            throw new BadInputException(
                    SourceLocation.of(folder),
                    "holds no fields.xdmf",
                    "Name the folder of a run or a sweep whose output.every is above 0.");
        }
        try (StoredTables mesh = new StoredTables(folder.resolve(prefix + "mesh.h5"))) {
            nodes = mesh.table("/coordinates").rows();
        }
        for (XmlElement grid : XmlFile.read(index, MAX_INDEX_BYTES)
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
            frames.add(new Frame(
                    Quantity.parse(time, SourceLocation.of(index), "a time", Dimension.TIME)
                            .value(),
                    folder.resolve(site[0]),
                    site[1]));
        }
    }

    public Path folder() {
        return index.resolveSibling("");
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

    /** Reads some frames in ascending order, and opens each file once. */
    public void read(IntStream chosen, Reader reader) {
        chosen.boxed()
                .collect(Collectors.groupingBy(
                        frame -> frames.get(frame).file(), LinkedHashMap::new, Collectors.toList()))
                .forEach((file, numbers) -> {
                    try (StoredTables tables = new StoredTables(file)) {
                        for (int frame : numbers) {
                            String dataset = frames.get(frame).dataset();
                            if (tables.table(dataset).rows() != nodes) {
                                throw new BadInputException(
                                        SourceLocation.of(file),
                                        "belongs to another mesh",
                                        "Keep a run's files together.");
                            }
                            reader.read(frame, tables.values(dataset));
                        }
                    }
                });
    }

    /** Returns the coordinates of a range of nodes. */
    public double[] coordinates(long first, int count) {
        try (StoredTables mesh = new StoredTables(index.resolveSibling("mesh.h5"))) {
            return LongStream.range(3 * first, 3 * (first + count))
                    .mapToDouble(mesh.values("/coordinates"))
                    .toArray();
        }
    }

    /** Returns the XDMF of the mesh, as each frame has it. */
    String meshXdmf() {
        try (BufferedReader text = TextFile.open(index)) {
            return text.lines()
                    .dropWhile(line -> !line.contains("<Topology"))
                    .takeWhile(line -> !line.contains("Center=\"Node\""))
                    .collect(Collectors.joining("\n", "", "\n"));
        } catch (IOException e) {
            throw TextFile.unreadable(index, e);
        }
    }
}
