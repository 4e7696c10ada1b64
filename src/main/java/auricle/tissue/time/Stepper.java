package auricle.tissue.time;

import auricle.linalg.Vectors;
import auricle.linalg.krylov.ConvergedReason;
import auricle.linalg.krylov.Convergence;
import auricle.partition.SavedState;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.LinearSystem.Guess;
import auricle.tissue.discrete.Membrane;
import auricle.tissue.discrete.SolverStatistics;
import auricle.tissue.discrete.TimeLevels;
import auricle.tissue.model.Approximations;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Numerics;
import auricle.tissue.model.TimeScheme;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The fields of a tissue, and their advance by a {@link TimeScheme}. Every method that steps is collective. */
final class Stepper {
    private final Numerics numerics;
    private final boolean hyperbolic;
    private final int myocardialCount;
    private final int conductingCount;
    private final Membrane membrane;
    private final AppliedCurrents applied;
    private final Systems systems;
    private final @Nullable LaggedPotential lag;
    private final @Nullable MacroStep stride;
    private final SolverStatistics effort;
    private final BiConsumer<ConvergedReason, Convergence> check;
    private final TimeLevels voltage;
    private final TimeLevels current;

    /** Q and dI/dt, which are empty in a parabolic model. */
    private final TimeLevels rate;

    private final TimeLevels currentRate;
    private final double[] potential;

    /** At the middle of the last two steps of Heun-CN. */
    private final TimeLevels middlePotential;

    private boolean freshPotential = true;

    /** The check sees how each solve has ended. */
    Stepper(
            Domain domain,
            Numerics numerics,
            Approximations approximations,
            Membrane membrane,
            AppliedCurrents applied,
            Systems systems,
            SolverStatistics effort,
            BiConsumer<ConvergedReason, Convergence> check) {
        this.numerics = numerics;
        this.membrane = membrane;
        this.applied = applied;
        this.systems = systems;
        lag = systems.lag();
        int longest = approximations.longestSteps();
        stride = longest > 1 ? new MacroStep(domain, numerics.step(), longest) : null;
        this.effort = effort;
        this.check = check;
        hyperbolic = domain.isHyperbolic();
        myocardialCount = domain.myocardialCount();
        conductingCount = numerics.bidomain() ? domain.conductingCount() : 0;
        voltage = new TimeLevels(domain.subdomain().ownedCount());
        current = new TimeLevels(myocardialCount);
        rate = new TimeLevels(hyperbolic ? myocardialCount : 0);
        currentRate = new TimeLevels(hyperbolic ? myocardialCount : 0);
        potential = new double[domain.subdomain().ownedCount()];
        middlePotential = new TimeLevels(numerics.scheme() == TimeScheme.HEUN_CN ? conductingCount : 0);
    }

    void start() {
        findPotential();
        if (lag != null) {
            lag.update(0, voltage.now(), potential);
        }
    }

    /** Takes the step of this number. The potential is fresh after one that is observed. */
    void step(int step, boolean observed) {
        boolean continues = !applied.advanceTo(step) && step > 0;
        boolean lags = lag != null && !applied.actsOutside();
        if (lags && !continues) {
            updateLag(step, false);
        }
        current.swap();
        currentRate.swap();
        long began = System.nanoTime();
        membrane.step(voltage.now(), rate.now(), current.now(), currentRate.now(), true);
        effort.addCells(System.nanoTime() - began);

        freshPotential = false;
        if (stride != null && stride.isQuiescent() && continues && !applied.isOn()) {
            subcycle(stride, observed || applied.switchesAt(step + 1));
        } else {
            advance(
                    step,
                    lags ? systems.usual() : systems.full(),
                    continues && (stride == null || stride.lastLength() == 0));
        }
        if (lags && (stride == null || stride.taken() == 0)) {
            updateLag(step + 1, observed);
        } else if (lag != null && !lags) {
            lag.expire();
        }
        effort.endStep();
    }

    boolean hasFreshPotential() {
        return freshPotential;
    }

    TimeLevels voltage() {
        return voltage;
    }

    double[] current() {
        return current.now();
    }

    double[] potential() {
        return potential;
    }

    void save(SavedState.Writer saved) {
        fields().forEach((name, values) -> saved.nodal(name, node -> node < values.length ? values[node] : 0));
        if (lag != null) {
            lag.save(saved);
        }
        if (stride != null) {
            stride.save(saved);
        }
        if (lag != null || stride != null) {
            saved.numbers("phi_e_is_fresh", freshPotential ? 1 : 0);
        }
    }

    void restore(SavedState.Reader saved) {
        fields().forEach((name, values) -> restore(saved, name, values));
        if (lag != null) {
            lag.restore(saved);
        }
        if (stride != null) {
            stride.restore(saved);
        }
        freshPotential = (lag == null && stride == null) || saved.numbers("phi_e_is_fresh")[0] != 0;
    }

    /** Fills an array that may be padded, or end before the owned nodes do. */
    static void restore(SavedState.Reader saved, String name, double[] values) {
        double[] nodal = saved.nodal(name);
        System.arraycopy(nodal, 0, values, 0, Math.min(nodal.length, values.length));
    }

