package auricle.monitor;

/** Events at equal intervals from t = 0 to the end, each at the step nearest its time, and at most one a step. */
public final class OutputSchedule {
    /** This is above the rounding error of a ratio of times, and far below anything meant. */
    private static final double SLACK = 1e-6;

    private final double stepsPerEvent;
    private final long count;

    /** An interval of 0 gives no events. */
    public OutputSchedule(double every, double timeStep, int steps) {
        stepsPerEvent = Math.max(1, every / timeStep);
        count = every == 0 ? 0 : 1 + (long) ((steps + SLACK) / stepsPerEvent);
    }

    public long count() {
        return count;
    }

    public boolean includes(int step) {
        long nearest = Math.round(step / stepsPerEvent);
        return nearest < count && Math.round(nearest * stepsPerEvent + SLACK) == step;
    }
}
