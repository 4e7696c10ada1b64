package auricle.tissue.discrete;

import auricle.comm.Halo;
import auricle.fem.NodalOperator;
import auricle.linalg.Csr;
import auricle.linalg.LinearOperator;
import auricle.linalg.Vectors;
import auricle.tissue.model.Domain;
import org.jspecify.annotations.Nullable;

/**
 * The implicit part of a step (Rossi et al. 2018, supplement), in Q = dV/dt in the myocardium and the potential U in
 * myocardium and bath. With b = chi Cm and V = V* + h Q:
 *
 * <pre>
 * [ h (b M + h Ki)   h Ki    ] [Q]     [ h (Ki V* + b M I - Fi) ]
 * [ h Ki             Ki + Ke ] [U] = - [ Ki V* - Fi - Fe        ]
 * </pre>
 *
 * A monodomain has no U and no second row. With h = 0 only the second row is left, which gives U for a known V.
 * {@link Inductance} adds the hyperbolic terms, and {@link Grounding} the Dirichlet conditions.
 */
public final class BidomainOperator implements LinearOperator {
    private final int myocardialCount;
    private final int potentialCount;
    private final int potentialOffset;
    private final Halo pairHalo;
    private final NodalOperator rateMass;
    private final NodalOperator currentMass;
    private final NodalOperator intracellular;
    private final @Nullable NodalOperator extracellular;
    private final @Nullable Inductance inductance;
    private final @Nullable Grounding grounding;

    /** This multiple of Ki is summed into rateMass. It is h in a monodomain, which then needs only one product. */
    private final double folded;

    /** This multiple of Ki is in currentMass. Subtracting that multiple of I from V* cancels it, and saves a matrix. */
    private final double foldedOnCurrent;

    private final double[] intracellularPotential;
    private final double[] flux;
    private double h;

    /** Collective. */
    BidomainOperator(Domain domain, Matrices matrices, double usualStep, @Nullable Grounding grounding) {
        this.grounding = grounding;
        inductance = matrices.relaxation() == null ? null : new Inductance(domain, matrices, matrices.relaxation());
        Csr extracellularMatrix = matrices.extracellular();
        myocardialCount = domain.myocardialCount();
        potentialCount = extracellularMatrix == null ? 0 : domain.conductingCount();
        potentialOffset = Vectors.padded(myocardialCount);
        pairHalo = domain.subdomain().halo().withWidth(2);
        h = usualStep;
        folded = extracellularMatrix == null ? h : 0;
        Csr rate = folded == 0
                ? matrices.capacitance().rate()
                : matrices.capacitance().rate().plus(folded, matrices.intracellular());
        rateMass = NodalOperator.of(rate, myocardialCount, 2);
        boolean oneMass =
                matrices.capacitance().rate().equals(matrices.capacitance().current());
        currentMass =
                oneMass ? rateMass : NodalOperator.of(matrices.capacitance().current(), myocardialCount, 2);
        foldedOnCurrent = oneMass ? folded : 0;
        intracellular = NodalOperator.of(matrices.intracellular(), myocardialCount, 2);
        extracellular = extracellularMatrix == null ? null : NodalOperator.of(extracellularMatrix, potentialCount, 2);
        intracellularPotential = Vectors.doubles(myocardialCount);
        flux = Vectors.doubles(Math.max(myocardialCount, potentialCount));
    }

    /** Returns the length of a vector, which holds Q and then U, each padded. */
    int length() {
        return potentialOffset + Vectors.padded(potentialCount);
    }

    int potentialOffset() {
        return potentialOffset;
    }

    void setImplicitStep(double h) {
        this.h = h;
    }

