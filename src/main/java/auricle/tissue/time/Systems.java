package auricle.tissue.time;

import auricle.tissue.discrete.AppliedCurrents;
import auricle.tissue.discrete.LinearSystem;
import auricle.tissue.discrete.Matrices;
import auricle.tissue.model.Approximations;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Numerics;
import org.jspecify.annotations.Nullable;

/**
 * The linear systems that a tissue solves. Without {@link Approximations} they are one.
 *
 * @param full the model's own
 * @param usual that of a step without a stimulus outside the cells: a monodomain's, if the potential lags
 * @param longest the usual one, preconditioned for the longest {@link MacroStep}
 */
record Systems(
        LinearSystem full,
        LinearSystem usual,
        LinearSystem longest,
        @Nullable LaggedPotential lag) {
    /** Collective. */
    static Systems of(Domain domain, Numerics numerics, Approximations approximations, AppliedCurrents applied) {
        boolean lags = approximations.potentialSteps() != Approximations.COUPLED;
        if ((lags && !numerics.bidomain()) || (domain.isHyperbolic() && !approximations.equals(Approximations.NONE))) {
            throw new IllegalArgumentException(approximations + " do not apply to this model");
        }
        Matrices matrices = Matrices.assemble(domain, numerics);
        double[] load = {};
        LinearSystem full = new LinearSystem(domain, matrices, numerics, applied, load);
        LinearSystem usual = full;
        LaggedPotential lag = null;
        if (lags) {
            boolean grounded = domain.subdomain().comm().any(applied.dirichletNodes().length > 0);
            lag = new LaggedPotential(domain, matrices, approximations.potentialSteps(), grounded);
            load = lag.load();
            matrices = new Matrices(matrices.capacitance(), null, null, lag.monodomain(), null);
            usual = new LinearSystem(domain, matrices, numerics.asMonodomain(), applied, load);
        }
        LinearSystem longest = usual;
        if (approximations.longestSteps() > 1) {
            Numerics stride = (lags ? numerics.asMonodomain() : numerics).overSteps(approximations.longestSteps());
            longest = new LinearSystem(domain, matrices, stride, applied, load);
        }
        return new Systems(full, usual, longest, lag);
    }
}
