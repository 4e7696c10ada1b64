package auricle.simulation.setup;

import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.partition.Part;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Queries about the whole distributed mesh. Every method is collective. */
public final class MeshQueries {
    /** The number of elements that match a test, and the lowest input index among them. */
    record Count(long number, long first) {}

    private static final int MAX_LISTED = 20;

    private final Communicator comm;
    private final Part part;
    private final long[] tags;

    MeshQueries(Communicator comm, Part part) {
        this.comm = comm;
        this.part = part;
        tags = tags(element -> true);
    }

    Count elements(IntPredicate kind) {
        long number = 0;
        long first = Long.MAX_VALUE;
        for (int element = 0; element < part.mesh().elementCount(); element++) {
            if (owns(element) && kind.test(element)) {
                number++;
                first = Math.min(first, part.elementIds()[element]);
            }
        }
        return new Count(comm.total(number), (long) comm.min((double) first));
    }

    /** Returns the distinct tags of the matching elements, in ascending order. */
    public long[] tags(IntPredicate kind) {
        Mesh mesh = part.mesh();
        // Neighbours mostly share their tag, so few tags reach the stream.
        LongStream.Builder found = LongStream.builder();
        long last = Long.MIN_VALUE;
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (mesh.tags()[element] != last && kind.test(element)) {
                last = mesh.tags()[element];
                found.add(last);
            }
        }
        return comm.union(found.build().distinct().toArray());
    }

    long lastNode() {
        return (long) comm.max((double) Arrays.stream(part.nodeIds()).max().orElse(-1));
    }

    boolean hasTag(int tag) {
        return Arrays.binarySearch(tags, tag) >= 0;
    }

    void requireTags(Collection<Integer> wanted, SourceLocation location) {
        for (int tag : wanted.stream().sorted().toList()) {
            if (!hasTag(tag)) {
                throw new BadInputException(
                        location,
                        "the mesh has no element with tag " + tag,
                        "Use one of its tags: " + list(tags) + ".");
            }
        }
    }

    /** Tests whether this rank owns an element. Of the ranks that hold an element, exactly one owns it. */
    boolean owns(int element) {
        return part.owners()[part.mesh().node(element, 0)] == comm.rank();
    }

    static String list(long[] tags) {
        return Arrays.stream(tags).limit(MAX_LISTED).mapToObj(Long::toString).collect(Collectors.joining(", "))
                + (tags.length > MAX_LISTED ? " and " + (tags.length - MAX_LISTED) + " more" : "");
    }
}
