package auricle.tissue.discrete;

import auricle.comm.Halo;
import auricle.linalg.Csr;
import auricle.tissue.model.Domain;

/** The nodal values of V and U in a space whose unknowns are not nodal values, such as that of a NURBS surface. */
public final class NodalValues {
    private final Csr onMyocardium;
    private final Csr onAll;
    private final Halo halo;
    private final int owned;
    private final double[] extended;
    private final TimeLevels voltage;
    private final double[] potential;

    /** Collective. */
    public NodalValues(Domain domain, Csr sampling) {
        onMyocardium = sampling.withRowCount(domain.myocardialCount());
        onAll = sampling.withRowCount(domain.conductingCount());
        halo = domain.subdomain().halo().withWidth(1);
        owned = domain.subdomain().ownedCount();
        extended = new double[owned + halo.ghostCount()];
        voltage = new TimeLevels(owned);
        potential = new double[owned];
    }

    /** Collective. Samples a new voltage, and keeps the present one as the previous. */
    public void advance(double[] unknowns) {
        voltage.swap();
        sample(onMyocardium, unknowns, voltage.present());
    }

    /** Collective. */
    public void setPotential(double[] unknowns) {
        sample(onAll, unknowns, potential);
    }

    public TimeLevels voltage() {
        return voltage;
    }

    public double[] potential() {
        return potential;
    }

    private void sample(Csr rows, double[] unknowns, double[] values) {
        System.arraycopy(unknowns, 0, extended, 0, owned);
        halo.start(extended);
        System.arraycopy(halo.finish(), 0, extended, owned, halo.ghostCount());
        rows.multiply(extended, values);
    }
}
