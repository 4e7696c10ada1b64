package auricle.mesh.surface;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Repairs a scanned surface into an oriented manifold: it removes defects, and fills pinholes and the holes so made.
 */
final class ManifoldRepair {
    /** A connected component with less than this fraction of the largest one's area is removed. */
    private static final double MIN_COMPONENT_FRACTION = 0.02;

    /** Defects that remain after this many rounds of removal are not local, and the surface is refused. */
    private static final int MAX_ROUNDS = 60;

    private final SourceLocation location;
    private final double inputArea;

    /** Counts each kind of repair, keyed by its description for the user. */
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    private Mesh mesh;
    private int[] parents;

    ManifoldRepair(Mesh input, SourceLocation location) {
        this.location = location;
        mesh = input;
        parents = IntStream.range(0, input.elementCount()).toArray();
        keep(element -> input.cornerCount(element) == 3);
        if (parents.length == 0) {
            throw new BadInputException(location, "has no triangles", "Give the surface of the chamber.");
        }
        count("Elements left out for not being triangles", input.elementCount() - parents.length);
        inputArea = area();
    }

    Surface surface(double pinholePerimeter) {
        weld();
        removeDuplicates();
        boolean[] onBoundary = boundaryNodes();
        removeDefects();
        orient();
        fillHoles(pinholePerimeter, onBoundary);
        mesh = mesh.withoutUnusedNodes();
        HalfEdges halfEdges = new HalfEdges(mesh);
        List<Opening> openings = halfEdges.boundaryLoops().stream()
                .map(loop -> Opening.of(mesh, halfEdges, loop))
                .sorted(Comparator.comparingDouble(Opening::diameter).reversed())
                .toList();
        List<String> repairs = counts.entrySet().stream()
                .map(defect -> String.format(Locale.ROOT, "%s: %,d.", defect.getKey(), defect.getValue()))
                .toList();
        return new Surface(mesh, parents, openings, repairs);
    }

    private void weld() {
        Map<Vector3, Integer> first = new HashMap<>();
        boolean[] used = mesh.nodesOf(_ -> true);
        int[] merged = new int[mesh.nodeCount()];
        for (int node = 0; node < merged.length; node++) {
            // Adding zero makes -0.0 equal to 0.0.
            Integer twin = used[node] ? first.putIfAbsent(mesh.point(node).plus(Vector3.ZERO), node) : null;
            merged[node] = twin == null ? node : twin;
            count("Nodes merged with another at the same point", twin == null ? 0 : 1);
        }
        setCorners(Arrays.stream(mesh.connectivity()).map(node -> merged[node]).toArray());
    }

    private void removeDuplicates() {
        Set<Set<Integer>> seen = new HashSet<>();
        int before = parents.length;
        keep(triangle -> {
            Set<Integer> nodes =
                    new HashSet<>(List.of(mesh.node(triangle, 0), mesh.node(triangle, 1), mesh.node(triangle, 2)));
            return nodes.size() == 3 && seen.add(nodes);
        });
        count("Triangles removed for repeating a node or another triangle", before - parents.length);
    }

    private boolean[] boundaryNodes() {
        HalfEdges halfEdges = new HalfEdges(mesh);
        boolean[] onBoundary = new boolean[mesh.nodeCount()];
        for (int halfEdge = 0; halfEdge < halfEdges.count(); halfEdge++) {
            onBoundary[halfEdges.from(halfEdge)] |= halfEdges.twin(halfEdge) == HalfEdges.BOUNDARY;
        }
        return onBoundary;
    }

    /** Small components go first, since removing one that hangs by a node or an edge leaves the rest intact. */
    private void removeDefects() {
        for (int round = 0; round < MAX_ROUNDS && area() > inputArea / 2; round++) {
            ManifoldDefects defects = new ManifoldDefects(mesh);
            boolean found = count("Detached triangles removed", defects.markSmallComponents(MIN_COMPONENT_FRACTION))
                    || count("Degenerate triangles cut out", defects.markDegenerateTriangles())
                    || count("Non-manifold edges cut out", defects.markNonManifoldEdges())
                    || count("Non-manifold nodes cut out", defects.markNonManifoldNodes());
            if (!found && parents.length > 0) {
                return;
            }
            keep(triangle -> !defects.isMarked(triangle));
        }
        throw new BadInputException(
                location,
                "is too damaged to repair: its triangles do not join into a surface",
                "Export the chamber's surface again, as one layer with shared nodes.");
    }

    private void orient() {
        boolean[] flipped = OutwardOrientation.flips(mesh)
                .orElseThrow(() -> new BadInputException(
                        location,
                        "is one-sided, like a Moebius strip, and so encloses nothing",
                        "Remove the triangles that join its inside to its outside."));
        int[] corners = mesh.connectivity().clone();
        for (int triangle = 0; triangle < flipped.length; triangle++) {
            if (flipped[triangle]) {
                corners[3 * triangle + 1] = mesh.node(triangle, 2);
                corners[3 * triangle + 2] = mesh.node(triangle, 1);
                count("Triangles flipped to face outwards", 1);
            }
        }
        setCorners(corners);
    }

    /** Fills pinholes, and the holes that the repair made. Over nine tenths of such a hole's boundary nodes are new. */
    private void fillHoles(double pinholePerimeter, boolean[] wasOnBoundary) {
        HalfEdges halfEdges = new HalfEdges(mesh);
        List<Opening> holes = new ArrayList<>();
        IntStream.Builder bordering = IntStream.builder();
        for (int[] loop : halfEdges.boundaryLoops()) {
            Opening hole = Opening.of(mesh, halfEdges, loop);
            long old = Arrays.stream(hole.nodes())
                    .filter(node -> wasOnBoundary[node])
                    .count();
            if (hole.perimeter() < pinholePerimeter || 10 * old < loop.length) {
                holes.add(hole);
                Arrays.stream(loop).forEach(halfEdge -> bordering.add(halfEdge / 3));
            }
        }
        count("Holes filled", holes.size());
        int[] neighbours = bordering.build().toArray();
        mesh = HoleFilling.add(mesh, holes, neighbours);
        parents = IntStream.concat(
                        Arrays.stream(parents), Arrays.stream(neighbours).map(t -> parents[t]))
                .toArray();
    }

    private void keep(IntPredicate kept) {
        int[] elements = IntStream.range(0, parents.length).filter(kept).toArray();
        mesh = mesh.withElements(elements);
        parents = Arrays.stream(elements).map(element -> parents[element]).toArray();
    }

    private void setCorners(int[] corners) {
        mesh = new Mesh(mesh.coordinates(), mesh.starts(), corners, mesh.tags(), mesh.fibres(), mesh.sheets());
    }

    private double area() {
        return IntStream.range(0, parents.length).mapToDouble(mesh::measure).sum();
    }

    private boolean count(String defect, int number) {
        if (number > 0) {
            counts.merge(defect, number, Integer::sum);
        }
        return number > 0;
    }
}
