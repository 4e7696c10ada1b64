package auricle.measure.maps;

import auricle.monitor.Solution;

/** A step that a test gives to a monitor, which may be changed in place. */
public final class GivenStep implements Solution {
    private final double timeStep;
    private int step;
    private double[] before;
    private double[] after;

    public GivenStep(double timeStep) {
        this.timeStep = timeStep;
    }

    public GivenStep set(int number, double[] previous, double[] present) {
        step = number;
        before = previous;
        after = present;
        return this;
    }

    @Override
    public int step() {
        return step;
    }

    @Override
    public double timeStep() {
        return timeStep;
    }

    @Override
    public double[] voltage() {
        return after;
    }

    @Override
    public double[] previousVoltage() {
        return before;
    }

    @Override
    public double[] potential() {
        return new double[after.length];
    }

    @Override
    public boolean hasFreshPotential() {
        return true;
    }

    @Override
    public <T> T part(Class<T> type) {
        throw new IllegalArgumentException("a given step has no " + type);
    }
}
