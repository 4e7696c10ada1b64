package auricle.tissue.discrete;

import auricle.linalg.Csr;
import org.jspecify.annotations.Nullable;

/**
 * The assembled terms of the equations, from which operators and preconditioners are made.
 *
 * @param capacitance the mass matrices, weighted by chi Cm
 * @param relaxation the same, weighted by chi Cm tau_i; null in a parabolic model
 * @param asymmetry the same, weighted by chi Cm (tau_i - tau_e); null if the two times are equal throughout
 * @param intracellular the stiffness matrix Ki
 * @param extracellular the stiffness matrix Ke, with the bath; null in a monodomain
 */
public record Matrices(
        Masses capacitance,
        @Nullable Masses relaxation,
        @Nullable Masses asymmetry,
        Csr intracellular,
        @Nullable Csr extracellular) {

    /** The mass matrix on dV/dt, and the one on the ionic current. They may be the same object. */
    public record Masses(Csr rate, Csr current) {}

    /** Returns the matrices of a parabolic monodomain with the same masses and another stiffness matrix. */
    public Matrices monodomain(Csr stiffness) {
        return new Matrices(capacitance, null, null, stiffness, null);
    }
}
