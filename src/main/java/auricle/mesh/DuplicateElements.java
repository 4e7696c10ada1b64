package auricle.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/** Finds the elements that have the nodes of another, in any order. */
public final class DuplicateElements {
    private DuplicateElements() {}

    /**
     * Marks the duplicates among the elements that pass the test. Of equal ones, that with the least number is kept.
     */
    public static BitSet of(Mesh mesh, IntPredicate among, IntToLongFunction number) {
        // Equal elements have the same lowest node, so only the few around each are compared.
        int[] ends = new int[mesh.nodeCount() + 1];
        for (int element = 0; element < mesh.elementCount(); element++) {
            ends[lowest(mesh, element) + 1] += among.test(element) ? 1 : 0;
        }
        int largestBucket = Arrays.stream(ends).max().orElseThrow();
        Arrays.parallelPrefix(ends, Integer::sum);
        int[] elements = new int[ends[mesh.nodeCount()]];
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (among.test(element)) {
                elements[ends[lowest(mesh, element)]++] = element;
            }
        }
        BitSet duplicates = new BitSet();
        long[] keys = new long[largestBucket];
        for (int node = 0, start = 0; node < mesh.nodeCount(); start = ends[node++]) {
            int count = ends[node] - start;
            for (int k = 0; k < count; k++) {
                keys[k] = (long) hash(mesh, elements[start + k]) << 32 | elements[start + k];
            }
            Arrays.sort(keys, 0, count);
            mark(mesh, keys, count, number, duplicates);
        }
        return duplicates;
    }

    /** Moves one of each set of equal elements to the front of the sorted keys, and marks the rest. */
    private static void mark(Mesh mesh, long[] keys, int count, IntToLongFunction number, BitSet duplicates) {
        int distinct = 0;
        for (int k = 0; k < count; k++) {
            int element = (int) keys[k];
            int match = distinct - 1;
            while (match >= 0 && keys[match] >> 32 == keys[k] >> 32 && !same(mesh, (int) keys[match], element)) {
                match--;
            }
            if (match < 0 || keys[match] >> 32 != keys[k] >> 32) {
                keys[distinct++] = keys[k];
            } else if (number.applyAsLong(element) < number.applyAsLong((int) keys[match])) {
                duplicates.set((int) keys[match]);
                keys[match] = keys[k];
            } else {
                duplicates.set(element);
            }
        }
    }

    private static int lowest(Mesh mesh, int element) {
        int lowest = Integer.MAX_VALUE;
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            lowest = Math.min(lowest, mesh.node(element, corner));
        }
        return lowest;
    }

    /** The hash does not depend on the order of the corners. */
    private static int hash(Mesh mesh, int element) {
        long sum = 0;
        for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
            long z = (mesh.node(element, corner) + 1L) * 0x9E3779B97F4A7C15L;
            sum += (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        }
        return (int) (sum >>> 32);
    }

    private static boolean same(Mesh mesh, int a, int b) {
        return Arrays.equals(sorted(mesh, a), sorted(mesh, b));
    }

    private static int[] sorted(Mesh mesh, int element) {
        int[] nodes = Arrays.copyOfRange(mesh.connectivity(), mesh.starts()[element], mesh.starts()[element + 1]);
        Arrays.sort(nodes);
        return nodes;
    }
}
