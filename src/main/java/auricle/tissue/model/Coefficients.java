package auricle.tissue.model;

import auricle.mesh.Conductivity;
import auricle.tissue.model.Material.Myocardium;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The coefficients of the bidomain equations, which are all that assembly reads of the materials. Those of the membrane
 * are 0 outside the myocardium. They do not affect the numbering of the nodes, so a state can go on under other ones.
 *
 * @param surfaceToVolume chi, in 1/mm
 * @param capacitance Cm, in uF/mm^2
 * @param intracellular in mS/mm; in a monodomain, the effective conductivity
 * @param extracellular in mS/mm, in the bath too
 * @param intracellularRelaxation tau_i, in ms
 * @param extracellularRelaxation tau_e, in ms
 */
public record Coefficients(
        Coefficient surfaceToVolume,
        Coefficient capacitance,
        TensorCoefficient intracellular,
        TensorCoefficient extracellular,
        Coefficient intracellularRelaxation,
        Coefficient extracellularRelaxation) {
    private static final Conductivity INSULATOR = Conductivity.isotropic(0);

    /** Each element gets the constants of its material. */
    public static Coefficients of(Domain domain) {
        return new Coefficients(
                ofMyocardium(domain, Myocardium::surfaceToVolume),
                ofMyocardium(domain, Myocardium::capacitance),
                tensor(domain, material -> material instanceof Myocardium tissue ? tissue.intracellular() : INSULATOR),
                tensor(domain, material -> switch (material) {
                    case Myocardium tissue -> tissue.extracellular().orElse(INSULATOR);
                    case Material.Bath bath -> bath.conductivity();
                    case Material.PrescribedVelocity _ -> INSULATOR;
                }),
                ofMyocardium(domain, tissue -> tissue.relaxation().intracellular()),
                ofMyocardium(domain, tissue -> tissue.relaxation().extracellular()));
    }

    /** chi Cm, the capacitance of the membrane in a unit of volume. */
    public Coefficient capacitancePerVolume() {
        return surfaceToVolume.times(capacitance);
    }

    public Coefficients withConductivities(TensorCoefficient inside, TensorCoefficient outside) {
        return new Coefficients(
                surfaceToVolume, capacitance, inside, outside, intracellularRelaxation, extracellularRelaxation);
    }

    private static Coefficient ofMyocardium(Domain domain, ToDoubleFunction<Myocardium> value) {
        return domain.byMaterial(material -> material instanceof Myocardium tissue ? value.applyAsDouble(tissue) : 0);
    }

    private static TensorCoefficient tensor(Domain domain, Function<Material, Conductivity> value) {
        return new TensorCoefficient(
                domain.byMaterial(material -> value.apply(material).along()),
                domain.byMaterial(material -> value.apply(material).across()),
                domain.byMaterial(material -> value.apply(material).normal()));
    }
}
