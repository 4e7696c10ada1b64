package auricle.measure.phase;

import auricle.mesh.Vector3;
import auricle.partition.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Follows the singularities of a whole surface from sample to sample, and counts them. */
public final class Tracks {
    /** Opposite singularities within this many edge lengths are discretisation noise, and cancel. */
    private static final double CANCELLATION_EDGES = 4;

    /**
     * A tip moves at most this fast, in mm/ms. It slides along a line of block with the waveback, which can far outrun
     * a wavefront.
     */
    private static final double MAX_TIP_SPEED = 10;

    private static final Comparator<PhaseSingularity> BY_POSITION = Comparator.<PhaseSingularity>comparingDouble(
                    point -> point.at().x())
            .thenComparingDouble(point -> point.at().y())
            .thenComparingDouble(point -> point.at().z())
            .thenComparingInt(PhaseSingularity::sign);

    /**
     * A track counts after this many ms. A ripple in an upstroke, or a wavefront that grazes a waveback, makes
     * shorter-lived singularities.
     */
    private static final double MIN_LIFETIME = 5;

    private record Pair(double distance, int first, int second) {}

    private final double cancellationRadius;
    private final double searchRadius;
    private List<PhaseSingularity> present = List.of();
    private double[] births = new double[0];

    /** These are the track numbers, with 0 for a singularity that is too young to count. */
    private int[] numbers = new int[0];

    private int lastTrack;
    private int maxCount;

    /** Creates a tracker for a typical edge length and a time between samples. */
    public Tracks(double edge, double interval) {
        cancellationRadius = CANCELLATION_EDGES * edge;
        searchRadius = 2 * cancellationRadius + MAX_TIP_SPEED * Math.min(1, interval) + Math.max(0, interval - 1);
    }

    /** Takes the next sample, in any order. Returns the singularities that count, by track number from 1. */
    public SortedMap<Integer, PhaseSingularity> follow(double time, List<PhaseSingularity> found) {
        List<PhaseSingularity> all = found.stream().sorted(BY_POSITION).toList();
        int[] opposites = match(all, all, cancellationRadius, (a, b) -> a.sign() > b.sign() && a.isOnSideOf(b));
        BitSet cancelled = new BitSet();
        for (int k = 0; k < opposites.length; k++) {
            if (opposites[k] >= 0) {
                cancelled.set(k);
                cancelled.set(opposites[k]);
            }
        }
        List<PhaseSingularity> next = IntStream.range(0, all.size())
                .filter(k -> !cancelled.get(k))
                .mapToObj(all::get)
                .toList();
        int[] earlier = match(next, present, searchRadius, (a, b) -> a.sign() == b.sign());
        int[] nextNumbers = new int[next.size()];
        double[] nextBirths = new double[next.size()];
        SortedMap<Integer, PhaseSingularity> tracks = new TreeMap<>();
        for (int k = 0; k < nextNumbers.length; k++) {
            nextBirths[k] = earlier[k] < 0 ? time : births[earlier[k]];
            if (time - nextBirths[k] > MIN_LIFETIME - 1e-9) {
                nextNumbers[k] = numbers[earlier[k]] == 0 ? ++lastTrack : numbers[earlier[k]];
                tracks.put(nextNumbers[k], next.get(k));
            }
        }
        present = next;
        numbers = nextNumbers;
        births = nextBirths;
        maxCount = Math.max(maxCount, count());
        return tracks;
    }

    /** Returns the number of tracks at the last sample. */
    public int count() {
        return (int) Arrays.stream(numbers).filter(number -> number > 0).count();
    }

    /** Returns the maximum number of tracks at any one sample. */
    public int maxCount() {
        return maxCount;
    }

    public void save(SavedState.Writer saved) {
        saved.numbers("tracks/counts", lastTrack, maxCount);
        saved.numbers("tracks/numbers", Arrays.stream(numbers).asDoubleStream().toArray());
        saved.numbers("tracks/births", births);
        saved.numbers(
                "tracks/points",
                present.stream().flatMapToDouble(PhaseSingularity::numbers).toArray());
    }

    /** Collective. */
    public void restore(SavedState.Reader saved) {
        double[] counts = saved.numbers("tracks/counts");
        lastTrack = (int) counts[0];
        maxCount = (int) counts[1];
        numbers = Arrays.stream(saved.numbers("tracks/numbers"))
                .mapToInt(number -> (int) number)
                .toArray();
        births = saved.numbers("tracks/births");
        double[] points = saved.numbers("tracks/points");
        present = IntStream.range(0, numbers.length)
                .mapToObj(k -> PhaseSingularity.of(points, k * PhaseSingularity.WIDTH))
                .toList();
    }

    /**
     * Matches two lists greedily, closest pairs first. Returns each first entry's index in the second list, or -1. Both
     * lists are sorted by x.
     */
    private static int[] match(
            List<PhaseSingularity> first,
            List<PhaseSingularity> second,
            double searchRadius,
            BiPredicate<PhaseSingularity, PhaseSingularity> fit) {
        List<Pair> pairs = new ArrayList<>();
        int from = 0;
        for (int i = 0; i < first.size(); i++) {
            Vector3 at = first.get(i).at();
            while (from < second.size() && second.get(from).at().x() < at.x() - searchRadius) {
                from++;
            }
            for (int j = from; j < second.size() && second.get(j).at().x() <= at.x() + searchRadius; j++) {
                double distance = second.get(j).at().minus(at).length();
                if (distance <= searchRadius && fit.test(first.get(i), second.get(j))) {
                    pairs.add(new Pair(distance, i, j));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::distance));
        int[] partners = new int[first.size()];
        Arrays.fill(partners, -1);
        BitSet taken = new BitSet();
        for (Pair pair : pairs) {
            if (partners[pair.first()] < 0 && !taken.get(pair.second())) {
                partners[pair.first()] = pair.second();
                taken.set(pair.second());
            }
        }
        return partners;
    }
}
