package auricle.tissue.time;

import auricle.tissue.discrete.State;
import java.util.List;

/** Any number of coupled systems as one. Its loops allocate nothing. */
final class CoupledSystems implements CoupledSystem {
    private final CoupledSystem[] systems;

    CoupledSystems(List<CoupledSystem> systems) {
        this.systems = systems.toArray(CoupledSystem[]::new);
    }

    boolean isEmpty() {
        return systems.length == 0;
    }

    /** Takes one stage against a voltage of the tissue that stays as it is. */
    void solveAgainst(State state, ImexStage stage, double[] voltage) {
        beginStage(state, stage);
        boolean again = true;
        while (again) {
            again = iterate(state, voltage, 0, voltage);
        }
        endStage(state);
    }

    @Override
    public void addTo(State state, double factor, double[] nodal) {
        for (CoupledSystem system : systems) {
            system.addTo(state, factor, nodal);
        }
    }

    @Override
    public void addState(State state, int cellOrder) {
        for (CoupledSystem system : systems) {
            system.addState(state, cellOrder);
        }
    }

    @Override
    public boolean switchesAt(int step) {
        boolean switches = false;
        for (CoupledSystem system : systems) {
            switches |= system.switchesAt(step);
        }
        return switches;
    }

    @Override
    public void stepCells(State state) {
        for (CoupledSystem system : systems) {
            system.stepCells(state);
        }
    }

    @Override
    public void evaluateTrialCurrent(State state) {
        for (CoupledSystem system : systems) {
            system.evaluateTrialCurrent(state);
        }
    }

    @Override
    public void beginStage(State state, ImexStage stage) {
        for (CoupledSystem system : systems) {
            system.beginStage(state, stage);
        }
    }

    @Override
    public boolean iterate(State state, double[] known, double h, double[] rate) {
        boolean again = false;
        for (CoupledSystem system : systems) {
            again |= system.iterate(state, known, h, rate);
        }
        return again;
    }

    @Override
    public void endStage(State state) {
        for (CoupledSystem system : systems) {
            system.endStage(state);
        }
    }

    @Override
    public void accept(State state) {
        for (CoupledSystem system : systems) {
            system.accept(state);
        }
    }

    @Override
    public boolean isQuiescent(State state, double low, double high) {
        boolean quiescent = true;
        for (CoupledSystem system : systems) {
            quiescent &= system.isQuiescent(state, low, high);
        }
        return quiescent;
    }

    @Override
    public void checkFinite(State state) {
        for (CoupledSystem system : systems) {
            system.checkFinite(state);
        }
    }
}