    /** All that the scheme's next step reads, by name. */
    private Map<String, double[]> fields() {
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

    /** Finds the potential that belongs to the voltage, as if the relaxation times were equal. */
    private void findPotential() {
        LinearSystem full = systems.full();
        full.prepare(0, Guess.LAST);
        check.accept(full.solve(voltage.now(), rate.now(), current.now(), currentRate.now()), full.convergence());
        takePotential(full, potential);
    }

    /** A solve that is made only to be observed does not act on the voltage. */
    private void updateLag(int step, boolean observed) {
        if (lag == null || !(observed || lag.isDue(step))) {
            return;
        }
        long began = System.nanoTime();
        findPotential();
        effort.addIterations(systems.full().convergence().iterations());
        if (lag.isDue(step)) {
            lag.update(step, voltage.now(), potential);
        }
        effort.addLinear(System.nanoTime() - began);
    }

    /** A step within a stride, which ends there if it must, or if a cell has sped up. */
    private void subcycle(MacroStep open, boolean ends) {
        long began = System.nanoTime();
        open.advance(voltage, current.now());
        voltage.swap();
        boolean closes = ends || open.isFull();
        if (!closes) {
            open.watch(voltage);
        }
        if (closes || !open.isQuiescent()) {
            LinearSystem linear = open.isShort() ? systems.usual() : systems.longest();
            linear.prepare(open.taken() * numerics.step(), open.guess());
            solve(linear, open.start(), rate.now(), open.meanCurrent(voltage.now()), currentRate.now());
            open.end(linear.solution(), voltage.now());
            takePotential(linear, potential);
            open.watch(voltage);
        }
        effort.addLinear(System.nanoTime() - began);
    }

    /** An ordinary step. It continues unless it is the first, or follows a stimulus's switch or a stride. */
    private void advance(int step, LinearSystem linear, boolean continues) {
        if (numerics.scheme() == TimeScheme.HEUN_CN) {
            heun(linear, continues);
        } else {
            backward(step, linear, continues);
        }
        voltage.swap();
        rate.swap();
        if (stride != null) {
            stride.follow(voltage, current.now());
        }
    }

    private void backward(int step, LinearSystem linear, boolean continues) {
        long began = System.nanoTime();
        boolean second = continues && numerics.scheme() == TimeScheme.BDF2;
        double h = second ? numerics.implicitStep() : numerics.step();
        double[] next = voltage.extrapolate(second ? 1.0 / 3 : 0);
        linear.prepare(h, continues ? Guess.EXTRAPOLATED : Guess.NONE);
        double[] knownRate = rate.extrapolate(second ? 1.0 / 3 : 0);
        double[] ionic = second ? current.extrapolate(1) : current.now();
        double[] ionicRate = second ? currentRate.extrapolate(1) : currentRate.now();
        double[] solution = linear.solution();
        applied.partner().begin(step, second);
        do {
            solve(linear, next, knownRate, ionic, ionicRate);
        } while (applied.partner().revises(next, h, solution));
        for (int node = 0; node < myocardialCount; node++) {
            next[node] += h * solution[node];
        }
        System.arraycopy(solution, 0, rate.before(), 0, rate.before().length);
        takePotential(linear, potential);
        effort.addLinear(System.nanoTime() - began);
    }

    private void heun(LinearSystem linear, boolean continues) {
        crankNicolson(linear, current.now(), currentRate.now(), continues ? Guess.EXTRAPOLATED : Guess.NONE);
        long began = System.nanoTime();
        membrane.step(voltage.before(), rate.before(), current.before(), currentRate.before(), false);
        effort.addCells(System.nanoTime() - began);
        crankNicolson(linear, current.extrapolate(-0.5), currentRate.extrapolate(-0.5), Guess.LAST);

        middlePotential.swap();
        takePotential(linear, middlePotential.now());
        if (freshPotential) {
            System.arraycopy(middlePotential.extrapolate(continues ? 0.5 : 0), 0, potential, 0, conductingCount);
        }
    }

    /** Leaves V and Q at the end of the step in their older levels. */
    private void crankNicolson(LinearSystem linear, double[] ionic, double[] ionicRate, Guess guess) {
        long began = System.nanoTime();
        linear.prepare(numerics.implicitStep(), guess);
        solve(linear, voltage.now(), rate.now(), ionic, ionicRate);
        double[] middle = linear.solution();
        double[] next = voltage.extrapolate(0);
        for (int node = 0; node < myocardialCount; node++) {
            next[node] += numerics.step() * middle[node];
        }
        Vectors.axpby(2, middle, -1, rate.extrapolate(0));
        effort.addLinear(System.nanoTime() - began);
    }

    private void takePotential(LinearSystem linear, double[] target) {
        if (linear.hasPotential()) {
            linear.copyPotential(target, conductingCount);
            freshPotential = true;
        }
    }

    private void solve(
            LinearSystem linear, double[] knownVoltage, double[] knownRate, double[] ionic, double[] ionicRate) {
        check.accept(linear.solve(knownVoltage, knownRate, ionic, ionicRate), linear.convergence());
        effort.addIterations(linear.convergence().iterations());
    }
}
