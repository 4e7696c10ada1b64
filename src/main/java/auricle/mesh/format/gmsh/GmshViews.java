package auricle.mesh.format.gmsh;

import static auricle.input.Primitive.FLOAT64;
import static auricle.input.Primitive.INT32;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.mesh.Field;
import auricle.mesh.format.raw.IdMap;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gmsh's data at the nodes, or in the elements. Sections with one name fill one field, as partitions and steps do. */
final class GmshViews {
    private static final int MAX_TAGS = 1000;
    private static final int MAX_COMPONENTS = 9;

    private final RawMesh mesh;
    private final IdMap ids;
    private final String kind;
    private final MemoryBudget budget;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private long allocated;

    /** @param kind "node" or "element" */
    GmshViews(RawMesh mesh, IdMap ids, String kind, MemoryBudget budget) {
        this.mesh = mesh;
        this.ids = ids;
        this.kind = kind;
        this.budget = budget;
    }

    /** Returns the fields, with NaN where a view has no value. */
    Map<String, Field> fields() {
        return fields;
    }

    /** Reads a section, for a mesh with this many nodes or elements. */
    void read(NumberStream numbers, int size) {
        ByteCursor in = numbers.in();
        NumberStream text = NumberStream.text(in);
        String name = name(text);
        text.skip(FLOAT64, text.upTo(INT32, MAX_TAGS, "the number of real tags"), "a real tag");
        long integers = text.inRange(INT32, 3, MAX_TAGS, "the number of integer tags");
        text.integer("the time step");
        int width = (int) text.inRange(INT32, 1, MAX_COMPONENTS, "the number of components");
        int count = text.upTo(INT32, size, "the number of " + kind + "s with values");
        text.skip(INT32, integers - 3, "an integer tag");
        in.line();
        float[] values = field(name, width, size).values();
        for (int k = 0; k < count; k++) {
            long number = numbers.inRange(INT32, 0, NumberStream.MAX_EXACT_INTEGER, "the " + kind + " of a value");
            int index = ids.indexOf(number);
            if (index < 0) {
                throw in.fault(
                        Names.quote(name) + " has a value for " + kind + " " + number + ", which the file lacks",
                        "Save the view together with its mesh.");
            }
            for (int component = 0; component < width; component++) {
                values[width * index + component] = (float) numbers.next(FLOAT64, "a value");
            }
        }
    }

    private String name(NumberStream text) {
        int strings = text.upTo(INT32, MAX_TAGS, "the number of string tags");
        String name = "";
        for (int k = 0; k < strings; k++) {
            String string = (text.in().word() + " " + text.in().line()).replace("\"", "");
            name = k == 0 ? string.strip() : name;
        }
        return name.isEmpty() ? "view" + (fields.size() + 1) : name;
    }

    private Field field(String name, int width, int size) {
        Field field = fields.get(name);
        if (field != null) {
            mesh.note("Of the values that " + Names.quote(name) + " has for one " + kind + ", the last is kept.");
        }
        if (field == null || field.width() != width || field.values().length != (long) width * size) {
            // A view may be all but empty, so the file's size does not bound this.
            allocated += (long) width * size;
            budget.require(allocated, "the data up to " + Names.quote(name));
            field = new Field(width, new float[width * size]);
            Arrays.fill(field.values(), Float.NaN);
            fields.put(name, field);
        }
        return field;
    }
}
