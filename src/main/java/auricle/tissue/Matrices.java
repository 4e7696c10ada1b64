package auricle.tissue;

import auricle.linalg.Csr;
import org.jspecify.annotations.Nullable;

/**
 * The assembled terms of the equations, from which the operator and its preconditioner are made.
 *
 * @param rateMass chi Cm M, on dV/dt
 * @param currentMass chi Cm M, on the ionic current
 * @param extracellular null in a monodomain
 */
record Matrices(
        Csr rateMass,
        Csr currentMass,
        Csr intracellular,
        @Nullable Csr extracellular) {
    static Matrices assemble(Domain domain, Numerics numerics) {
        Numerics.Mass mass = numerics.mass();
        Csr rateMass = domain.capacitance(mass.lumpsRate());
        return new Matrices(
                rateMass,
                mass.lumpsRate() == mass.lumpsCurrents() ? rateMass : domain.capacitance(mass.lumpsCurrents()),
                domain.intracellular(),
                numerics.bidomain() ? domain.extracellular() : null);
    }
}
