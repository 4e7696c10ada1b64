package auricle.tissue.discrete;

import auricle.comm.Halo;
import auricle.fem.NodalOperator;
import auricle.linalg.Csr;
import auricle.tissue.model.Domain;

/** Multiplies by a stiffness matrix of the myocardium, to give the current that leaves each node. */
public final class Diffusion {
    private final int count;
    private final Halo halo;
    private final NodalOperator stiffness;

    /** Collective. */
    public Diffusion(Domain domain, Csr stiffness) {
        count = domain.myocardialCount();
        halo = domain.subdomain().halo().withWidth(1);
        this.stiffness = NodalOperator.of(stiffness, count, 1);
    }

    /** Collective. y = a K x + b y. The halo travels while the owned columns are multiplied. */
    public void apply(double a, double[] x, double b, double[] y) {
        halo.pack(0, x, 0, count);
        halo.start();
        stiffness.interior().multiply(a, x, 0, b, y, y, 0);
        stiffness.border().add(a, halo.finish(), 0, y, 0);
    }
}
