package auricle.partition;

import auricle.mesh.generate.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Makes a rank's part of a box, and nothing of the rest. The grid is bisected between its planes, again and again,
 * where the fewest edges are cut. Myocardium and bath are cut together, so each rank gets a like share of both.
 */
public final class BoxBlocks {
    public static final String NAME = "blocks";

    /** The planes from {@code from} up to {@code to}. */
    private record Span(long from, long to) {
        long length() {
            return to - from;
        }

        /** The plane that so many of the parts lie below. */
        long cut(int below, int parts) {
            return from + Math.round((double) length() * below / parts);
        }
    }

    /** The nodes of some ranks. On each axis they lie in a span of the tissue's planes, or in one of the bath's. */
    private record Block(List<Span> tissue, List<Span> bath, int firstRank, int ranks) {
        long planes(int axis) {
            return tissue.get(axis).length() + bath.get(axis).length();
        }

        boolean holds(int axis, long plane) {
            return (tissue.get(axis).from() <= plane && plane < tissue.get(axis).to())
                    || (bath.get(axis).from() <= plane && plane < bath.get(axis).to());
        }

        /** A cut through both spans is two cuts, and parts some myocardium from its bath. */
        int axis() {
            int best = 0;
            for (int axis = 1; axis < 3; axis++) {
                best = worth(axis) > worth(best) ? axis : best;
            }
            return best;
        }

        private double worth(int axis) {
            return planes(axis) / (bath.get(axis).length() > 0 ? 3.0 : 1.0);
        }

        /** The upper half takes the planes on both sides of the myocardium's surface. */
        Block half(boolean upper) {
            int axis = axis();
            int lower = ranks / 2;
            Span t = tissue.get(axis);
            Span b = bath.get(axis);
            long tissueCut = t.cut(lower, ranks);
            long bathCut = b.cut(ranks - lower, ranks);
            List<Span> newTissue = new ArrayList<>(tissue);
            List<Span> newBath = new ArrayList<>(bath);
            newTissue.set(axis, upper ? new Span(tissueCut, t.to()) : new Span(t.from(), tissueCut));
            newBath.set(axis, upper ? new Span(b.from(), bathCut) : new Span(bathCut, b.to()));
            return new Block(newTissue, newBath, upper ? firstRank + lower : firstRank, upper ? ranks - lower : lower);
        }

        /** Its planes on an axis and those beside them, of which there are {@code limit} in all. */
        long[] withGhosts(int axis, long limit) {
            return new IdIndex(Stream.of(tissue.get(axis), bath.get(axis))
                            .filter(span -> span.length() > 0)
                            .flatMapToLong(span ->
                                    LongStream.range(Math.max(0, span.from() - 1), Math.min(limit, span.to() + 1))))
                    .ids();
        }
    }

    private BoxBlocks() {}

    public static Part part(Box box, int rank, int ranks) {
        Block whole = new Block(
                IntStream.range(0, 3)
                        .mapToObj(a -> new Span(0, box.tissuePlanes(a)))
                        .toList(),
                IntStream.range(0, 3)
                        .mapToObj(a -> new Span(box.tissuePlanes(a), box.planes(a)))
                        .toList(),
                0,
                ranks);
        Block own = whole;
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

    private static int owner(Block whole, long... node) {
        Block block = whole;
        while (block.ranks() > 1) {
            int axis = block.axis();
            Block lower = block.half(false);
            block = lower.holds(axis, node[axis]) ? lower : block.half(true);
        }
        return block.firstRank();
    }
}
