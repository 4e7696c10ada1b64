package auricle.simulation.velocity;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Digest;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A spatial hash of the elements of one kind that a rank owns, by their centres. */
final class ElementGrid {
    private static final int ELEMENTS_PER_BUCKET = 16;

    private final Mesh mesh;
    private final double cell;
    private final int[] starts;
    private final int[] elements;

    /** The cell is the edge of a cube of the grid, in mm. */
    ElementGrid(Domain domain, ElementKind kind, double cell) {
        mesh = domain.subdomain().part().mesh();
        this.cell = cell;
        int[] owned = IntStream.range(0, mesh.elementCount())
                .filter(element -> kind.includes(domain, element) && ElementSizes.owns(domain, element))
                .toArray();
        starts = new int[owned.length / ELEMENTS_PER_BUCKET + 2];
        int[] buckets = new int[owned.length];
        for (int k = 0; k < owned.length; k++) {
            Vector3 centre = mesh.centre(owned[k]);
            buckets[k] = bucket(index(centre.x()), index(centre.y()), index(centre.z()));
            starts[buckets[k] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        int[] next = starts.clone();
        elements = new int[owned.length];
        for (int k = 0; k < owned.length; k++) {
            elements[next[buckets[k]]++] = owned[k];
        }
    }

    /** All of its elements. The array is shared. */
    int[] elements() {
        return elements;
    }

    /** Visits once each element whose centre lies in a ball. */
    void forEachWithin(Vector3 centre, double radius, IntConsumer action) {
        BitSet buckets = bucketsAround(centre, radius);
        for (int bucket = buckets.nextSetBit(0); bucket >= 0; bucket = buckets.nextSetBit(bucket + 1)) {
            for (int k = starts[bucket]; k < starts[bucket + 1]; k++) {
                Vector3 offset = mesh.centre(elements[k]).minus(centre);
                if (offset.dot(offset) < radius * radius) {
                    action.accept(elements[k]);
                }
            }
        }
    }

    private BitSet bucketsAround(Vector3 centre, double radius) {
        BitSet buckets = new BitSet();
        if (Math.pow(2 * radius / cell, 3) > starts.length) {
            buckets.set(0, starts.length - 1);
            return buckets;
        }
        for (long x = index(centre.x() - radius); x <= index(centre.x() + radius); x++) {
            for (long y = index(centre.y() - radius); y <= index(centre.y() + radius); y++) {
                for (long z = index(centre.z() - radius); z <= index(centre.z() + radius); z++) {
                    buckets.set(bucket(x, y, z));
                }
            }
        }
        return buckets;
    }

    private long index(double coordinate) {
        return (long) Math.floor(coordinate / cell);
    }

    private int bucket(long x, long y, long z) {
        return Math.floorMod(Digest.mix((x << 42) + (y << 21) + z), starts.length - 1);
    }
}
