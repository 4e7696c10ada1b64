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

/** A line through given points that follows the myocardium between them, as a catheter is dragged. */
public final class AblationLine {
    /** A stretch between two given points is halved at most this often. */
    private static final int HALVINGS = 6;

    private final Communicator comm;
    private final Part part;
    private final int[] myocardium;
    private final double width;
    private final Bvh path;

    /**
     * Collective.
     *
     * @param myocardium the nodes of the part that the line may follow
     * @param points at least two
     */
    public AblationLine(Communicator comm, Part part, int[] myocardium, List<Vector3> points, double width) {
        this.comm = comm;
        this.part = part;
        this.myocardium = myocardium;
        this.width = width;
        List<Vector3> line = onMyocardium(points);
        for (int level = 0; level < HALVINGS; level++) {
            line = halved(line);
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
        double reach = width / 2;
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            reach = Math.max(
                    reach, mesh.point(mesh.node(element, corner)).minus(centre).length());
        }
        return path.nearest(centre).distance() <= reach;
    }

    private List<Vector3> halved(List<Vector3> line) {
        int[] stretches = IntStream.range(1, line.size())
                .filter(k -> line.get(k).minus(line.get(k - 1)).length() > width / 2)
                .toArray();
        List<Vector3> middles = onMyocardium(Arrays.stream(stretches)
                .mapToObj(k -> line.get(k).plus(line.get(k - 1)).times(0.5))
                .toList());
        List<Vector3> finer = new ArrayList<>(line);
        for (int k = stretches.length - 1; k >= 0; k--) {
            finer.add(stretches[k], middles.get(k));
        }
        return finer;
    }

    /** Each point, or the myocardium's nearest node if that is over a quarter of the width away. The lowest number wins a tie. */
    private List<Vector3> onMyocardium(List<Vector3> points) {
        int count = points.size();
        int[] nearest = points.stream().mapToInt(this::nearestNode).toArray();
        double[] own = new double[count];
        Arrays.setAll(own, k -> nearest[k] < 0 ? Double.POSITIVE_INFINITY : square(nearest[k], points.get(k)));
        double[] least = own.clone();
        comm.allReduce(Communicator.Reduction.MIN, least, count);

        double[] numbers = new double[count];
        Arrays.setAll(
                numbers,
                k -> (nearest[k] >= 0 && own[k] == least[k])
                        ? (double) part.nodeIds()[nearest[k]]
                        : Double.POSITIVE_INFINITY);
        comm.allReduce(Communicator.Reduction.MIN, numbers, count);

        double[] coordinates = new double[3 * count];
        Arrays.fill(coordinates, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < count; k++) {
            if (nearest[k] >= 0 && (double) part.nodeIds()[nearest[k]] == numbers[k]) {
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
            double square = square(node, point);
            if (square < least || (square == least && part.nodeIds()[node] < part.nodeIds()[nearest])) {
                least = square;
                nearest = node;
            }
        }
        return nearest;
    }

    private double square(int node, Vector3 point) {
        Vector3 offset = part.mesh().point(node).minus(point);
        return offset.dot(offset);
    }
}
