package auricle.purkinje;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The lines of one or more trees, which may branch and meet again. Each line's tag is the number of its tree, from 1.
 *
 * @param roots the node at which each tree is entered
 */
public record Network(Mesh mesh, int[] roots) {
    public static final int MAX_NODES = 2_000_000;
    public static final Network EMPTY = new Network(Mesh.uniform(new double[0], 2, new int[0], new int[0]), new int[0]);

    private static final int MAX_BRANCHES = 64;

    /** The ends of a line shorter than this many mm are merged into one node. */
    private static final double MIN_LENGTH = 1e-3;

    /** Builds one tree from the lines of a mesh. Coincident nodes are merged, and duplicate lines are dropped. */
    public static Network of(Mesh given, Optional<Vector3> root, SourceLocation location) {
        UnionFind same = new UnionFind(given.nodeCount());
        Map<Vector3, Integer> firsts = new HashMap<>();
        int[] lines = IntStream.range(0, given.elementCount())
                .filter(element -> given.cornerCount(element) == 2)
                .toArray();
        for (int line : lines) {
            for (int node : new int[] {given.node(line, 0), given.node(line, 1)}) {
                // Adding zero makes -0.0 equal to 0.0.
                same.union(node, firsts.computeIfAbsent(given.point(node).plus(Vector3.ZERO), _ -> node));
            }
            if (given.measure(line) < MIN_LENGTH) {
                same.union(given.node(line, 0), given.node(line, 1));
            }
        }
        Set<Set<Integer>> seen = new HashSet<>();
        int[] ends = Arrays.stream(lines)
                .mapToObj(line -> new int[] {same.find(given.node(line, 0)), same.find(given.node(line, 1))})
                .filter(pair -> pair[0] != pair[1] && seen.add(Set.of(pair[0], pair[1])))
                .flatMapToInt(Arrays::stream)
                .toArray();
        if (ends.length == 0) {
            throw new BadInputException(
                    location,
                    "the tree has no line of " + MIN_LENGTH + " mm or more",
                    "Give a mesh of lines, and check its unit.");
        }
        Mesh mesh = Mesh.uniform(given.coordinates(), 2, ends, tags(ends.length / 2, 1))
                .withoutUnusedNodes();
        Incidence incidence = Incidence.of(mesh);
        if (IntStream.range(0, mesh.nodeCount()).anyMatch(node -> incidence.count(node) > MAX_BRANCHES)) {
            throw new BadInputException(
                    location,
                    "more than " + MAX_BRANCHES + " lines meet at one node",
                    "Check the lines' node numbers.");
        }
        Vector3 entry = root.orElse(mesh.point(0));
        int nearest = IntStream.range(0, mesh.nodeCount())
                .boxed()
                .min(Comparator.comparingDouble(
                        node -> mesh.point(node).minus(entry).length()))
                .orElseThrow();
        return new Network(mesh, new int[] {nearest});
    }

    /** Returns this network with a further tree. */
    public Network and(Network tree) {
        int offset = mesh.nodeCount();
        return new Network(
                Mesh.uniform(
                        DoubleStream.concat(Arrays.stream(mesh.coordinates()), Arrays.stream(tree.mesh.coordinates()))
                                .toArray(),
                        2,
                        joined(mesh.connectivity(), tree.mesh.connectivity(), offset),
                        joined(mesh.tags(), tree.mesh.tags(), roots.length)),
                joined(roots, tree.roots, offset));
    }

    /**
     * Returns this network with each line divided into equal segments no longer than the spacing. The new nodes follow
     * the old.
     */
    public Network divided(double spacing, SourceLocation location) {
        IntToDoubleFunction segments = line -> Math.ceil(mesh.measure(line) / spacing * (1 - 1e-9));
        if (IntStream.range(0, mesh.elementCount()).mapToDouble(segments).sum() > MAX_NODES) {
            throw new BadInputException(
                    location,
                    "the network is " + Numbers.rounded(length(), 3) + " mm long, and would have more than "
                            + Numbers.counted(MAX_NODES, "node"),
                    "Check the trees' units, and purkinje.spacing.");
        }
        DoubleStream.Builder coordinates = DoubleStream.builder();
        Arrays.stream(mesh.coordinates()).forEach(coordinates);
        IntStream.Builder ends = IntStream.builder();
        IntStream.Builder tags = IntStream.builder();
        for (int line = 0, next = mesh.nodeCount(); line < mesh.elementCount(); line++) {
            int count = (int) segments.applyAsDouble(line);
            Vector3 start = mesh.point(mesh.node(line, 0));
            Vector3 step = mesh.point(mesh.node(line, 1)).minus(start).times(1.0 / count);
            ends.add(mesh.node(line, 0));
            for (int k = 1; k < count; k++, next++) {
                Vector3 point = start.plus(step.times(k));
                coordinates.add(point.x()).add(point.y()).add(point.z());
                ends.add(next).add(next);
            }
            ends.add(mesh.node(line, 1));
            Arrays.stream(tags(count, mesh.tags()[line])).forEach(tags);
        }
        return new Network(
                Mesh.uniform(
                        coordinates.build().toArray(),
                        2,
                        ends.build().toArray(),
                        tags.build().toArray()),
                roots);
    }

    public double length() {
        return IntStream.range(0, mesh.elementCount())
                .mapToDouble(mesh::measure)
                .sum();
    }

    /** Returns the free ends that are not roots. */
    public int[] terminals() {
        Incidence incidence = Incidence.of(mesh);
        return IntStream.range(0, mesh.nodeCount())
                .filter(node ->
                        incidence.count(node) == 1 && Arrays.stream(roots).noneMatch(root -> root == node))
                .toArray();
    }

    /** Returns each node's distance along the lines from the nearest root, or infinity if no root reaches it. */
    public double[] distances() {
        return NodeGraph.of(mesh).distances(mesh, roots, Double.POSITIVE_INFINITY);
    }

    /**
     * Returns, for each given end, the node at a distance up its branch, or the start of the branch if that is nearer.
     */
    int[] upstream(int[] ends, double distance) {
        NodeGraph graph = NodeGraph.of(mesh);
        return Arrays.stream(ends)
                .map(end -> {
                    int last = end;
                    int node = graph.neighbour(graph.start(end));
                    while (graph.degree(node) == 2
                            && mesh.point(node).minus(mesh.point(end)).length() < distance) {
                        int next = graph.neighbour(graph.start(node)) + graph.neighbour(graph.start(node) + 1) - last;
                        last = node;
                        node = next;
                    }
                    return node;
                })
                .toArray();
    }

    private static int[] tags(int count, int tag) {
        return IntStream.generate(() -> tag).limit(count).toArray();
    }

    private static int[] joined(int[] first, int[] second, int offset) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second).map(k -> k + offset))
                .toArray();
    }
}
