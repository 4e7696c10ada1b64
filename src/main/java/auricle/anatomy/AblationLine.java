package auricle.anatomy;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import auricle.partition.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An ablation line through given points that follows the myocardium between them, as a catheter is dragged. */
public final class AblationLine {
    /** A segment between two given points is halved at most this often. */
    private static final int SUBDIVISIONS = 6;

    private final Communicator comm;
    private final Part part;
    private final int[] myocardium;
    private final double width;
    private final Bvh path;

    /**
     * Traces the line. This is a collective operation.
     *
     * @param myocardium the nodes of the part that the line may follow
     * @param points at least two
     */
    public AblationLine(Communicator comm, Part part, int[] myocardium, List<Vector3> points, double width) {
        this.comm = comm;
        this.part = part;
        this.myocardium = myocardium;
        this.width = width;
        List<Vector3> line = snapToMyocardium(points);
        for (int level = 0; level < SUBDIVISIONS; level++) {
            line = subdivided(line);
        }
        double[] coordinates = new double[3 * line.size()];
        for (int k = 0; k < line.size(); k++) {
            line.get(k).store(coordinates, k);
        }
        int[] ends = IntStream.range(1, 2 * line.size() - 1).map(k -> k / 2).toArray();
        path = new Bvh(Mesh.uniform(coordinates, 2, ends, new int[line.size() - 1]));
    }

    /** Every element that the line touches counts, however narrow it is, so that it has no gap on a surface. */
    public boolean covers(int element) {
        Mesh mesh = part.mesh();
        Vector3 centre = mesh.centre(element);
        double radius = width / 2;
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            radius = Math.max(
                    radius, mesh.point(mesh.node(element, corner)).minus(centre).length());
        }
        return path.nearest(centre).distance() <= radius;
    }

    private List<Vector3> subdivided(List<Vector3> line) {
        int[] segments = IntStream.range(1, line.size())
                .filter(k -> line.get(k).minus(line.get(k - 1)).length() > width / 2)
                .toArray();
        List<Vector3> middles = snapToMyocardium(Arrays.stream(segments)
                .mapToObj(k -> line.get(k).plus(line.get(k - 1)).times(0.5))
                .toList());
        List<Vector3> finer = new ArrayList<>(line);
        for (int k = segments.length - 1; k >= 0; k--) {
            finer.add(segments[k], middles.get(k));
        }
        return finer;
    }

    /**
     * Moves each point to the nearest myocardial node, if that is over a quarter of the width away. The lowest node
     * number wins a tie.
     */
    private List<Vector3> snapToMyocardium(List<Vector3> points) {
        int count = points.size();
        int[] nearest = points.stream().mapToInt(this::nearestNode).toArray();
        double[] local = new double[count];
        Arrays.setAll(
                local, k -> nearest[k] < 0 ? Double.POSITIVE_INFINITY : squaredDistance(nearest[k], points.get(k)));
        double[] least = local.clone();
        comm.allReduce(Communicator.Reduction.MIN, least, count);

        double[] nodeIds = new double[count];
        Arrays.setAll(
                nodeIds,
                k -> (nearest[k] >= 0 && local[k] == least[k])
                        ? (double) part.nodeIds()[nearest[k]]
                        : Double.POSITIVE_INFINITY);
        comm.allReduce(Communicator.Reduction.MIN, nodeIds, count);

        double[] coordinates = new double[3 * count];
        Arrays.fill(coordinates, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < count; k++) {
            if (nearest[k] >= 0 && (double) part.nodeIds()[nearest[k]] == nodeIds[k]) {
                part.mesh().point(nearest[k]).store(coordinates, k);
            }
        }
        comm.allReduce(Communicator.Reduction.MAX, coordinates, coordinates.length);
        return IntStream.range(0, count)
                .mapToObj(k -> Math.sqrt(least[k]) > width / 4 ? Vector3.at(coordinates, k) : points.get(k))
                .toList();
    }

    private int nearestNode(Vector3 point) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int node : myocardium) {
            double squaredDistance = squaredDistance(node, point);
            if (squaredDistance < least
                    || (squaredDistance == least && part.nodeIds()[node] < part.nodeIds()[nearest])) {
                least = squaredDistance;
                nearest = node;
            }
        }
        return nearest;
    }

    private double squaredDistance(int node, Vector3 point) {
        Vector3 offset = part.mesh().point(node).minus(point);
        return offset.dot(offset);
    }
}
