package auricle.tissue.time;

import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.Matrices;
import auricle.tissue.discrete.MembraneLoad;
import auricle.tissue.discrete.SemiDiscrete;

/**
 * What a scheme integrates: a semi-discrete system with its sources.
 *
 * @param matrices the system's own, or those of a monodomain that stands in for it. They serve set-up only, so a
 *     scheme must not keep this record.
 * @param load a further transmembrane current, beside those of the stimuli and the coupled systems
 * @param loadStiffness the factor by which that load may make diffusion stiffer than the matrices say
 */
record TimeProblem(
        SemiDiscrete system,
        Matrices matrices,
        AppliedCurrents applied,
        CoupledSystems coupled,
        MembraneLoad load,
        double loadStiffness,
        TimeStepping time) {

    /** Collective. Builds an implicit solve, preconditioned for the step h. */
    LinearSystem linearSystem(double h) {
        return new LinearSystem(system, matrices, h, time.solver(), applied);
    }
}
