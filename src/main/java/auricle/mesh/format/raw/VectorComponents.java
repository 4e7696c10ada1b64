package auricle.mesh.format.raw;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.mesh.Field;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Collects the columns of a format that has only scalars, and joins those like fibre_x, fibre_y and fibre_z. */
public final class VectorComponents {
    private static final List<List<String>> SUFFIXES = List.of(
            List.of("_x", "_y", "_z"),
            List.of("_X", "_Y", "_Z"),
            List.of("_0", "_1", "_2"),
            List.of("x", "y", "z"),
            List.of("X", "Y", "Z"));

    private final MemoryBudget budget;
    private final int rows;
    private final Map<String, float[]> columns = new LinkedHashMap<>();

    public VectorComponents(MemoryBudget budget, int rows) {
        this.budget = budget;
        this.rows = rows;
    }

    /** Returns the named column for the caller to fill. It starts as NaN. */
    public float[] column(String name) {
        return columns.computeIfAbsent(name, _ -> {
            budget.require((columns.size() + 1L) * rows, "the data up to " + Names.quote(name));
            float[] column = new float[rows];
            Arrays.fill(column, Float.NaN);
            return column;
        });
    }

    public void addTo(BiConsumer<String, Field> fields) {
        for (String name : List.copyOf(columns.keySet())) {
            for (List<String> suffixes : SUFFIXES) {
                String stem = name.substring(
                        0, Math.max(0, name.length() - suffixes.getFirst().length()));
                List<String> parts = suffixes.stream().map(stem::concat).toList();
                if (!stem.isEmpty()
                        && !columns.containsKey(stem)
                        && columns.keySet().containsAll(parts)) {
                    fields.accept(
                            stem,
                            interleaved(parts.stream().map(columns::remove).toList()));
                }
            }
        }
        columns.forEach((name, column) -> fields.accept(name, new Field(1, column)));
    }

    private Field interleaved(List<float[]> parts) {
        int width = parts.size();
        float[] values = new float[width * rows];
        for (int k = 0; k < values.length; k++) {
            values[k] = parts.get(k % width)[k / width];
        }
        return new Field(width, values);
    }
}
