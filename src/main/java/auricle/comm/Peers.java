package auricle.comm;

/**
 * The neighbour ranks on one side of a {@link Channel}. The values of {@code ranks[p]} lie in its buffer from {@code
 * starts[p]} up to {@code starts[p + 1]}. The ranks ascend, and may include the rank itself.
 */
public record Peers(int[] ranks, int[] starts) {
    public int length() {
        return starts[ranks.length];
    }

    /** Returns the number of values of {@code ranks[p]}. */
    public int length(int p) {
        return starts[p + 1] - starts[p];
    }
}
