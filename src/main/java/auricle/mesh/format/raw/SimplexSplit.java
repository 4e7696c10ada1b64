package auricle.mesh.format.raw;

import auricle.mesh.Field;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Splits a file's elements into simplices over the same nodes. A solid becomes the cone from its lowest-numbered node
 * over the faces that lack this node, and each face a fan from its own lowest. A face's diagonal so depends on the face
 * alone, and neighbours agree on it (the pulling triangulation).
 */
public final class SimplexSplit {
    /** Each face is listed anticlockwise as seen from outside. */
    private static final int[][] PYRAMID = {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};

    private static final int[][] PRISM = {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
    private static final int[][] HEXAHEDRON = {
        {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    };

    private final Mesh mesh;

    /** Holds the file's element for each simplex, and is empty if nothing was split. */
    private final int[] parents;

    public SimplexSplit(RawMesh raw, RawCells cells) {
        if (IntStream.range(0, cells.count()).allMatch(e -> cells.shape(e).isSimplex())) {
            parents = new int[0];
            mesh = untagged(cells.coordinates(), cells.starts(), cells.corners());
        } else {
            Simplices simplices = new Simplices(raw, cells);
            parents = simplices.parents.build().toArray();
            mesh = untagged(
                    cells.coordinates(),
                    simplices.starts.build().toArray(),
                    simplices.corners.build().toArray());
        }
    }

    /** Returns the simplices, with tag 0 and no fibres. */
    public Mesh mesh() {
        return mesh;
    }

    public int[] inherit(int[] tags) {
        return parents.length == 0
                ? tags
                : Arrays.stream(parents).map(parent -> tags[parent]).toArray();
    }

    public Field inherit(Field field) {
        return parents.length == 0 ? field : field.pick(parents);
    }

    private static Mesh untagged(double[] coordinates, int[] starts, int[] corners) {
        return new Mesh(coordinates, starts, corners, new int[starts.length - 1], new float[0], new float[0]);
    }

    private static final class Simplices {
        private final RawMesh raw;
        private final RawCells cells;
        private final IntStream.Builder parents = IntStream.builder();
        private final IntStream.Builder starts = IntStream.builder().add(0);
        private final IntStream.Builder corners = IntStream.builder();
        private int count;
        private int end;
        private int tangled;
        private int firstTangled;

        Simplices(RawMesh raw, RawCells cells) {
            this.raw = raw;
            this.cells = cells;
            int vertices = 0;
            int unsplit = 0;
            for (int element = 0; element < cells.count(); element++) {
                int[] nodes = Arrays.copyOfRange(cells.corners(), cells.starts()[element], cells.starts()[element + 1]);
                int before = count;
                switch (cells.shape(element)) {
                    case VERTEX -> vertices++;
                    case LINE, TRIANGLE, TETRAHEDRON -> {
                        add(element, nodes);
                        unsplit++;
                    }
                    case QUAD, POLYGON -> polygon(element, nodes);
                    case PYRAMID -> solid(element, nodes, PYRAMID);
                    case PRISM -> solid(element, nodes, PRISM);
                    case HEXAHEDRON -> solid(element, nodes, HEXAHEDRON);
                }
                if (count == before && nodes.length > 1) {
                    throw raw.fault(
                            "element " + element + " (from 0) has collapsed: its nodes are " + Arrays.toString(nodes),
                            "Remove it from the mesh.");
                }
            }
            if (count > unsplit) {
                raw.note("Elements split into triangles or tetrahedra: " + (cells.count() - unsplit - vertices)
                        + ", which give " + (count - unsplit) + ".");
            }
            if (vertices > 0) {
                raw.note("Elements of a single node, left out: " + vertices + ".");
            }
            if (tangled > 0) {
                raw.note("Elements so twisted that their parts overlap: " + tangled + ", the first being element "
                        + firstTangled + " (from 0). Check the order of their corners.");
            }
        }

        private void polygon(int element, int[] nodes) {
            int[][] triangles = PolygonTriangulation.fan(nodes);
            if (!PolygonTriangulation.covers(cells, nodes, triangles)) {
                triangles = PolygonTriangulation.clipEars(cells, nodes).orElse(triangles);
                countTangled(element, !PolygonTriangulation.covers(cells, nodes, triangles));
            }
            for (int[] triangle : triangles) {
                add(element, triangle);
            }
        }

        private void solid(int element, int[] nodes, int[][] faces) {
            int apex = nodes[PolygonTriangulation.indexOfLowest(nodes)];
            Vector3 origin = cells.point(apex);
            boolean positive = false;
            boolean negative = false;
            for (int[] face : faces) {
                int[] loop = new int[face.length];
                boolean hasApex = false;
                for (int k = 0; k < loop.length; k++) {
                    loop[k] = nodes[face[k]];
                    hasApex |= loop[k] == apex;
                }
                for (int[] t : hasApex ? new int[0][] : PolygonTriangulation.fan(loop)) {
                    double volume = PolygonTriangulation.normal(cells, t[0], t[1], t[2])
                            .dot(cells.point(t[0]).minus(origin));
                    positive |= volume > 0;
                    negative |= volume < 0;
                    add(element, apex, t[0], t[volume < 0 ? 2 : 1], t[volume < 0 ? 1 : 2]);
                }
            }
            countTangled(element, positive && negative);
        }

        private void countTangled(int element, boolean isTangled) {
            if (isTangled && tangled++ == 0) {
                firstTangled = element;
            }
        }

        private void add(int parent, int... nodes) {
            if (count++ == Mesh.MAX_ELEMENTS) {
                throw raw.tooManyElements();
            }
            for (int node : nodes) {
                corners.add(node);
            }
            end += nodes.length;
            starts.add(end);
            parents.add(parent);
        }
    }
}
