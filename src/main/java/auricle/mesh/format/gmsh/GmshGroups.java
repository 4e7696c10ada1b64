package auricle.mesh.format.gmsh;

import static auricle.input.Primitive.FLOAT64;
import static auricle.input.Primitive.INT32;

import auricle.input.Names;
import auricle.input.Primitive;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.NumberStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gmsh's physical groups: their names and, from version 4, the entities of the geometry that belong to each. */
final class GmshGroups {
    private static final int DIMENSIONS = 4;

    private final RawMesh mesh;
    private final Map<Long, Integer> groups = new HashMap<>();

    GmshGroups(RawMesh mesh) {
        this.mesh = mesh;
    }

    /** Returns an entity's physical group, or 0 if it has none. */
    int of(int dimension, int entity) {
        return groups.getOrDefault(key(dimension, entity), 0);
    }

    void readNames(NumberStream text) {
        List<String> names = new ArrayList<>();
        for (int left = text.upTo(INT32, Integer.MAX_VALUE, "the number of names"); left > 0; left--) {
            text.integer("a group's dimension");
            names.add(text.integer("a group's number") + " "
                    + Names.quote(text.in().line().replace("\"", "")));
        }
        mesh.noteTags("physical groups", names);
    }

    void readEntities(NumberStream numbers, Primitive size, boolean arePartitioned) {
        if (arePartitioned) {
            count(numbers, size);
            numbers.skip(INT32, 2L * count(numbers, size), "a ghost entity");
        }
        int[] counts = new int[DIMENSIONS];
        for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
            counts[dimension] = count(numbers, size);
        }
        for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
            for (int k = 0; k < counts[dimension]; k++) {
                int entity = numbers.integer("an entity's number");
                int parentDimension = arePartitioned ? numbers.integer("a parent's dimension") : dimension;
                if (arePartitioned) {
                    numbers.integer("an entity's parent");
                    numbers.skip(INT32, count(numbers, size), "a partition");
                }
                numbers.skip(FLOAT64, dimension == 0 ? 3 : 6, "an entity's bounds");
                readGroups(numbers, count(numbers, size), key(dimension, entity));
                if (parentDimension != dimension) {
                    // An interface between partitions carries the group of the entity that it divides, and is no part
                    // of it.
                    groups.remove(key(dimension, entity));
                }
                numbers.skip(INT32, dimension == 0 ? 0 : count(numbers, size), "an entity's boundary");
            }
        }
    }

    private void readGroups(NumberStream numbers, int count, long entity) {
        if (count > 0) {
            // The sign is the entity's orientation in the group.
            groups.put(entity, Math.abs(numbers.integer("a physical group")));
            numbers.skip(INT32, count - 1, "a physical group");
        }
        if (count > 1) {
            mesh.note("Elements in several physical groups take the first as their tag.");
        }
    }

    private static int count(NumberStream numbers, Primitive size) {
        return numbers.upTo(size, Integer.MAX_VALUE, "a count among the entities");
    }

    private static long key(int dimension, int entity) {
        return (long) entity * DIMENSIONS + dimension;
    }
}
