package auricle.tissue;

import auricle.linalg.Vectors;
import auricle.linalg.krylov.Reason;
import auricle.tissue.LinearStep.Guess;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The fields of a tissue, and their advance by a {@link TimeScheme}. Every method that steps is collective. */
final class Stepper {
    private final Numerics numerics;
    private final boolean hyperbolic;
    private final int muscleCount;
    private final int conductingCount;
    private final Membrane membrane;
    private final LinearStep linear;
    private final Effort effort;
    private final Consumer<Reason> check;
    private final Levels voltage;
    private final Levels current;

    /** Q and dI/dt, which are empty in a parabolic model. */
    private final Levels rate;

    private final Levels currentRate;
    private final double[] potential;

    /** At the middle of the last two steps of Heun-CN. */
    private final Levels middlePotential;

    /** The check sees how each solve has ended. */
    Stepper(
            Domain domain,
            Numerics numerics,
            Membrane membrane,
            LinearStep linear,
            Effort effort,
            Consumer<Reason> check) {
        this.numerics = numerics;
        this.membrane = membrane;
        this.linear = linear;
        this.effort = effort;
        this.check = check;
        hyperbolic = domain.isHyperbolic();
        muscleCount = domain.muscleCount();
        conductingCount = numerics.bidomain() ? domain.conductingCount() : 0;
        voltage = new Levels(domain.subdomain().ownedCount());
        current = new Levels(muscleCount);
        rate = new Levels(hyperbolic ? muscleCount : 0);
        currentRate = new Levels(hyperbolic ? muscleCount : 0);
        potential = new double[domain.subdomain().ownedCount()];
        middlePotential = new Levels(numerics.scheme() == TimeScheme.HEUN_CN ? conductingCount : 0);
    }

    /** Finds the potential that belongs to the voltage, as if the relaxation times were equal. */
    void start() {
        linear.prepare(0, Guess.NONE);
        check.accept(linear.solve(voltage.now(), rate.now(), current.now(), currentRate.now()));
        linear.copyPotential(potential, conductingCount);
    }

    /** A step continues unless it is the first, or a stimulus has just switched. */
    void step(boolean continues) {
        current.swap();
        currentRate.swap();
        long began = System.nanoTime();
        membrane.step(voltage.now(), rate.now(), current.now(), currentRate.now(), true);
        effort.addCells(System.nanoTime() - began);
        if (numerics.scheme() == TimeScheme.HEUN_CN) {
            heun(continues);
        } else {
            backward(continues);
        }
        voltage.swap();
        rate.swap();
        effort.endStep();
    }

    Levels voltage() {
        return voltage;
    }

    double[] current() {
        return current.now();
    }

    double[] potential() {
        return potential;
    }

    /** All that the next step reads, by name. */
    Map<String, double[]> fields() {
        Map<String, double[]> fields = new TreeMap<>(
                Map.of("Vm", voltage.now(), "Vm_before", voltage.before(), "I_ion", current.now(), "phi_e", potential));
        if (hyperbolic) {
            fields.putAll(Map.of("Q", rate.now(), "Q_before", rate.before(), "I_ion_rate", currentRate.now()));
        }
        if (numerics.scheme() == TimeScheme.HEUN_CN) {
            fields.put("phi_e_middle", middlePotential.now());
        }
        return fields;
    }

    private void backward(boolean continues) {
        long began = System.nanoTime();
        boolean second = continues && numerics.scheme() == TimeScheme.BDF2;
        double h = second ? numerics.implicitStep() : numerics.step();
        double[] next = voltage.extrapolate(second ? 1.0 / 3 : 0);
        linear.prepare(h, continues ? Guess.EXTRAPOLATED : Guess.NONE);
        solve(
                next,
                rate.extrapolate(second ? 1.0 / 3 : 0),
                second ? current.extrapolate(1) : current.now(),
                second ? currentRate.extrapolate(1) : currentRate.now());
        double[] solution = linear.solution();
        for (int node = 0; node < muscleCount; node++) {
            next[node] += h * solution[node];
        }
        System.arraycopy(solution, 0, rate.before(), 0, rate.before().length);
        linear.copyPotential(potential, conductingCount);
        effort.addLinear(System.nanoTime() - began);
    }

    private void heun(boolean continues) {
        crankNicolson(current.now(), currentRate.now(), continues ? Guess.EXTRAPOLATED : Guess.NONE);
        long began = System.nanoTime();
        membrane.step(voltage.before(), rate.before(), current.before(), currentRate.before(), false);
        effort.addCells(System.nanoTime() - began);
        crankNicolson(current.extrapolate(-0.5), currentRate.extrapolate(-0.5), Guess.LAST);

        middlePotential.swap();
        linear.copyPotential(middlePotential.now(), conductingCount);
        System.arraycopy(middlePotential.extrapolate(continues ? 0.5 : 0), 0, potential, 0, conductingCount);
    }

    /** Leaves V and Q at the end of the step in their older levels. */
    private void crankNicolson(double[] ionic, double[] ionicRate, Guess guess) {
        long began = System.nanoTime();
        linear.prepare(numerics.implicitStep(), guess);
        solve(voltage.now(), rate.now(), ionic, ionicRate);
        double[] middle = linear.solution();
        double[] next = voltage.extrapolate(0);
        for (int node = 0; node < muscleCount; node++) {
            next[node] += numerics.step() * middle[node];
        }
        Vectors.axpby(2, middle, -1, rate.extrapolate(0));
        effort.addLinear(System.nanoTime() - began);
    }

    private void solve(double[] knownVoltage, double[] knownRate, double[] ionic, double[] ionicRate) {
        check.accept(linear.solve(knownVoltage, knownRate, ionic, ionicRate));
        effort.addIterations(linear.convergence().iterations());
    }
}
