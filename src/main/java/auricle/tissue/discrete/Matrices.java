package auricle.tissue.discrete;

import auricle.linalg.Csr;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material.Myocardium;
import auricle.tissue.model.Numerics;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The assembled terms of the equations, from which the operator and its preconditioner are made.
 *
 * @param capacitance weighted by chi Cm
 * @param relaxation weighted by chi Cm tau_i; null in a parabolic model
 * @param asymmetry weighted by chi Cm (tau_i - tau_e); null if the two are equal throughout
 * @param extracellular null in a monodomain
 */
public record Matrices(
        Masses capacitance,
        @Nullable Masses relaxation,
        @Nullable Masses asymmetry,
        Csr intracellular,
        @Nullable Csr extracellular) {
    /** The mass matrix on dV/dt, and that on the ionic current, which may be the same. */
    public record Masses(Csr rate, Csr current) {
        static Masses assemble(Domain domain, Numerics.Mass mass, ToDoubleFunction<Myocardium> weight) {
            Csr rate = domain.capacitance(weight, mass.lumpsRate());
            return new Masses(
                    rate,
                    mass.lumpsRate() == mass.lumpsCurrents() ? rate : domain.capacitance(weight, mass.lumpsCurrents()));
        }
    }

    public static Matrices assemble(Domain domain, Numerics numerics) {
        Numerics.Mass mass = numerics.mass();
        ToDoubleFunction<Myocardium> difference =
                myocardium -> myocardium.relaxation().intracellular()
                        - myocardium.relaxation().extracellular();
        boolean asymmetric = numerics.bidomain()
                && domain.myocardia().anyMatch(myocardium -> difference.applyAsDouble(myocardium) != 0);
        return new Matrices(
                Masses.assemble(domain, mass, myocardium -> 1),
                domain.isHyperbolic()
                        ? Masses.assemble(
                                domain,
                                mass,
                                myocardium -> myocardium.relaxation().intracellular())
                        : null,
                asymmetric ? Masses.assemble(domain, mass, difference) : null,
                domain.intracellular(myocardium -> 1),
                numerics.bidomain() ? domain.extracellular() : null);
    }
}
