package auricle.anatomy.fibres;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Bvh;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bachmann's bundle: a band across the front wall, from below the right superior vein to the appendage.
 *
 * @param start the node at its septal end
 * @param width in mm
 * @param potential harmonic, 0 at the start and 1 at the end
 */
record BachmannBundle(int start, int end, double width, int[] nodes, double[] potential) {
    /** Over the root of the atrium's area. */
    private static final double WIDTH = 0.11;

    /** The start is this far from the vein to the appendage, and from there this far down to the valve. */
    private static final double ACROSS = 0.15;

    private static final double DOWN = 0.2;

    /**
     * @param vein the nodes of the right superior vein
     * @param goal those of the appendage, or of the left superior vein if there is none
     */
    static BachmannBundle of(
            AtrialSurface shell,
            Landmarks landmarks,
            int[] vein,
            int[] goal,
            LandmarkOverrides choices,
            SourceLocation place) {
        LandmarkSpec first = choices.bundleStart();
        LandmarkSpec last = choices.bundleEnd();
        int[] from = first != null
                ? landmarks.locate(first).nodes()
                : along(shell, along(shell, vein, goal, ACROSS), landmarks.mitral.nodes(), DOWN);
        Vector3[] path = shell.path(from, last != null ? landmarks.locate(last).nodes() : goal);
        int[] spine = Arrays.stream(path).mapToInt(shell::nodeAt).toArray();
        int start = spine[0];
        int end = spine[spine.length - 1];
        if (start == end) {
            throw new BadInputException(
                    place, "Bachmann's bundle would have no length", "Set --bundle-start and --bundle-end apart.");
        }
        double width = choices.bundleWidth().orElse(WIDTH * Math.sqrt(shell.area(landmarks::isLeft)));
        // The straight distance gives an even edge; that along the wall keeps the band off the walls that face it.
        double[] reach = shell.distances(spine, width);
        Bvh line = new Bvh(polyline(path));
        int[] nodes = shell.nodes(node ->
                reach[node] < width && line.nearest(shell.mesh.point(node)).distance() < width / 2);
        return new BachmannBundle(start, end, width, nodes, shell.laplace.between(new int[] {start}, new int[] {end}));
    }

    private static int[] along(AtrialSurface shell, int[] from, int[] to, double share) {
        Vector3[] path = shell.path(from, to);
        return new int[] {shell.nodeAt(path[(int) Math.round(share * (path.length - 1))])};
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
