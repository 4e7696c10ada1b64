package auricle.tissue.discrete;

import auricle.fem.ConnectedComponents;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Stimulus;
import java.util.Arrays;
import java.util.List;

/** The sum of the stimuli that act on a step: the loads Fi and Fi + Fe, and the Dirichlet values of U. */
public final class AppliedCurrents {
    private final int[] dirichletNodes;
    private final ConnectedComponents components;
    private final double[] intracellular;
    private final double[] total;
    private final double[] potentials;
    private Stimulus[] stimuli;
    private boolean on;
    private boolean drivesPotential;

    /** Collective. */
    public AppliedCurrents(Domain domain, List<Stimulus> stimuli) {
        this.stimuli = stimuli.toArray(Stimulus[]::new);
        dirichletNodes = Stimulus.dirichletNodes(stimuli);
        components = domain.components().groundedAt(dirichletNodes);
        potentials = new double[domain.conductingCount()];
        intracellular = new double[domain.myocardialCount()];
        total = new double[domain.conductingCount()];
    }

    /** Takes other stimuli with the same Dirichlet nodes. They count from the next {@link #load}. */
    public void replace(List<Stimulus> others) {
        stimuli = others.toArray(Stimulus[]::new);
    }

    public boolean switchesAt(int step) {
        for (Stimulus stimulus : stimuli) {
            if (stimulus.switchesAt(step)) {
                return true;
            }
        }
        return false;
    }

    /** Collective. Sums the stimuli that act on a step. The sum holds until one of them switches. */
    public void load(int step) {
        Arrays.fill(intracellular, 0);
        Arrays.fill(total, 0);
        Arrays.fill(potentials, 0);
        on = false;
        drivesPotential = false;
        for (Stimulus stimulus : stimuli) {
            if (stimulus.actsOn(step)) {
                on = true;
                drivesPotential |= stimulus.target() != Stimulus.Target.MEMBRANE;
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
        // A pure Neumann problem has no solution if rounding leaves the currents out of balance.
        components.removeMeans(total, 0);
    }

    public boolean isOn() {
        return on;
    }

    /** Whether a stimulus enters the elliptic equation, as all but transmembrane ones do. */
    public boolean drivesPotential() {
        return drivesPotential;
    }

    /** The load Fi, in uA. */
    public double[] intracellular() {
        return intracellular;
    }

    /** The load Fi + Fe, in uA. */
    double[] total() {
        return total;
    }

    /** The owned nodes of voltage electrodes and grounds. */
    public int[] dirichletNodes() {
        return dirichletNodes;
    }

    /** The potentials by node, of which only those at Dirichlet nodes count. */
    double[] potentials() {
        return potentials;
    }
}
