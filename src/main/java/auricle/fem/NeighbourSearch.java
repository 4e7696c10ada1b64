package auricle.fem;

import auricle.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the elements near each of many points, in one pass over a mesh. */
public final class NeighbourSearch {
    /** The uniform grid has about this many cells at most along the longest axis of the points' bounding box. */
    private static final int MAX_CELLS = 100;

    private final double[] points;
    private final double radius;
    private final double[] origin = new double[3];
    private final int[] counts = new int[3];
    private final double cellSize;

    /** Each grid cell lists the points whose search box overlaps it. */
    private final Map<Integer, List<Integer>> cells = new HashMap<>();

    private final BitSet occupied = new BitSet();

    private NeighbourSearch(double[] points, double radius) {
        this.points = points;
        this.radius = radius;
        double[] spans = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int a = axis;
            DoubleSummaryStatistics range = IntStream.range(0, points.length / 3)
                    .mapToDouble(point -> points[3 * point + a])
                    .summaryStatistics();
            origin[axis] = range.getMin() - radius;
            spans[axis] = range.getMax() + radius - origin[axis];
        }
        cellSize = Math.max(radius, Arrays.stream(spans).max().orElseThrow() / MAX_CELLS);
        Arrays.setAll(counts, axis -> 1 + (int) (spans[axis] / cellSize));
        for (int k = 0; k < points.length / 3; k++) {
            int point = k;
            double[] box = new double[6];
            Arrays.setAll(box, i -> points[3 * point + i % 3] + (i < 3 ? -radius : radius));
            visit(
                    box,
                    cell -> cells.computeIfAbsent(cell, _ -> new ArrayList<>()).add(point));
        }
        cells.keySet().forEach(occupied::set);
    }

    /** Returns, for each point, the chosen elements whose bounding box comes within the radius of it on every axis. */
    public static int[][] of(Mesh mesh, IntPredicate chosen, double[] points, double radius) {
        return points.length == 0 ? new int[0][] : new NeighbourSearch(points, radius).search(mesh, chosen);
    }

    private int[][] search(Mesh mesh, IntPredicate chosen) {
        IntStream.Builder[] found = new IntStream.Builder[points.length / 3];
        Arrays.setAll(found, _ -> IntStream.builder());
        double[] box = new double[6];
        for (int k = 0; k < mesh.elementCount(); k++) {
            int element = k;
            if (chosen.test(element)) {
                bound(mesh, element, box);
                visit(box, cell -> {
                    if (occupied.get(cell)) {
                        for (int point : cells.getOrDefault(cell, List.of())) {
                            if (reaches(point, box)) {
                                found[point].add(element);
                            }
                        }
                    }
                });
            }
        }
        return Arrays.stream(found)
                .map(list -> withoutRepeats(list.build().toArray()))
                .toArray(int[][]::new);
    }

    private static int[] withoutRepeats(int[] sorted) {
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .map(k -> sorted[k])
                .toArray();
    }

    private static void bound(Mesh mesh, int element, double[] box) {
        Arrays.fill(box, 0, 3, Double.POSITIVE_INFINITY);
        Arrays.fill(box, 3, 6, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < 3 * mesh.cornerCount(element); k++) {
            double x = mesh.coordinate(mesh.node(element, k / 3), k % 3);
            box[k % 3] = Math.min(box[k % 3], x);
            box[3 + k % 3] = Math.max(box[3 + k % 3], x);
        }
    }

    private boolean reaches(int point, double[] box) {
        for (int axis = 0; axis < 3; axis++) {
            if (points[3 * point + axis] < box[axis] - radius || points[3 * point + axis] > box[3 + axis] + radius) {
                return false;
            }
        }
        return true;
    }

    /** Visits the grid cells that overlap a box, which is given as its minimum corner and then its maximum corner. */
    private void visit(double[] box, IntConsumer visitor) {
        for (int i = first(box, 0); i <= last(box, 0); i++) {
            for (int j = first(box, 1); j <= last(box, 1); j++) {
                for (int k = first(box, 2); k <= last(box, 2); k++) {
                    visitor.accept((i * counts[1] + j) * counts[2] + k);
                }
            }
        }
    }

    private int first(double[] box, int axis) {
        return Math.max(0, (int) ((box[axis] - origin[axis]) / cellSize));
    }

    private int last(double[] box, int axis) {
        return Math.min(counts[axis] - 1, (int) Math.floor((box[3 + axis] - origin[axis]) / cellSize));
    }
}
