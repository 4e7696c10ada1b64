package auricle.mesh.generate;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A first triangulation of an implicit surface, with the right topology and triangles of any shape. */
final class MarchingTetrahedra {
    /** The even permutations of a tetrahedron's corners, which keep its orientation. */
    private static final int[][] EVEN_PERMUTATIONS = {
        {0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}, {1, 0, 3, 2}, {1, 2, 0, 3}, {1, 3, 2, 0},
        {2, 0, 1, 3}, {2, 1, 3, 0}, {2, 3, 0, 1}, {3, 0, 2, 1}, {3, 1, 0, 2}, {3, 2, 1, 0}
    };

    /** A cut stays this fraction of its edge away from either end, so that no two nodes coincide. */
    private static final double CLEARANCE = 0.05;

    private final ImplicitSurface surface;
    private final Mesh grid;
    private final Vector3 origin;
    private final double[] levelSets;
    private final EditableSurface mesh = new EditableSurface();
    private final Map<Edge, Integer> gridCuts = new HashMap<>();
    private final Map<Edge, Integer> boundaryCuts = new HashMap<>();

    /** An edge that runs from the end where a function is negative to the other end. */
    private record Edge(int negative, int positive) {}

    private MarchingTetrahedra(ImplicitSurface surface, Mesh grid, Vector3 origin) {
        this.surface = surface;
        this.grid = grid;
        this.origin = origin;
        levelSets = IntStream.range(0, grid.nodeCount())
                .mapToDouble(node -> surface.levelSet().applyAsDouble(origin.plus(grid.point(node))))
                .toArray();
    }

    /** Triangulates the surface within a box that has these opposite corners. */
    static EditableSurface triangulate(ImplicitSurface surface, Vector3 low, Vector3 high, double spacing) {
        double[] size = new double[3];
        high.minus(low).store(size, 0);
        var marching = new MarchingTetrahedra(surface, new Box(size, spacing, 0).mesh(), low);
        for (int element = 0; element < marching.grid.elementCount(); element++) {
            marching.intersect(element);
        }
        return marching.mesh;
    }

    private void intersect(int element) {
        int inside = 0;
        for (int corner = 0; corner < 4; corner++) {
            inside += levelSets[grid.node(element, corner)] < 0 ? 1 : 0;
        }
        if (inside == 0 || inside == 4) {
            return;
        }
        int[] n = insideFirst(element);
        if (inside == 1) {
            addTrimmed(cut(n[0], n[1]), cut(n[0], n[2]), cut(n[0], n[3]));
        } else if (inside == 2) {
            addTrimmed(cut(n[0], n[2]), cut(n[0], n[3]), cut(n[1], n[3]));
            addTrimmed(cut(n[0], n[2]), cut(n[1], n[3]), cut(n[1], n[2]));
        } else {
            addTrimmed(cut(n[0], n[3]), cut(n[1], n[3]), cut(n[2], n[3]));
        }
    }

    private int[] insideFirst(int element) {
        int[] nodes = new int[4];
        for (int[] permutation : EVEN_PERMUTATIONS) {
            boolean ordered = true;
            for (int k = 0; k < 4; k++) {
                nodes[k] = grid.node(element, permutation[k]);
                ordered &= k == 0 || levelSets[nodes[k - 1]] < 0 || levelSets[nodes[k]] >= 0;
            }
            if (ordered) {
                break;
            }
        }
        return nodes;
    }

    private int cut(int inside, int outside) {
        return gridCuts.computeIfAbsent(
                new Edge(inside, outside),
                _ -> mesh.addNode(origin.plus(
                        zeroCrossing(grid.point(inside), levelSets[inside], grid.point(outside), levelSets[outside]))));
    }

    /** Adds what the openings leave of a triangle. */
    private void addTrimmed(int... corners) {
        List<Integer> kept = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            int a = corners[k];
            int b = corners[(k + 1) % 3];
            if (trim(a) >= 0) {
                kept.add(a);
            }
            if ((trim(a) < 0) != (trim(b) < 0)) {
                kept.add(boundaryCuts.computeIfAbsent(
                        trim(a) < 0 ? new Edge(a, b) : new Edge(b, a),
                        _ -> mesh.addNode(zeroCrossing(mesh.point(a), trim(a), mesh.point(b), trim(b)))));
            }
        }
        for (int k = 2; k < kept.size(); k++) {
            mesh.add(kept.getFirst(), kept.get(k - 1), kept.get(k));
        }
    }

    private double trim(int node) {
        return surface.trim().applyAsDouble(mesh.point(node));
    }

    private static Vector3 zeroCrossing(Vector3 a, double atA, Vector3 b, double atB) {
        return a.plus(b.minus(a).times(Math.clamp(atA / (atA - atB), CLEARANCE, 1 - CLEARANCE)));
    }
}
