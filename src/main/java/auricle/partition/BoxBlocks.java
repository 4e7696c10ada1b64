package auricle.partition;

import auricle.mesh.generate.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Generates a rank's part of a box without the rest of the mesh. The grid is bisected recursively between its planes,
 * where the fewest edges are cut. Myocardium and bath are cut together, so each rank gets a similar fraction of both.
 */
public final class BoxBlocks {
    public static final String NAME = "blocks";

    /** The planes from {@code from} up to {@code to}. */
    private record PlaneRange(long from, long to) {
        long length() {
            return to - from;
        }

        /** Returns the plane that leaves {@code below} of the parts below it. */
        long cut(int below, int parts) {
            return from + Math.round((double) length() * below / parts);
        }
    }

    /**
     * The nodes of a group of ranks. On each axis they lie in a range of the tissue's planes or a range of the bath's.
     */
    private record GridBlock(List<PlaneRange> tissue, List<PlaneRange> bath, int firstRank, int ranks) {
        long planes(int axis) {
            return tissue.get(axis).length() + bath.get(axis).length();
        }

        boolean holds(int axis, long plane) {
            return (tissue.get(axis).from() <= plane && plane < tissue.get(axis).to())
                    || (bath.get(axis).from() <= plane && plane < bath.get(axis).to());
        }

        /**
         * Chooses the axis to cut. A cut through both ranges is two cuts, and separates some myocardium from its bath.
         */
        int axis() {
            int best = 0;
            for (int axis = 1; axis < 3; axis++) {
                best = cutPriority(axis) > cutPriority(best) ? axis : best;
            }
            return best;
        }

        private double cutPriority(int axis) {
            return planes(axis) / (bath.get(axis).length() > 0 ? 3.0 : 1.0);
        }

        /** The upper half takes the planes on both sides of the myocardium's surface. */
        GridBlock half(boolean upper) {
            int axis = axis();
            int lower = ranks / 2;
            PlaneRange t = tissue.get(axis);
            PlaneRange b = bath.get(axis);
            long tissueCut = t.cut(lower, ranks);
            long bathCut = b.cut(ranks - lower, ranks);
            List<PlaneRange> newTissue = new ArrayList<>(tissue);
            List<PlaneRange> newBath = new ArrayList<>(bath);
            newTissue.set(axis, upper ? new PlaneRange(tissueCut, t.to()) : new PlaneRange(t.from(), tissueCut));
            newBath.set(axis, upper ? new PlaneRange(b.from(), bathCut) : new PlaneRange(bathCut, b.to()));
            return new GridBlock(
                    newTissue, newBath, upper ? firstRank + lower : firstRank, upper ? ranks - lower : lower);
        }

        /** Returns the block's planes on an axis and their ghost planes. The axis has {@code limit} planes in all. */
        long[] withGhosts(int axis, long limit) {
            return new IdIndex(Stream.of(tissue.get(axis), bath.get(axis))
                            .filter(range -> range.length() > 0)
                            .flatMapToLong(range ->
                                    LongStream.range(Math.max(0, range.from() - 1), Math.min(limit, range.to() + 1))))
                    .ids();
        }
    }

    private BoxBlocks() {}

    public static Part part(Box box, int rank, int ranks) {
        GridBlock whole = new GridBlock(
                IntStream.range(0, 3)
                        .mapToObj(a -> new PlaneRange(0, box.tissuePlanes(a)))
                        .toList(),
                IntStream.range(0, 3)
                        .mapToObj(a -> new PlaneRange(box.tissuePlanes(a), box.planes(a)))
                        .toList(),
                0,
                ranks);
        GridBlock own = whole;
        while (own.ranks() > 1) {
            own = own.half(rank >= own.firstRank() + own.ranks() / 2);
        }
        long[][] planes = new long[3][];
        for (int axis = 0; axis < 3; axis++) {
            planes[axis] = own.withGhosts(axis, box.planes(axis));
        }
        Box.Portion portion = box.portion(planes);
        int[] owners = new int[portion.nodeIds().length];
        int node = 0;
        for (long i : planes[0]) {
            for (long j : planes[1]) {
                for (long k : planes[2]) {
                    owners[node++] =
                            own.holds(0, i) && own.holds(1, j) && own.holds(2, k) ? rank : owner(whole, i, j, k);
                }
            }
        }
        return new Part(portion.mesh(), portion.nodeIds(), owners, portion.elementIds()).trimmed(rank);
    }

    private static int owner(GridBlock whole, long... node) {
        GridBlock block = whole;
        while (block.ranks() > 1) {
            int axis = block.axis();
            GridBlock lower = block.half(false);
            block = lower.holds(axis, node[axis]) ? lower : block.half(true);
        }
        return block.firstRank();
    }
}
