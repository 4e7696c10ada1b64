package auricle.tissue.discrete;

import auricle.comm.Halo;
import auricle.fem.NodalOperator;
import auricle.linalg.Vectors;
import auricle.tissue.model.Domain;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hyperbolic terms of the {@link BidomainOperator} (Rossi and Griffith 2017, equations 13 and 14). R and M
 * are the mass matrices of the rate and of the currents, weighted by b tau_i, or by b (tau_i - tau_e) where primed.
 * With dQ/dt = (Q - Q*) / h and J = dI/dt:
 *
 * <pre>
 * first row    R (Q - Q*) + h M J
 * second row   R' (Q - Q*) / h + M' J
 * </pre>
 *
 * The second row is larger than the first by 1/h, so {@link #eliminate} subtracts a multiple of the first. Where the
 * times are uniform, this leaves the parabolic row with Ki scaled by (h + tau_e) / (h + tau_i).
 */
final class Inductance {
    private record Masses(NodalOperator rate, NodalOperator current) {
        static Masses of(Matrices.Masses masses, int count) {
            NodalOperator rate = NodalOperator.of(masses.rate(), count, 1);
            return new Masses(
                    rate, masses.rate().equals(masses.current()) ? rate : NodalOperator.of(masses.current(), count, 1));
        }
    }

    private final int count;
    private final Halo halo;
    private final Masses intracellular;
    private final @Nullable Masses difference;
    private final double[] product;
    private final double[] intracellularTimes;
    private final double[] differences;

    /** Collective. */
    Inductance(Domain domain, Matrices matrices, Matrices.Masses intracellular) {
        Matrices.Masses difference = matrices.asymmetry();
        count = domain.myocardialCount();
        halo = domain.subdomain().halo().withWidth(1);
        this.intracellular = Masses.of(intracellular, count);
        this.difference = difference == null ? null : Masses.of(difference, count);
        product = Vectors.doubles(count);
        intracellularTimes = nodalTimes(intracellular, matrices, difference == null ? 0 : count);
        differences = difference == null ? intracellularTimes : nodalTimes(difference, matrices, count);
    }

    void eliminate(double h, double[] y, int secondRow) {
        for (int node = 0; node < differences.length; node++) {
            y[secondRow + node] -= differences[node] / (h * (h + intracellularTimes[node])) * y[node];
        }
    }

    /** Collective. Adds the terms in Q, or in Q*, to both rows of y. */
    void addRate(double h, double[] rate, double[] y, int secondRow) {
        halo.pack(0, rate, 0, count);
        halo.start();
        double[] ghosts = halo.finish();
        add(1, intracellular.rate(), rate, ghosts, y, 0);
        if (difference != null) {
            add(1 / h, difference.rate(), rate, ghosts, y, secondRow);
        }
    }

    /** Collective. Subtracts the terms in J from both rows of b. */
    void subtractCurrentRate(double h, double[] currentRate, double[] b, int secondRow) {
        halo.pack(0, currentRate, 0, count);
        halo.start();
        double[] ghosts = halo.finish();
        add(-h, intracellular.current(), currentRate, ghosts, b, 0);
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

    private static double[] nodalTimes(Matrices.Masses weighted, Matrices matrices, int count) {
        return IntStream.range(0, count)
                .mapToDouble(node -> weighted.rate().rowSum(node)
                        / matrices.capacitance().rate().rowSum(node))
                .toArray();
    }
}
