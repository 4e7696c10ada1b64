package auricle.tissue.time;

import auricle.comm.Halo;
import auricle.fem.NodalOperator;
import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.mesh.Conductivity;
import auricle.partition.SavedState;
import auricle.tissue.discrete.Matrices;
import auricle.tissue.model.Approximations;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What stands in for the potential U between its solves. The current Ki (V + U) is split into Km V, which is a
 * monodomain's and implicit, and the rest, which is held from the last solve. With Km from the harmonic mean of the two
 * conductivities, the rest is zero if their anisotropies are equal and there is no bath.
 */
final class LaggedPotential {
    private static final int NEVER = -1;

    private final int interval;
    private final int count;
    private final Halo halo;
    private final Csr monodomain;
    private final @Nullable NodalOperator implicit;
    private final @Nullable NodalOperator intracellular;
    private final double[] inside;

    /** Km V - Ki (V + U). */
    private final double[] load;

    private int updatedAt = NEVER;

    /** Collective. */
    LaggedPotential(Domain domain, Matrices matrices, int interval, boolean grounded) {
        this.interval = interval;
        boolean corrects = interval != Approximations.ON_DEMAND;
        count = domain.myocardialCount();
        halo = domain.subdomain().halo().withWidth(2);
        double least = corrects ? largestShare(domain, grounded) / 2 : 0;
        monodomain = domain.stiffness(_ -> 1, myocardium -> implicitConductivity(myocardium, least));
        implicit = corrects ? NodalOperator.of(monodomain, count, 2) : null;
        intracellular = corrects ? NodalOperator.of(matrices.intracellular(), count, 2) : null;
        inside = Vectors.doubles(corrects ? count : 0);
        load = Vectors.doubles(corrects ? count : 0);
    }

    /** Km. */
    Csr monodomain() {
        return monodomain;
    }

    /** A current into each node, which changes with each update. It is empty if there are none. */
    double[] load() {
        return load;
    }

    /** Whether a multiple of the interval has come since the last update. */
    boolean isDue(int step) {
        return interval > 0 && (updatedAt == NEVER || step / interval > updatedAt / interval);
    }

    /** Makes an update due. */
    void expire() {
        updatedAt = NEVER;
    }

    /** Collective. */
    void update(int step, double[] voltage, double[] potential) {
        if (implicit == null || intracellular == null) {
            return;
        }
        for (int node = 0; node < count; node++) {
            inside[node] = voltage[node] + potential[node];
        }
        halo.pack(0, voltage, 0, count);
        halo.pack(1, inside, 0, count);
        halo.start();
        implicit.interior().multiply(1, voltage, 0, 0, load, load, 0);
        intracellular.interior().multiply(-1, inside, 0, 1, load, load, 0);
        double[] ghosts = halo.finish();
        implicit.border().add(1, ghosts, 0, load, 0);
        intracellular.border().add(-1, ghosts, 1, load, 0);
        updatedAt = step;
    }

    void save(SavedState.Writer saved) {
        saved.numbers("lag/updated_at", updatedAt);
        saved.nodal("lag/load", node -> node < load.length ? load[node] : 0);
    }

    void restore(SavedState.Reader saved) {
        updatedAt = (int) saved.numbers("lag/updated_at")[0];
        Stepper.restore(saved, "lag/load", load);
    }

    /**
     * A bound on the bidomain's operator as a share of Ki. The held rest cannot grow while Km is at least half of the
     * whole, which the harmonic mean is unless the cells conduct better than the space around them.
     */
    private static double largestShare(Domain domain, boolean grounded) {
        if (grounded || domain.materials().stream().anyMatch(Material.Bath.class::isInstance)) {
            return 1;
        }
        return domain.myocardia()
                .flatMapToDouble(myocardium -> {
                    Conductivity in = myocardium.intracellular();
                    Conductivity out = myocardium.extracellular();
                    return DoubleStream.of(
                            share(in.along(), out.along()),
                            share(in.across(), out.across()),
                            share(in.normal(), out.normal()));
                })
                .max()
                .orElse(1);
    }

    private static double share(double inside, double outside) {
        return inside == 0 ? 1 : outside / (inside + outside);
    }

    private static Conductivity implicitConductivity(Material.Myocardium myocardium, double leastShare) {
        Conductivity inside = myocardium.intracellular();
        Conductivity mean = inside.inSeriesWith(myocardium.extracellular());
        return new Conductivity(
                Math.max(mean.along(), leastShare * inside.along()),
                Math.max(mean.across(), leastShare * inside.across()),
                Math.max(mean.normal(), leastShare * inside.normal()));
    }
}
