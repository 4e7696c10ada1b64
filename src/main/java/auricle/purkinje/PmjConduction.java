package auricle.purkinje;

/**
 * How a front passed a junction. A time is NaN if that side was not activated.
 *
 * @param network when its terminal was activated
 * @param myocardium when its myocardium was
 */
public record PmjConduction(Direction direction, double network, double myocardium) {
    public enum Direction {
        ORTHODROMIC,
        ANTIDROMIC,
        /** Each side was reached by a front of its own, or not at all. */
        NONE
    }

    /** NaN if no front passed. */
    public double delay() {
        return direction == Direction.NONE ? Double.NaN : Math.abs(myocardium - network);
    }
}
