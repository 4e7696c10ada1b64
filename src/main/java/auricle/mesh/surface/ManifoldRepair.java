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

/** Mends a scanned surface: it cuts out what is damaged, and patches the wounds and the pinholes. */
final class ManifoldRepair {
    /** A piece with less than this share of the largest one's area is debris. */
    private static final double SCRAP = 0.02;

    /** Damage that spreads further than this from where it was found is no local flaw. */
    private static final int MOST_ROUNDS = 60;

    private final SourceLocation place;
    private final double inputArea;

    /** How many of each kind of flaw, by what is said of them. */
    private final Map<String, Integer> flaws = new LinkedHashMap<>();

    private Mesh mesh;
    private int[] parents;

    ManifoldRepair(Mesh input, SourceLocation place) {
        this.place = place;
        mesh = input;
        parents = IntStream.range(0, input.elementCount()).toArray();
        keep(element -> input.cornerCount(element) == 3);
        if (parents.length == 0) {
            throw new BadInputException(place, "has no triangles", "Give the surface of the chamber.");
        }
        count("Elements left out for not being triangles", input.elementCount() - parents.length);
        inputArea = area();
    }

    Surface surface(double pinholePerimeter) {
        weld();
        dropRepeats();
        boolean[] onRim = nodesOnRims();
        cutOutDamage();
        orient();
        patch(pinholePerimeter, onRim);
        mesh = mesh.withoutUnusedNodes();
        HalfEdges sides = new HalfEdges(mesh);
        List<Opening> openings = sides.loops().stream()
                .map(loop -> Opening.of(mesh, sides, loop))
                .sorted(Comparator.comparingDouble(Opening::diameter).reversed())
                .toList();
        List<String> repairs = flaws.entrySet().stream()
                .map(flaw -> String.format(Locale.ROOT, "%s: %,d.", flaw.getKey(), flaw.getValue()))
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

    private void dropRepeats() {
        Set<Set<Integer>> seen = new HashSet<>();
        int before = parents.length;
        keep(triangle -> {
            Set<Integer> nodes =
                    new HashSet<>(List.of(mesh.node(triangle, 0), mesh.node(triangle, 1), mesh.node(triangle, 2)));
            return nodes.size() == 3 && seen.add(nodes);
        });
        count("Triangles removed for repeating a node or another triangle", before - parents.length);
    }

    private boolean[] nodesOnRims() {
        HalfEdges sides = new HalfEdges(mesh);
        boolean[] onRim = new boolean[mesh.nodeCount()];
        for (int side = 0; side < sides.count(); side++) {
            onRim[sides.from(side)] |= sides.twin(side) == HalfEdges.OPEN;
        }
        return onRim;
    }

    /** Scraps go first, since one that hangs by a node or an edge has done the rest no harm. */
    private void cutOutDamage() {
        for (int round = 0; round < MOST_ROUNDS && area() > inputArea / 2; round++) {
            ManifoldDefects damage = new ManifoldDefects(mesh);
            boolean found = count("Detached triangles removed", damage.scraps(SCRAP))
                    || count("Triangles of no area cut out", damage.flatTriangles())
                    || count("Non-manifold edges cut out", damage.branchedEdges())
                    || count("Pinched nodes cut out", damage.pinchedNodes());
            if (!found && parents.length > 0) {
                return;
            }
            keep(triangle -> !damage.isDoomed(triangle));
        }
        throw new BadInputException(
                place,
                "is too damaged to mend: its triangles do not join into a surface",
                "Export the chamber's surface again, as one layer with shared nodes.");
    }

    private void orient() {
        boolean[] turned = OutwardOrientation.turns(mesh)
                .orElseThrow(() -> new BadInputException(
                        place,
                        "is one-sided, like a Moebius strip, and so encloses nothing",
                        "Remove the triangles that join its inside to its outside."));
        int[] corners = mesh.connectivity().clone();
        for (int triangle = 0; triangle < turned.length; triangle++) {
            if (turned[triangle]) {
                corners[3 * triangle + 1] = mesh.node(triangle, 2);
                corners[3 * triangle + 2] = mesh.node(triangle, 1);
                count("Triangles turned to face outwards", 1);
            }
        }
        setCorners(corners);
    }

    /** A hole is a wound of the repair if most of its rim is new. */
    private void patch(double pinholePerimeter, boolean[] wasOnRim) {
        HalfEdges sides = new HalfEdges(mesh);
        List<Opening> holes = new ArrayList<>();
        IntStream.Builder bordering = IntStream.builder();
        for (int[] loop : sides.loops()) {
            Opening hole = Opening.of(mesh, sides, loop);
            long old =
                    Arrays.stream(hole.nodes()).filter(node -> wasOnRim[node]).count();
            if (hole.perimeter() < pinholePerimeter || 10 * old < loop.length) {
                holes.add(hole);
                Arrays.stream(loop).forEach(side -> bordering.add(side / 3));
            }
        }
        count("Holes patched", holes.size());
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

    private boolean count(String flaw, int number) {
        if (number > 0) {
            flaws.merge(flaw, number, Integer::sum);
        }
        return number > 0;
    }
}
