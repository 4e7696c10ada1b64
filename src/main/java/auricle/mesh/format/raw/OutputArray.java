package auricle.mesh.format.raw;

import auricle.hdf5.NumberType;
import auricle.input.Names;
import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A named array that a writer streams into a file.
 *
 * @param values maps a row-major index to its value
 */
public record OutputArray(
        String name, boolean onNodes, NumberType type, int rows, int width, IntToDoubleFunction values) {
    /** Takes an array's bytes, in the machine's order. */
    public interface Sink {
        void accept(ByteBuffer block) throws IOException;
    }

    public static final int BLOCK_BYTES = 1 << 18;

    public static OutputArray coordinates(Mesh mesh) {
        return new OutputArray(
                "coordinates", true, NumberType.FLOAT64, mesh.nodeCount(), 3, k -> mesh.coordinates()[k]);
    }

    public static OutputArray integers(String name, int width, int[] values) {
        return new OutputArray(name, false, NumberType.INT32, values.length / width, width, k -> values[k]);
    }

    /** Returns the tags, axes and fields. A field whose name is taken is renamed, with a note. */
    public static List<OutputArray> of(MeshData data, List<String> notes) {
        Mesh mesh = data.mesh();
        List<OutputArray> columns = new ArrayList<>(List.of(integers("tags", 1, mesh.tags())));
        if (mesh.hasFibres()) {
            columns.add(of("fibres", false, new Field(3, mesh.fibres())));
        }
        if (mesh.hasSheets()) {
            columns.add(of("sheets", false, new Field(3, mesh.sheets())));
        }
        Set<String> reserved = columns.stream().map(OutputArray::name).collect(Collectors.toSet());
        new TreeMap<>(data.elementFields()).forEach((name, field) -> {
            String unique = name;
            while (reserved.contains(unique)
                    || (!unique.equals(name) && data.elementFields().containsKey(unique))) {
                unique += "_";
            }
            if (!unique.equals(name)) {
                notes.add("The field " + Names.quote(name) + " was written as " + Names.quote(unique) + ".");
            }
            columns.add(of(unique, false, field));
        });
        new TreeMap<>(data.nodeFields()).forEach((name, field) -> columns.add(of(name, true, field)));
        return columns;
    }

    private static OutputArray of(String name, boolean onNodes, Field field) {
        float[] values = field.values();
        int width = field.width();
        return new OutputArray(name, onNodes, NumberType.FLOAT32, values.length / width, width, k -> values[k]);
    }

    public long bytes() {
        return (long) rows * width * type.bytes();
    }

    /** Streams the bytes in blocks, of which all but the last have {@link #BLOCK_BYTES}. */
    public void send(Sink sink) throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment block = arena.allocate(BLOCK_BYTES, Long.BYTES);
            int count;
            for (int first = 0; first < rows * width; first += count) {
                count = Math.min(BLOCK_BYTES / type.bytes(), rows * width - first);
                for (int k = 0; k < count; k++) {
                    type.set(block, k, values.applyAsDouble(first + k));
                }
                sink.accept(block.asByteBuffer().limit(count * type.bytes()));
            }
        }
    }
}
