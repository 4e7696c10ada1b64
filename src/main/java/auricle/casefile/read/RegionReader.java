package auricle.casefile.read;

import static auricle.input.Dimension.LENGTH;

import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.mesh.Region;
import auricle.mesh.Vector3;
import auricle.mesh.format.carp.VtxFile;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the ways in which a case picks out part of the mesh. */
final class RegionReader {
    private RegionReader() {}

    static Value regionOf(Table owner) {
        return owner.required("region", "{ box = [[0, 0, 0], [1, 1, 1]] }");
    }

    static Region region(Table table) {
        return table.oneOf(Map.of(
                "box", RegionReader::box,
                "sphere", value -> value.table(RegionReader::sphere),
                "side", value -> value.table(RegionReader::side),
                "tags", value -> new Region.Tags(tags(value)),
                "nodes", value -> new Region.Nodes(VtxFile.read(value.path()))));
    }

    static Set<Integer> tags(Value list) {
        Set<Integer> tags = new TreeSet<>();
        for (Value tag : list.list(1, Integer.MAX_VALUE, "Give one or more tags, as in [1, 2].")) {
            tags.add(tag.integer(Integer.MIN_VALUE, Integer.MAX_VALUE));
        }
        return Collections.unmodifiableSet(tags);
    }

    private static Region box(Value value) {
        List<Value> corners = value.list(2, 2, "Give two opposite corners, as in [[0, 0, 0], [1, 1, 1]].");
        double[] a = corners.get(0).vector(LENGTH);
        double[] b = corners.get(1).vector(LENGTH);
        var box = new Region.Box(new double[3], new double[3]);
        Arrays.setAll(box.low(), axis -> Math.min(a[axis], b[axis]));
        Arrays.setAll(box.high(), axis -> Math.max(a[axis], b[axis]));
        return box;
    }

    private static Region sphere(Table table) {
        return new Region.Sphere(
                table.required("centre", "[0, 0, 0]").vector(LENGTH),
                table.required("radius", "3").nonNegative(LENGTH));
    }

    private static Region side(Table table) {
        return new Region.Side(
                Vector3.at(table.required("point", "[0, 0, 0]").vector(LENGTH), 0),
                table.required("normal", "[1, 0, 0]").direction());
    }
}
