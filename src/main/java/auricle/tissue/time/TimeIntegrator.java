package auricle.tissue.time;

import auricle.monitor.Monitor;
import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.MembraneLoad;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Stimulus;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one time loop. It advances any {@link State} of a domain with a scheme, and shows each step to a monitor. Time is
 * counted in whole steps. Every method is collective.
 */
public final class TimeIntegrator {
    private final TimeStepping time;
    private final SemiDiscrete system;
    private final CoupledSystems coupled;
    private AppliedCurrents applied;
    private Stepper stepper;

    /** The trajectory and the step for which the stimuli were last loaded. */
    private @Nullable Object loadedTrajectory;

    private int loadedStep;

    private TimeIntegrator(TimeStepping time, SemiDiscrete system, List<Stimulus> stimuli, CoupledSystems coupled) {
        this.time = time;
        this.system = system;
        this.coupled = coupled;
        applied = new AppliedCurrents(system.domain(), stimuli);
        stepper = buildStepper();
    }

    /** Builds the scheme's operators and preconditioners. */
    public static TimeIntegrator of(
            TimeStepping time, SemiDiscrete system, List<Stimulus> stimuli, List<CoupledSystem> coupledSystems) {
        boolean lags = time.potentialSteps() != TimeStepping.COUPLED;
        boolean parabolicOnly = lags || time.macroSteps() > 1 || time.scheme().isExplicit();
        if ((lags && !system.isBidomain())
                || (system.isHyperbolic() && parabolicOnly)
                || (time.scheme().isExplicit() && !system.hasLumpedCapacitance())) {
            throw new IllegalArgumentException(time + " does not apply to this model");
        }
        return new TimeIntegrator(time, system, stimuli, new CoupledSystems(coupledSystems));
    }

    /** The system's initial state, with room for the scheme's history and with the coupled systems' parts. */
    public State initialState() {
        State state = system.initialState(time.step(), stepper.cellOrder(), time.cells());
        stepper.addHistory(state);
        coupled.addState(state, stepper.cellOrder());
        return state;
    }

    /**
     * Takes other stimuli, as if they had been given from t = 0. The preconditioners are kept unless the Dirichlet nodes
     * change.
     */
    public void replaceStimuli(List<Stimulus> stimuli) {
        if (system.domain().comm().any(!Arrays.equals(Stimulus.dirichletNodes(stimuli), applied.dirichletNodes()))) {
            applied = new AppliedCurrents(system.domain(), stimuli);
            stepper = buildStepper();
        } else {
            applied.replace(stimuli);
        }
        loadedTrajectory = null;
    }

    /** Steps until the state has taken {@code end} steps, or until the monitor stops the run. */
    public void advance(State state, int end, Monitor monitor) {
        start(state);
        monitor.record(state);
        while (state.step() < end && !monitor.stopsRun()) {
            int next = state.step() + 1;
            step(state, next == end || monitor.needsAllFieldsAt(next));
            monitor.afterStep(state);
            monitor.record(state);
        }
        checkFinite(state);
    }

    /** Stops the run if a cell's state is not finite, in the tissue or in a coupled system. */
    public void checkFinite(State state) {
        state.checkFinite();
        coupled.checkFinite(state);
    }

    /** A description of the scheme's operators or preconditioners, in lines. */
    public List<String> describe() {
        return stepper.describe();
    }

    /** Completes the initial values with the potential that belongs to them. It leaves a started state as it is. */
    public void start(State state) {
        if (!state.isStarted()) {
            if (system.isBidomain()) {
                applied.load(-1);
                loadedTrajectory = null;
                stepper.linearSystem().orElseThrow().solvePotential(state, LinearSystem.Guess.LAST);
            }
            stepper.start(state);
            state.start();
        }
    }

    /** Takes one step of a started state. After a step that is observed, no approximation holds any field. */
    public void step(State state, boolean observed) {
        int step = state.step();
        boolean switches = applied.switchesAt(step);
        if (switches || !state.trajectory().equals(loadedTrajectory) || step != loadedStep + 1) {
            applied.load(step);
        }
        loadedTrajectory = state.trajectory();
        loadedStep = step;
        state.setPotentialFresh(false);
        stepper.step(state, !switches && !coupled.switchesAt(step) && !state.isAtDiscontinuity(), observed);
        state.endStep();
    }

    private Stepper buildStepper() {
        TimeProblem problem = new TimeProblem(system, system.matrices(), applied, coupled, MembraneLoad.NONE, 1, time);
        boolean lags = system.isBidomain()
                && (time.potentialSteps() != TimeStepping.COUPLED
                        || time.scheme().isExplicit());
        Stepper built = lags ? new LaggedPotential(problem, this::withMacroSteps) : withMacroSteps(problem);
        system.endAssembly();
        return built;
    }

    private Stepper withMacroSteps(TimeProblem problem) {
        Stepper scheme = time.scheme().stepper(problem);
        return time.macroSteps() > 1 ? new MacroStep(problem, scheme) : scheme;
    }
}
