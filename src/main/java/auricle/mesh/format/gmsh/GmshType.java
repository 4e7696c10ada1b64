package auricle.mesh.format.gmsh;

import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.scan.NumberStream;
import java.util.HashMap;
import java.util.Map;

/** One of Gmsh's element types. Its corners come first among its nodes, in VTK's order. */
record GmshType(ElementType shape, int nodes) {
    static final int MAX_ELEMENT_NODES = 216;

    private static final Map<Integer, GmshType> BY_CODE = new HashMap<>();

    // Each entry is Gmsh's code and its node count, for orders up to 5.
    static {
        add(ElementType.VERTEX, "15:1");
        add(ElementType.LINE, "1:2 8:3 26:4 27:5 28:6");
        add(ElementType.TRIANGLE, "2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21");
        add(ElementType.QUAD, "3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20");
        add(ElementType.TETRAHEDRON, "4:4 11:10 29:20 30:35 31:56");
        add(ElementType.PYRAMID, "7:5 14:14 19:13 118:30 119:55 120:91");
        add(ElementType.PRISM, "6:6 13:18 18:15 90:40 91:75 106:126");
        add(ElementType.HEXAHEDRON, "5:8 12:27 17:20 92:64 93:125 94:216");
    }

    static GmshType read(NumberStream numbers) {
        int code = numbers.integer("an element type");
        GmshType type = BY_CODE.get(code);
        if (type == null) {
            throw numbers.in().fault("element type " + code + " is not supported", "Save the mesh with order 1 or 2.");
        }
        return type;
    }

    private static void add(ElementType shape, String types) {
        for (String type : types.split(" ", -1)) {
            String[] parts = type.split(":", -1);
            BY_CODE.put(Integer.valueOf(parts[0]), new GmshType(shape, Integer.parseInt(parts[1])));
        }
    }
}
