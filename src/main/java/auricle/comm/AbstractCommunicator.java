package auricle.comm;

/** The base of every communicator. It holds the rank and the size, and reduces scalars without allocating. */
public abstract class AbstractCommunicator implements Communicator {
    private final int rank;
    private final int size;
    private final double[] scalar = new double[1];

    protected AbstractCommunicator(int rank, int size) {
        this.rank = rank;
        this.size = size;
    }

    @Override
    public final int rank() {
        return rank;
    }

    @Override
    public final int size() {
        return size;
    }

    @Override
    public final double sum(double value) {
        return reduceScalar(Reduction.SUM, value);
    }

    @Override
    public final double min(double value) {
        return reduceScalar(Reduction.MIN, value);
    }

    @Override
    public final double max(double value) {
        return reduceScalar(Reduction.MAX, value);
    }

    /** Reduces {@code others} into {@code values}. Swapping the two gives the same bits, and a NaN always survives. */
    protected static void combine(Reduction reduction, double[] values, double[] others, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = switch (reduction) {
                case SUM -> values[i] + others[i];
                case MIN -> Math.min(values[i], others[i]);
                case MAX -> Math.max(values[i], others[i]);
            };
        }
    }

    private double reduceScalar(Reduction reduction, double value) {
        scalar[0] = value;
        allReduce(reduction, scalar, 1);
        return scalar[0];
    }
}
