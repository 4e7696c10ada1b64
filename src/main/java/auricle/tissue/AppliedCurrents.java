package auricle.tissue;

import auricle.fem.Pieces;
import java.util.Arrays;
import java.util.List;

/** The sum of the stimuli that act on a step. */
final class AppliedCurrents {
    private final Stimulus[] stimuli;
    private final Pieces pieces;
    private final double[] intracellular;
    private final double[] total;
    private boolean on;

    AppliedCurrents(Domain domain, List<Stimulus> stimuli) {
        this.stimuli = stimuli.toArray(Stimulus[]::new);
        pieces = domain.pieces();
        intracellular = new double[domain.muscleCount()];
        total = new double[domain.conductingCount()];
    }

    /** Collective. Moves on to the next step, and tells whether a stimulus switches there. */
    boolean advanceTo(int step) {
        boolean switches = false;
        for (Stimulus stimulus : stimuli) {
            switches |= stimulus.actsOn(step) != stimulus.actsOn(step - 1);
        }
        if (switches) {
            load(step);
        }
        return switches;
    }

    /** Collective. Jumps to a step. */
    void load(int step) {
        Arrays.fill(intracellular, 0);
        Arrays.fill(total, 0);
        on = false;
        for (Stimulus stimulus : stimuli) {
            if (stimulus.actsOn(step)) {
                on = true;
                // A transmembrane current has Fe = -Fi, and adds nothing to the total.
                stimulus.addTo(stimulus.transmembrane() ? intracellular : total);
            }
        }
        // What rounding leaves of an imbalance would make the system unsolvable.
        pieces.removeMeans(total, 0);
    }

    boolean isOn() {
        return on;
    }

    /** Fi. */
    double[] intracellular() {
        return intracellular;
    }

    /** Fi + Fe. */
    double[] total() {
        return total;
    }
}
