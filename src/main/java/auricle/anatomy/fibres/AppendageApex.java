package auricle.anatomy.fibres;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the tip of a closed appendage. */
final class AppendageApex {
    private static final int CANDIDATES = 8;
    private static final int SAMPLES = 48;

    /** The radius of the disc around a tip that is measured, over the root of the chamber's area. */
    private static final double RADIUS = 0.2;

    /** A disc around a tip has less than this share of the area that it would have in a plane. */
    private static final double NARROW = 0.62;

    private AppendageApex() {}

    /** Of the points that lie furthest from the rims and from each other, the most pointed, if it is a tip at all. */
    static Optional<Landmark> tip(AtrialSurface shell, List<Landmark> rims, IntPredicate inChamber) {
        double radius = RADIUS * Math.sqrt(shell.area(inChamber));
        double[] fromRims = shell.distances(Landmark.nodesOf(rims), Double.POSITIVE_INFINITY);
        double[] far = fromRims.clone();
        int[] nodes = shell.nodes(inChamber);
        double narrowest = NARROW * Math.PI * radius * radius;
        Optional<Landmark> tip = Optional.empty();
        for (int k = 0; k < CANDIDATES; k++) {
            int candidate = AtrialSurface.least(nodes, node -> -far[node]);
            double[] near = shell.distances(new int[] {candidate}, Math.max(radius, far[candidate]));
            int[] rim = shell.nodes(node -> near[node] >= radius);
            double[] depth = shell.distances(rim, Double.POSITIVE_INFINITY);
            int middle = AtrialSurface.least(nodes, node -> -depth[node]);
            double area = discArea(shell, middle, radius);
            if (fromRims[middle] > radius && area < narrowest) {
                narrowest = area;
                tip = Optional.of(Landmark.at(shell, middle));
            }
            Arrays.setAll(far, node -> Math.min(far[node], near[node]));
        }
        return tip.map(found -> Landmark.at(shell, apex(shell, found.nodes()[0], radius)));
    }

    /** In a bent pouch the furthest point is on the outer curve. The apex is the most pointed one near it. */
    private static int apex(AtrialSurface shell, int furthest, double radius) {
        int apex = furthest;
        for (double reach : new double[] {0.75 * radius, 0.25 * radius}) {
            double[] near = shell.distances(new int[] {apex}, reach);
            int[] disc = shell.nodes(node -> near[node] < reach);
            int[] samples = IntStream.range(0, SAMPLES)
                    .map(k -> disc[k * disc.length / SAMPLES])
                    .toArray();
            apex = AtrialSurface.least(samples, node -> discArea(shell, node, radius / 2));
        }
        return apex;
    }

    private static double discArea(AtrialSurface shell, int centre, double radius) {
        double[] around = shell.distances(new int[] {centre}, radius);
        return shell.area(node -> around[node] < radius);
    }
}
