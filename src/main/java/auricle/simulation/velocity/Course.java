package auricle.simulation.velocity;

/**
 * Where a wave is started and timed on a strip, in elements from its beginning.
 *
 * @param excited the end of the part that starts at the peak voltage
 * @param patience in ms; a wave that activates no node for so long has blocked
 */
record Course(double excited, double from, double to, double length, double patience) {
    /** The lengths of strip that are cut, from the shortest to the longest in these steps. */
    private static final int SHORTEST = 24;

    private static final int STEP = 8;
    static final int LONGEST = 40;

    /** A strip is long enough if this much of it is timed. */
    private static final double TIMED = 12;

    /** The length of strip that suits a wave. */
    static int lengthFor(double rate, double rise) {
        int length = SHORTEST;
        while (length < LONGEST && within(length, rate, rise).timed() < TIMED) {
            length += STEP;
        }
        return length;
    }

    /**
     * The shortest course that lets a wave settle, on a strip of a given length.
     *
     * @param rate the expected velocity, in elements per ms
     * @param rise the duration of the wavefront, in ms
     */
    static Course within(double length, double rate, double rise) {
        double width = rate * rise;
        double excited = Math.max(2.5, 3 * width);
        return new Course(
                excited,
                excited + Math.max(2.5, 4 * width),
                length - Math.max(2.5, 2.5 * width),
                length,
                patience(rate, rise));
    }

    /** A course with room to spare, for a cable, which can have any length. */
    static Course ample(double rate, double rise) {
        double unit = Math.ceil(Math.max(1, rate * rise));
        return new Course(4.25 * unit, 11.75 * unit, 22.25 * unit, 26 * unit, patience(rate, rise));
    }

    double timed() {
        return to - from;
    }

    /** Whether the timed part is long enough to give a velocity. */
    boolean isUsable() {
        return timed() >= Math.max(5, length / 5);
    }

    private static double patience(double rate, double rise) {
        return 12 * Math.max(rise, 1 / rate);
    }
}
