package auricle.tissue;

import auricle.fem.NodalOperator;
import auricle.comm.Halo;
import auricle.linalg.Vectors;
import org.jspecify.annotations.Nullable;
/**
 * What the relaxation times add to the {@link BidomainOperator} (Rossi and Griffith 2017, equations 13 and 14). R and M
 * are the mass matrices of the rate and of the currents, weighted by b tau_i, or by b (tau_i - tau_e) where primed. With
 * dQ/dt = (Q - Q*) / h and J = dI/dt:
 *
 * <pre>
 * first row    R (Q - Q*) + h M J
 * second row   R' (Q - Q*) / h + M' J
 * </pre>
 */
final class Inductance {
    private record Masses(NodalOperator rate, NodalOperator current) {
        static Masses of(Matrices.Masses masses, int count) {
            NodalOperator rate = NodalOperator.of(masses.rate(), count, 1);
            return new Masses(rate, masses.rate().equals(masses.current()) ? rate : NodalOperator.of(masses.current(), count, 1));
        }
    }

    private final int count;
    private final Halo halo;
    private final Masses inside;
    private final @Nullable Masses difference;
    private final double[] product;

    /** Collective. */
    Inductance(Domain domain, Matrices.Masses inside, Matrices.@Nullable Masses difference) {
        count = domain.muscleCount();
        halo = domain.subdomain().halo().withWidth(1);
        this.inside = Masses.of(inside, count);
        this.difference = difference == null ? null : Masses.of(difference, count);
        product = Vectors.doubles(count);
    }

    /** Collective. Adds the terms in Q, or in Q*, to both rows of y. */
    void addRate(double h, double[] rate, double[] y, int secondRow) {
        halo.pack(0, rate, 0, count);
        halo.start();
        double[] ghosts = halo.finish();
        add(1, inside.rate(), rate, ghosts, y, 0);
        if (difference != null) {
            add(1 / h, difference.rate(), rate, ghosts, y, secondRow);
        }
    }

    /** Collective. Subtracts the terms in J from both rows of b. */
    void subtractCurrentRate(double h, double[] currentRate, double[] b, int secondRow) {
        halo.pack(0, currentRate, 0, count);
        halo.start();
        double[] ghosts = halo.finish();
        add(-h, inside.current(), currentRate, ghosts, b, 0);
        if (difference != null) {
            add(-1, difference.current(), currentRate, ghosts, b, secondRow);
        }
    }

    private void add(double factor, NodalOperator mass, double[] x, double[] ghosts, double[] y, int offset) {
        mass.interior().multiply(factor, x, 0, 0, product, product, 0);
        mass.border().add(factor, ghosts, 0, product, 0);
        for (int node = 0; node < count; node++) {
            y[offset + node] += product[node];
        }
    }
}