    /** Both rows use one product of Ki with h Q + U, the unknown part of the intracellular potential. */
    @Override
    public void apply(double[] x, double[] y) {
        pairHalo.pack(0, x, 0, myocardialCount);
        pairHalo.pack(1, x, potentialOffset, potentialCount);
        pairHalo.start();
        double unfolded = h - folded;
        boolean conducts = extracellular != null || unfolded != 0;
        if (conducts) {
            System.arraycopy(x, potentialOffset, intracellularPotential, 0, Math.min(myocardialCount, potentialCount));
            Vectors.axpby(unfolded, x, extracellular == null ? 0 : 1, intracellularPotential);
            intracellular.interior().multiply(1, intracellularPotential, 0, 0, flux, flux, 0);
        }
        rateMass.interior().multiply(h, x, 0, conducts ? h : 0, flux, y, 0);
        if (extracellular != null) {
            extracellular.interior().multiply(1, x, potentialOffset, 1, flux, y, potentialOffset);
        }

        double[] ghosts = pairHalo.finish();
        rateMass.border().add(h, ghosts, 0, y, 0);
        if (extracellular != null) {
            extracellular.border().add(1, ghosts, 1, y, potentialOffset);
        }
        if (conducts) {
            for (int ghost = 0; ghost < pairHalo.ghostCount(); ghost++) {
                ghosts[2 * ghost + 1] += unfolded * ghosts[2 * ghost];
            }
            addBorderFlux(1, ghosts, y);
        }
        if (inductance != null && h > 0) {
            inductance.addRate(h, x, y, potentialOffset);
            inductance.eliminate(h, y, potentialOffset);
        }
        if (grounding != null) {
            grounding.constrain(x, potentialOffset, y, potentialOffset);
        }
    }

    /** Collective. Builds b from V*, Q*, I and dI/dt, the stimuli, and a load that depends on the state. */
    void rightHandSide(
            State state,
            double[] voltage,
            double[] rate,
            double[] current,
            double[] currentRate,
            AppliedCurrents applied,
            MembraneLoad load,
            double[] b) {
        double[] shifted = voltage;
        if (foldedOnCurrent != 0) {
            shifted = intracellularPotential;
            Vectors.combine(1, voltage, -foldedOnCurrent, current, shifted);
        }
        pairHalo.pack(0, current, 0, myocardialCount);
        pairHalo.pack(1, shifted, 0, myocardialCount);
        pairHalo.start();
        intracellular.interior().multiply(-1, shifted, 0, 0, flux, flux, 0);
        currentMass.interior().multiply(-h, current, 0, h, flux, b, 0);
        System.arraycopy(flux, 0, b, potentialOffset, b.length - potentialOffset);
        double[] ghosts = pairHalo.finish();
        currentMass.border().add(-h, ghosts, 0, b, 0);
        addBorderFlux(-1, ghosts, b);
        if (applied.isOn()) {
            addApplied(applied.intracellular(), applied.total(), b);
        }
        load.addTo(state, h, b);
        if (inductance != null && h > 0) {
            inductance.addRate(h, rate, b, potentialOffset);
            inductance.subtractCurrentRate(h, currentRate, b, potentialOffset);
            inductance.eliminate(h, b, potentialOffset);
        }

        if (grounding != null) {
            grounding.constrain(applied.potentials(), 0, b, potentialOffset);
        }
    }

    /** Adds the applied currents Fi and Fi + Fe to a right-hand side. */
    private void addApplied(double[] intracellularLoad, double[] totalLoad, double[] b) {
        for (int node = 0; node < myocardialCount; node++) {
            b[node] += h * intracellularLoad[node];
        }
        for (int node = 0; node < potentialCount; node++) {
            b[potentialOffset + node] += totalLoad[node];
        }
    }

    /** Adds to both rows the product of Ki with the ghost nodes' second field. */
    private void addBorderFlux(double sign, double[] ghosts, double[] y) {
        intracellular.border().add(sign * h, ghosts, 1, y, 0);
        if (extracellular != null) {
            intracellular.border().add(sign, ghosts, 1, y, potentialOffset);
        }
    }
}
