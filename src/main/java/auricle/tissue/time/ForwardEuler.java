package auricle.tissue.time;

import auricle.linalg.Vectors;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.ExplicitOperator;
import auricle.tissue.discrete.MembraneLoad;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.discrete.TimeLevels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The explicit scheme: forward Euler for diffusion and the ionic current, with Rush-Larsen gates. It is of first order,
 * and an ordinary step has no linear solve and no reduction. The voltage is stepped in single precision, and the state
 * gets a copy. Coupled systems take an Euler stage against the voltage at the start of the step.
 */
final class ForwardEuler implements Stepper {
    /** In mV. A voltage beyond this has run away, and will soon overflow. */
    private static final double RUNAWAY = 1e6;

    private final SemiDiscrete system;
    private final AppliedCurrents applied;
    private final CoupledSystems coupled;
    private final MembraneLoad load;
    private final ExplicitOperator operator;
    private final ImexStage stage;
    private final int count;

    /** Workspace for the load, which is empty if there is none. */
    private final double[] loads;

    private float[] voltage;
    private float[] next;

    /** The trajectory and the step whose voltage the floats hold. */
    private @Nullable Object heldTrajectory;

    private int heldStep;

    ForwardEuler(TimeProblem problem) {
        system = problem.system();
        applied = problem.applied();
        coupled = problem.coupled();
        load = coupled.plus(problem.load());
        double dt = problem.time().step();
        operator = new ExplicitOperator(system.domain(), problem.matrices(), dt, problem.loadStiffness());
        stage = ImexStage.euler(dt);
        count = system.domain().myocardialCount();
        loads = new double[coupled.isEmpty() && problem.load().equals(MembraneLoad.NONE) ? 0 : count];
        voltage = Vectors.floats(system.domain().subdomain().ownedCount());
        next = new float[voltage.length];
    }

    @Override
    public int cellOrder() {
        return 1;
    }

    @Override
    public void step(State state, boolean smooth, boolean observed) {
        TimeLevels levels = state.voltageUnknowns();
        if (!state.trajectory().equals(heldTrajectory) || state.step() != heldStep) {
            Vectors.narrow(levels.present(), voltage, count);
        }
        float[] current = system.stepCells(state, voltage);
        coupled.stepCells(state);
        long began = System.nanoTime();
        operator.begin(voltage, current, next);
        if (applied.isOn()) {
            operator.addLoad(applied.intracellular(), next);
        }
        coupled.solveAgainst(state, stage, levels.present());
        if (loads.length > 0) {
            Arrays.fill(loads, 0);
            load.addTo(state, 1, loads);
            operator.addLoad(loads, next);
        }
        operator.end(voltage, next);
        if (!(Vectors.sumOfSquares(next) < RUNAWAY * (RUNAWAY + count))) {
            // Only this rank knows, as there is no reduction. The transport ends the others.
            Vectors.widen(current, state.current().present(), count);
            throw state.blowUpOnThisRank();
        }
        coupled.accept(state);
        accept(state);
        state.statistics().addLinearTime(System.nanoTime() - began);
    }

    @Override
    public List<String> describe() {
        return List.of(operator.describe());
    }

    private void accept(State state) {
        float[] last = voltage;
        voltage = next;
        next = last;
        Vectors.widen(voltage, state.voltageUnknowns().spare(), count);
        state.voltageUnknowns().swap();
        heldTrajectory = state.trajectory();
        heldStep = state.step() + 1;
    }
}
