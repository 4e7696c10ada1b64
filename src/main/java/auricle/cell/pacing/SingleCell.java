package auricle.cell.pacing;

import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.cell.model.CellVariable;
import auricle.input.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** One cell that obeys dV/dt = stimulus - current, advanced by SBDF2 as in a tissue. It is not thread-safe. */
public final class SingleCell {
    /** The voltage or a state is no longer finite. */
    public static final class BlownUp extends RuntimeException {
        private static final long serialVersionUID = 1;

        BlownUp(String message) {
            super(message);
        }
    }

    private final CellModel model;
    private final double dt;
    private final CellPopulation cell;
    private final double[] voltage = new double[1];
    private final double[] current = new double[1];
    private double previousVoltage;
    private double previousStimulus = Double.NaN;
    private long steps;

    /** Starts from the model's initial values. The step is in ms. */
    public SingleCell(CellModel model, double dt) {
        this.model = model;
        this.dt = dt;
        cell = new CellPopulation(model, 1, 2, dt);
        voltage[0] = model.initialVoltage();
    }

    /** Makes a cell in the same state, whose next step is like a first one. */
    public SingleCell copy() {
        SingleCell copy = new SingleCell(model, dt);
        copy.voltage[0] = voltage[0];
        copy.steps = steps;
        for (int state = 0; state < model.stateNames().size(); state++) {
            copy.cell.setState(state, 0, cell.state(state, 0));
        }
        return copy;
    }

    /** Runs for a time in ms, rounded to whole steps, under a pulse that is timed from now. */
    public void run(Pulse pulse, double time, Runnable afterStep) {
        long count = Math.round(time / dt);
        for (long n = 0; n < count; n++) {
            step(pulse.mean((double) n * dt, (double) (n + 1) * dt));
            afterStep.run();
        }
    }

    /** Runs likewise, and records the voltage at the start and after each step. */
    public VoltageTrace record(Pulse pulse, double time, Runnable afterStep) {
        DoubleStream.Builder values = DoubleStream.builder().add(voltage[0]);
        run(pulse, time, () -> {
            values.add(voltage[0]);
            afterStep.run();
        });
        return new VoltageTrace(values.build().toArray(), dt);
    }

    public CellModel model() {
        return model;
    }

    public double time() {
        return (double) steps * dt;
    }

    public double voltage() {
        return voltage[0];
    }

    /** Returns a reader of the current value of one of the {@link CellModel#variableNames}. */
    public DoubleSupplier variable(String name) {
        CellVariable variable = model.variable(name);
        return () -> variable.value(voltage[0], cell, 0);
    }

    public CellState state() {
        Map<String, Double> states = new LinkedHashMap<>();
        model.stateNames().forEach(name -> states.put(name, cell.state(states.size(), 0)));
        return new CellState(model.name(), voltage[0], states);
    }

    /** BDF2 would lose an order across a switch of the stimulus, so that step is BDF1. */
    void step(double stimulus) {
        double now = voltage[0];
        double previousCurrent = current[0];
        cell.step(voltage, current);
        voltage[0] += Math.abs(stimulus - previousStimulus) <= 0.01 * Math.abs(stimulus)
                ? (now - previousVoltage + 2 * dt * (stimulus - 2 * current[0] + previousCurrent)) / 3
                : dt * (stimulus - current[0]);
        previousVoltage = now;
        previousStimulus = stimulus;
        steps++;
        if (!Double.isFinite(voltage[0])) {
            String variable = cell.firstNonFinite()
                    .map(CellPopulation.NonFinite::variable)
                    .orElse("the voltage");
            throw new BlownUp("The cell blew up at t = " + Numbers.brief(time()) + " ms: " + variable
                    + " is not finite. The time step of " + Numbers.brief(dt) + " ms is a likely cause.");
        }
    }
}
