package auricle.anatomy.fibres;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bachmann's bundle: a band across the anterior wall, from below the right superior vein to the appendage.
 *
 * @param start the node at its septal end
 * @param width in mm
 * @param potential harmonic, 0 at the start and 1 at the end
 */
record BachmannBundle(int start, int end, double width, int[] nodes, double[] potential) {
    /** The default width is relative to the square root of the atrium's area. */
    private static final double WIDTH = 0.11;

    /**
     * The start lies these fractions along two geodesics: from the vein to the appendage, and from there to the valve.
     */
    private static final double ACROSS = 0.15;

    private static final double DOWN = 0.2;

    /**
     * @param vein the nodes of the right superior vein
     * @param goal the nodes of the appendage, or of the left superior vein if there is none
     */
    static BachmannBundle of(
            AtrialSurface atrium,
            Landmarks landmarks,
            int[] vein,
            int[] goal,
            LandmarkOverrides overrides,
            SourceLocation location) {
        LandmarkSpec first = overrides.bundleStart();
        LandmarkSpec last = overrides.bundleEnd();
        int[] from = first != null
                ? landmarks.locate(first).nodes()
                : nodeAlong(atrium, nodeAlong(atrium, vein, goal, ACROSS), landmarks.mitral.nodes(), DOWN);
        Vector3[] path =
                atrium.geodesic(from, last != null ? landmarks.locate(last).nodes() : goal);
        int[] centreline = Arrays.stream(path).mapToInt(atrium::nodeAt).toArray();
        int start = centreline[0];
        int end = centreline[centreline.length - 1];
        if (start == end) {
            throw new BadInputException(
                    location, "Bachmann's bundle would have no length", "Set --bundle-start and --bundle-end apart.");
        }
        double width = overrides.bundleWidth().orElse(WIDTH * Math.sqrt(atrium.area(landmarks::isLeft)));
        // The Euclidean distance gives a smooth edge, and the geodesic one keeps the band off the walls that face it.
        double[] geodesic = atrium.geodesicDistances(centreline, width);
        Bvh line = new Bvh(polyline(path));
        int[] nodes = atrium.nodes(node ->
                geodesic[node] < width && line.nearest(atrium.mesh.point(node)).distance() < width / 2);
        return new BachmannBundle(start, end, width, nodes, atrium.laplace.between(new int[] {start}, new int[] {end}));
    }

    private static int[] nodeAlong(AtrialSurface atrium, int[] from, int[] to, double fraction) {
        Vector3[] path = atrium.geodesic(from, to);
        return new int[] {atrium.nodeAt(path[(int) Math.round(fraction * (path.length - 1))])};
    }

    private static Mesh polyline(Vector3[] path) {
        double[] coordinates = new double[3 * path.length];
        for (int k = 0; k < path.length; k++) {
            path[k].store(coordinates, k);
        }
        int[] corners =
                IntStream.range(0, 2 * path.length - 2).map(k -> (k + 1) / 2).toArray();
        return Mesh.uniform(coordinates, 2, corners, new int[path.length - 1]);
    }
}
