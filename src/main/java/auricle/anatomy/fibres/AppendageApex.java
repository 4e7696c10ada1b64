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

    /** The radius of the geodesic disc around a tip is relative to the square root of the chamber's area. */
    private static final double RADIUS = 0.2;

    /** A disc around a tip has less than this fraction of the area that it would have in a plane. */
    private static final double MAX_AREA_FRACTION = 0.62;

    private AppendageApex() {}

    /**
     * Takes candidates by farthest-point sampling from the rims, and returns the most pointed, if it is a tip at all.
     */
    static Optional<Landmark> tip(AtrialSurface atrium, List<Landmark> rims, IntPredicate inChamber) {
        double radius = RADIUS * Math.sqrt(atrium.area(inChamber));
        double[] fromRims = atrium.geodesicDistances(Landmark.nodesOf(rims), Double.POSITIVE_INFINITY);
        double[] far = fromRims.clone();
        int[] nodes = atrium.nodes(inChamber);
        double narrowest = MAX_AREA_FRACTION * Math.PI * radius * radius;
        Optional<Landmark> tip = Optional.empty();
        for (int k = 0; k < CANDIDATES; k++) {
            int candidate = AtrialSurface.argMin(nodes, node -> -far[node]);
            double[] near = atrium.geodesicDistances(new int[] {candidate}, Math.max(radius, far[candidate]));
            int[] outside = atrium.nodes(node -> near[node] >= radius);
            double[] depth = atrium.geodesicDistances(outside, Double.POSITIVE_INFINITY);
            int middle = AtrialSurface.argMin(nodes, node -> -depth[node]);
            double area = discArea(atrium, middle, radius);
            if (fromRims[middle] > radius && area < narrowest) {
                narrowest = area;
                tip = Optional.of(Landmark.at(atrium, middle));
            }
            Arrays.setAll(far, node -> Math.min(far[node], near[node]));
        }
        return tip.map(found -> Landmark.at(atrium, apex(atrium, found.nodes()[0], radius)));
    }

    /** In a bent appendage the furthest point is on the outer curve. The apex is the most pointed one near it. */
    private static int apex(AtrialSurface atrium, int furthest, double radius) {
        int apex = furthest;
        for (double reach : new double[] {0.75 * radius, 0.25 * radius}) {
            double[] near = atrium.geodesicDistances(new int[] {apex}, reach);
            int[] disc = atrium.nodes(node -> near[node] < reach);
            int[] samples = IntStream.range(0, SAMPLES)
                    .map(k -> disc[k * disc.length / SAMPLES])
                    .toArray();
            apex = AtrialSurface.argMin(samples, node -> discArea(atrium, node, radius / 2));
        }
        return apex;
    }

    private static double discArea(AtrialSurface atrium, int centre, double radius) {
        double[] around = atrium.geodesicDistances(new int[] {centre}, radius);
        return atrium.area(node -> around[node] < radius);
    }
}
