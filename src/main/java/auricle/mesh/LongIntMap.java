package auricle.mesh;

import java.util.Arrays;

/** An open-addressing hash map from long keys to non-negative ints, at a quarter of the memory of a boxed map. */
public final class LongIntMap {
    public static final int ABSENT = -1;

    private long[] keys = new long[16];
    private int[] values = absent(16);
    private int size;

    /** Returns the key of the edge between two nodes, in either order. */
    public static long edge(int a, int b) {
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }

    public int size() {
        return size;
    }

    public int get(long key) {
        return values[slot(key)];
    }

    public void put(long key, int value) {
        if (3L * size > 2L * keys.length) {
            grow();
        }
        int slot = slot(key);
        size += values[slot] == ABSENT ? 1 : 0;
        keys[slot] = key;
        values[slot] = value;
    }

    private int slot(long key) {
        int mask = keys.length - 1;
        // Fibonacci hashing: the product's top bits depend on all of the key's.
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (values[slot] != ABSENT && keys[slot] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldValues = values;
        keys = new long[Math.multiplyExact(2, keys.length)];
        values = absent(keys.length);
        for (int k = 0; k < oldKeys.length; k++) {
            if (oldValues[k] != ABSENT) {
                int slot = slot(oldKeys[k]);
                keys[slot] = oldKeys[k];
                values[slot] = oldValues[k];
            }
        }
    }

    private static int[] absent(int length) {
        int[] values = new int[length];
        Arrays.fill(values, ABSENT);
        return values;
    }
}
