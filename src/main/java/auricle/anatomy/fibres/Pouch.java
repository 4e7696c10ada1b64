package auricle.anatomy.fibres;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Finds the tip of a closed appendage. */
final class Pouch {
    private static final int CANDIDATES = 8;

    /** The radius of the disc around a tip that is measured, over the root of the chamber's area. */
    private static final double RADIUS = 0.2;

    /** A disc around a tip has less than this share of the area that it would have in a plane. */
    private static final double NARROW = 0.62;

    private Pouch() {}

    /** Of the points that lie furthest from the rims and from each other, the most pointed, if it is a tip at all. */
    static Optional<Landmark> tip(Shell shell, List<Landmark> rims, IntPredicate inChamber) {
        double radius = RADIUS * Math.sqrt(shell.area(inChamber));
        double[] fromRims = shell.distances(Landmark.nodesOf(rims), Double.POSITIVE_INFINITY);
        double[] far = fromRims.clone();
        int[] nodes = shell.nodes(inChamber);
        double narrowest = NARROW * Math.PI * radius * radius;
        Optional<Landmark> tip = Optional.empty();
        for (int k = 0; k < CANDIDATES; k++) {
            int candidate = Shell.least(nodes, node -> -far[node]);
            double[] near = shell.distances(new int[] {candidate}, Math.max(radius, far[candidate]));
            // In a bent pouch the furthest point is on the outer curve, and the tip is the middle of its disc.
            int[] rim = shell.nodes(node -> near[node] >= radius);
            double[] depth = shell.distances(rim, Double.POSITIVE_INFINITY);
            int middle = Shell.least(nodes, node -> -depth[node]);
            double[] around = shell.distances(new int[] {middle}, radius);
            double area = shell.area(node -> around[node] < radius);
            if (fromRims[middle] > radius && area < narrowest) {
                narrowest = area;
                tip = Optional.of(Landmark.at(shell, middle));
            }
            Arrays.setAll(far, node -> Math.min(far[node], near[node]));
        }
        return tip;
    }
}
