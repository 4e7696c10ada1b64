package auricle.partition;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/** Fits the parts of a stored partition to the ranks of a run, by merging parts or by splitting them. */
public final class Regrouping {
    private Regrouping() {}

    /** Collective. Reads only the parts from which this rank gets nodes. */
    public static Part fit(Communicator comm, int parts, IntFunction<Part> stored, IntPredicate isBathTag) {
        int ranks = comm.size();
        if (ranks > parts) {
            return split(comm, parts, stored.apply(group(comm.rank(), ranks, parts)), isBathTag);
        }
        List<Part> own = IntStream.range(first(comm.rank(), parts, ranks), first(comm.rank() + 1, parts, ranks))
                .mapToObj(stored)
                .toList();
        Part merged = own.size() == 1 ? own.getFirst() : merge(own);
        return merged.withOwners(Arrays.stream(merged.owners())
                .map(part -> group(part, parts, ranks))
                .toArray());
    }

    /** Returns the group of an item, in a block distribution of the items over fewer groups. */
    private static int group(int item, int items, int groups) {
        return (int) ((long) item * groups / items);
    }

    private static int first(int group, int items, int groups) {
        return (int) Math.ceilDiv((long) group * items, groups);
    }

    /**
     * All ranks that read one part cut it in the same way. The first of them tells the neighbours their ghosts' owners.
     */
    private static Part split(Communicator comm, int parts, Part part, IntPredicate isBathTag) {
        int ranks = comm.size();
        int index = group(comm.rank(), ranks, parts);
        int firstRank = first(index, ranks, parts);
        int[] owners =
                Partitioner.geometric().owners(part.mesh(), isBathTag, first(index + 1, ranks, parts) - firstRank);
        Arrays.setAll(owners, node -> firstRank + owners[node]);
        int[] ghosts = IntStream.range(0, owners.length)
                .filter(node -> part.owners()[node] != index)
                .toArray();
        LongToIntFunction local = IdIndex.positions(part.nodeIds());
        long[] answers = Queries.request(
                comm,
                Arrays.stream(ghosts)
                        .map(node -> first(part.owners()[node], ranks, parts))
                        .toArray(),
                Arrays.stream(ghosts).mapToLong(node -> part.nodeIds()[node]).toArray(),
                1,
                ids -> Arrays.stream(ids)
                        .map(id -> owners[local.applyAsInt(id)])
                        .toArray());
        for (int k = 0; k < ghosts.length; k++) {
            owners[ghosts[k]] = (int) answers[k];
        }
        return part.withOwners(owners).trimmed(comm.rank());
    }

    private static Part merge(List<Part> parts) {
        IdIndex nodes = new IdIndex(parts.stream().flatMapToLong(part -> Arrays.stream(part.nodeIds())));
        IdIndex elements = new IdIndex(parts.stream().flatMapToLong(part -> Arrays.stream(part.elementIds())));
        int count = elements.ids().length;
        int[] starts = new int[count + 1];
        for (Part part : parts) {
            for (int e = 0; e < part.elementIds().length; e++) {
                starts[elements.of(part.elementIds()[e]) + 1] = part.mesh().cornerCount(e);
            }
        }
        for (int e = 0; e < count; e++) {
            starts[e + 1] += starts[e];
        }
        int[] owners = new int[nodes.ids().length];
        Mesh all = new Mesh(
                new double[3 * owners.length],
                starts,
                new int[starts[count]],
                new int[count],
                new float[parts.stream().anyMatch(part -> part.mesh().hasFibres()) ? 3 * count : 0],
                new float[parts.stream().anyMatch(part -> part.mesh().hasSheets()) ? 3 * count : 0]);
        for (Part part : parts) {
            int[] newIndex = Arrays.stream(part.nodeIds()).mapToInt(nodes::of).toArray();
            for (int node = 0; node < newIndex.length; node++) {
                owners[newIndex[node]] = part.owners()[node];
                part.mesh().point(node).store(all.coordinates(), newIndex[node]);
            }
            for (int e = 0; e < part.elementIds().length; e++) {
                copy(part.mesh(), e, newIndex, all, elements.of(part.elementIds()[e]));
            }
        }
        return new Part(all, nodes.ids(), owners, elements.ids());
    }

    private static void copy(Mesh from, int element, int[] newIndex, Mesh to, int target) {
        for (int corner = 0; corner < from.cornerCount(element); corner++) {
            to.connectivity()[to.starts()[target] + corner] = newIndex[from.node(element, corner)];
        }
        to.tags()[target] = from.tags()[element];
        if (to.hasFibres()) {
            from.fibre(element).store(to.fibres(), target);
        }
        if (to.hasSheets()) {
            from.sheet(element).store(to.sheets(), target);
        }
    }
}
