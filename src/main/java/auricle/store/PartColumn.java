package auricle.store;

import auricle.hdf5.NumberType;
import auricle.mesh.Mesh;
import auricle.partition.Part;
import java.lang.foreign.MemorySegment;
import java.util.Locale;
import java.util.stream.IntStream;

/** The datasets of a partitioned mesh that hold the parts, one after another. */
enum PartColumn {
    COORDINATES(NumberType.FLOAT64, Item.NODE, 3),
    NODE_IDS(NumberType.INT64, Item.NODE, 1),
    OWNERS(NumberType.INT32, Item.NODE, 1),
    ELEMENT_IDS(NumberType.INT64, Item.ELEMENT, 1),
    CORNER_COUNTS(NumberType.INT32, Item.ELEMENT, 1),
    TAGS(NumberType.INT32, Item.ELEMENT, 1),
    FIBRES(NumberType.FLOAT32, Item.ELEMENT, 3),
    SHEETS(NumberType.FLOAT32, Item.ELEMENT, 3),
    CORNERS(NumberType.INT32, Item.CORNER, 1);

    /**
     * The entity that a row stands for. Its field in the index gives a part's first row, and the next field the row
     * count.
     */
    enum Item {
        NODE(0),
        ELEMENT(2),
        CORNER(4);

        final int field;

        Item(int field) {
            this.field = field;
        }

        int count(Mesh mesh) {
            return switch (this) {
                case NODE -> mesh.nodeCount();
                case ELEMENT -> mesh.elementCount();
                case CORNER -> mesh.connectivity().length;
            };
        }
    }

    final NumberType type;
    final Item item;
    final int columns;

    PartColumn(NumberType type, Item item, int columns) {
        this.type = type;
        this.item = item;
        this.columns = columns;
    }

    String path() {
        return "/" + name().toLowerCase(Locale.ROOT);
    }

    boolean isOptional() {
        return this == FIBRES || this == SHEETS;
    }

    MemorySegment of(Part part) {
        Mesh mesh = part.mesh();
        return switch (this) {
            case COORDINATES -> MemorySegment.ofArray(mesh.coordinates());
            case NODE_IDS -> MemorySegment.ofArray(part.nodeIds());
            case OWNERS -> MemorySegment.ofArray(part.owners());
            case ELEMENT_IDS -> MemorySegment.ofArray(part.elementIds());
            case CORNER_COUNTS ->
                MemorySegment.ofArray(IntStream.range(0, mesh.elementCount())
                        .map(mesh::cornerCount)
                        .toArray());
            case TAGS -> MemorySegment.ofArray(mesh.tags());
            case FIBRES -> MemorySegment.ofArray(mesh.fibres());
            case SHEETS -> MemorySegment.ofArray(mesh.sheets());
            case CORNERS -> MemorySegment.ofArray(mesh.connectivity());
        };
    }
}
