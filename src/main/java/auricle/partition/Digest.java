package auricle.partition;

import auricle.comm.Communicator;

/** A checksum of numbered values, which depends on neither their order nor the ranks that hold them. */
public final class Digest {
    private static final long HALF = 0xFFFF_FFFFL;

    private long sum;

    public void add(long index, double value) {
        sum += mix(mix(index + 1) ^ Double.doubleToLongBits(value));
    }

    /** Collective. Returns the checksum of all ranks' values, cut to 52 bits so that a double holds it exactly. */
    public double total(Communicator comm) {
        return (double) ((comm.total(sum & HALF) + (comm.total(sum >>> 32) << 32)) >>> 12);
    }

    /** Applies the finaliser of SplitMix64. */
    public static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
