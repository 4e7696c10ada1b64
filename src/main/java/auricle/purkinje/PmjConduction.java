package auricle.purkinje;

/**
 * The conduction of a wavefront through a PMJ. A time is NaN if that side was not activated.
 *
 * @param network the LAT of the terminal
 * @param myocardium the LAT of the myocardium at the PMJ
 */
public record PmjConduction(Direction direction, double network, double myocardium) {
    public enum Direction {
        ORTHODROMIC,
        ANTIDROMIC,
        /** Each side was activated by a separate wavefront, or not at all. */
        NONE
    }

    /** Returns the delay in ms, or NaN if the PMJ did not conduct. */
    public double delay() {
        return direction == Direction.NONE ? Double.NaN : Math.abs(myocardium - network);
    }
}
