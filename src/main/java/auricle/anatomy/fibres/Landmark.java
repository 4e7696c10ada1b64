package auricle.anatomy.fibres;

import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.List;

/**
 * The rim of an opening, or one node of the wall.
 *
 * @param number the opening's number from 1, or 0 for a node
 */
record Landmark(int number, int[] nodes, Vector3 centre, double perimeter) {
    static Landmark at(AtrialSurface atrium, int node) {
        return new Landmark(0, new int[] {node}, atrium.mesh.point(node), 0);
    }

    boolean isSame(Landmark other) {
        return nodes[0] == other.nodes[0];
    }

    double distanceTo(Vector3 point) {
        return centre.minus(point).length();
    }

    static int[] nodesOf(List<Landmark> landmarks) {
        return landmarks.stream()
                .flatMapToInt(landmark -> Arrays.stream(landmark.nodes))
                .toArray();
    }

    static Vector3 centreOf(List<Landmark> landmarks) {
        return landmarks.stream()
                .map(Landmark::centre)
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / landmarks.size());
    }

    @Override
    public String toString() {
        return (number > 0 ? "opening " + number + " at " : "the wall at ") + AtrialFibres.text(centre);
    }
}
