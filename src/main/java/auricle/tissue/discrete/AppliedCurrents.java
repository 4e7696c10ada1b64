package auricle.tissue.discrete;

import auricle.fem.ConnectedComponents;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Stimulus;
import java.util.Arrays;
import java.util.List;

/** The sum of the stimuli that act on a step, and the partner that adds currents of its own. */
public final class AppliedCurrents {
    private final Stimulus[] stimuli;
    private final CoupledSystem partner;
    private final ConnectedComponents pieces;
    private final double[] intracellular;
    private final double[] total;
    private final double[] potentials;
    private final int[] dirichletNodes;
    private boolean on;
    private boolean outside;

    public AppliedCurrents(Domain domain, List<Stimulus> stimuli, CoupledSystem partner) {
        this.partner = partner;
        this.stimuli = stimuli.toArray(Stimulus[]::new);
        dirichletNodes = Stimulus.dirichletNodes(stimuli);
        pieces = domain.components().groundedAt(dirichletNodes);
        potentials = new double[domain.conductingCount()];
        intracellular = new double[domain.myocardialCount()];
        total = new double[domain.conductingCount()];
    }

    /** Collective. Moves on to the next step, and tells whether a stimulus switches there. */
    public boolean advanceTo(int step) {
        boolean switches = switchesAt(step);
        if (switches) {
            load(step);
        }
        return switches;
    }

    public boolean switchesAt(int step) {
        boolean switches = partner.switchesAt(step);
        for (Stimulus stimulus : stimuli) {
            switches |= stimulus.actsOn(step) != stimulus.actsOn(step - 1);
        }
        return switches;
    }

    /** Collective. Jumps to a step. */
    public void load(int step) {
        Arrays.fill(intracellular, 0);
        Arrays.fill(total, 0);
        Arrays.fill(potentials, 0);
        on = false;
        outside = false;
        for (Stimulus stimulus : stimuli) {
            if (stimulus.actsOn(step)) {
                on = true;
                outside |= stimulus.target() != Stimulus.Target.MEMBRANE;
                switch (stimulus.target()) {
                    case MEMBRANE -> stimulus.addTo(intracellular); // Fe = -Fi adds nothing to the total.
                    case INTRACELLULAR -> {
                        stimulus.addTo(intracellular);
                        stimulus.addTo(total);
                    }
                    case EXTRACELLULAR -> stimulus.addTo(total);
                    case POTENTIAL -> stimulus.addTo(potentials);
                }
            }
        }
        // What rounding leaves of an imbalance would make the system unsolvable.
        pieces.removeMeans(total, 0);
    }

    public CoupledSystem partner() {
        return partner;
    }

    public boolean isOn() {
        return on;
    }

    /** Whether a stimulus drives the potential, as all do but those across the membrane. */
    public boolean actsOutside() {
        return outside;
    }

    /** Fi. */
    double[] intracellular() {
        return intracellular;
    }

    /** Fi + Fe. */
    double[] total() {
        return total;
    }

    /** The owned nodes of voltage electrodes and grounds. */
    public int[] dirichletNodes() {
        return dirichletNodes;
    }

    /** By node; only those that are held count. */
    double[] potentials() {
        return potentials;
    }
}
