package auricle.tissue.discrete;

import auricle.fem.Space;
import auricle.linalg.Csr;
import auricle.linalg.krylov.BlockGaussSeidel.Block;
import auricle.linalg.krylov.BlockGaussSeidel.Coupling;
import auricle.linalg.sell.FloatOperator;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds the blocks of the preconditioner at the usual step size, with an approximate inverse of each diagonal block.
 */
final class Preconditioning {
    private Preconditioning() {}

    /** Collective. */
    static List<Block> blocks(
            SemiDiscrete system, Matrices matrices, double h, SolverOptions options, @Nullable Grounding grounding) {
        Domain domain = system.domain();
        Space space = domain.space();
        int myocardialCount = domain.myocardialCount();
        Csr intracellularMatrix = matrices.intracellular();
        Csr rate = matrices.capacitance().rate().plus(h, intracellularMatrix).scaled(h);
        if (matrices.relaxation() != null) {
            rate = rate.plus(1, matrices.relaxation().rate());
        }
        Block first = new Block(
                myocardialCount,
                options.preconditioner().of(space.distributed(rate, myocardialCount, myocardialCount)),
                null);
        Csr extracellularMatrix = matrices.extracellular();
        if (extracellularMatrix == null || grounding == null) {
            return List.of(first);
        }

        int conductingCount = domain.conductingCount();
        Coefficients given = system.coefficients();
        Csr scaled = matrices.asymmetry() == null
                ? intracellularMatrix
                : system.stiffness(given.intracellular()
                        .times(element -> (h + given.extracellularRelaxation().at(element))
                                / (h + given.intracellularRelaxation().at(element))));
        Csr elliptic = extracellularMatrix.plus(1, scaled);
        FloatOperator upper =
                new FloatOperator(space.distributed(intracellularMatrix.scaled(h), myocardialCount, myocardialCount));
        FloatOperator lower = upper;
        if (matrices.asymmetry() != null || grounding.hasDirichletNodes()) {
            lower = new FloatOperator(space.distributed(
                    scaled.scaled(h).filter((row, column, value) -> !grounding.isDirichlet(row)),
                    myocardialCount,
                    myocardialCount));
            // Corrections are zero at Dirichlet nodes, so their columns can be dropped, which keeps the block
            // symmetric.
            elliptic = elliptic.filter((row, column, value) ->
                    row == column || !(grounding.isDirichlet(row) || grounding.isDirichlet(column)));
        }
        return List.of(
                first,
                new Block(
                        conductingCount,
                        options.preconditioner().of(space.distributed(elliptic, conductingCount, conductingCount)),
                        new Coupling(lower, upper)));
    }
}
