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

/** Makes the blocks of the operator's matrix, at the usual step, with an approximate inverse of each diagonal one. */
final class Preconditioning {
    private Preconditioning() {}

    /** Collective. */
    static List<Block> blocks(
            SemiDiscrete system, Matrices matrices, double h, SolverOptions options, @Nullable Grounding grounding) {
        Domain domain = system.domain();
        Space space = domain.space();
        int myocardium = domain.myocardialCount();
        Csr inside = matrices.intracellular();
        Csr rate = matrices.capacitance().rate().plus(h, inside).scaled(h);
        if (matrices.relaxation() != null) {
            rate = rate.plus(1, matrices.relaxation().rate());
        }
        Block first = new Block(
                myocardium, options.preconditioner().of(space.distributed(rate, myocardium, myocardium)), null);
        Csr outside = matrices.extracellular();
        if (outside == null || grounding == null) {
            return List.of(first);
        }

        int all = domain.conductingCount();
        Coefficients given = system.coefficients();
        Csr scaled = matrices.asymmetry() == null
                ? inside
                : system.stiffness(given.intracellular()
                        .times(element -> (h + given.extracellularRelaxation().at(element))
                                / (h + given.intracellularRelaxation().at(element))));
        Csr elliptic = outside.plus(1, scaled);
        FloatOperator upper = new FloatOperator(space.distributed(inside.scaled(h), myocardium, myocardium));
        FloatOperator lower = upper;
        if (matrices.asymmetry() != null || grounding.hasDirichletNodes()) {
            lower = new FloatOperator(space.distributed(
                    scaled.scaled(h).filter((row, column, value) -> !grounding.isDirichlet(row)),
                    myocardium,
                    myocardium));
            // Corrections are zero at Dirichlet nodes, so their columns may go, which keeps the block symmetric.
            elliptic = elliptic.filter((row, column, value) ->
                    row == column || !(grounding.isDirichlet(row) || grounding.isDirichlet(column)));
        }
        return List.of(
                first,
                new Block(
                        all,
                        options.preconditioner().of(space.distributed(elliptic, all, all)),
                        new Coupling(lower, upper)));
    }
}
