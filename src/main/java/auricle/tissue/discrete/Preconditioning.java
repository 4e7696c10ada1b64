package auricle.tissue.discrete;

import auricle.fem.Space;
import auricle.linalg.BlockInverse;
import auricle.linalg.Csr;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.amg.Multigrid;
import auricle.linalg.krylov.BlockGaussSeidel.Block;
import auricle.linalg.krylov.BlockGaussSeidel.Coupling;
import auricle.linalg.schwarz.Schwarz;
import auricle.linalg.sell.FloatOperator;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Numerics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the blocks of the operator's matrix, at the usual step, with an approximate inverse of each diagonal one. */
final class Preconditioning {
    private Preconditioning() {}

    /** Collective. */
    static List<Block> blocks(Domain domain, Matrices matrices, Numerics numerics, @Nullable Grounding grounding) {
        Space space = domain.space();
        double h = numerics.implicitStep();
        int myocardium = domain.myocardialCount();
        Csr inside = matrices.intracellular();
        Csr rate = matrices.capacitance().rate().plus(h, inside).scaled(h);
        if (matrices.relaxation() != null) {
            rate = rate.plus(1, matrices.relaxation().rate());
        }
        Block first = new Block(myocardium, inverse(space.distributed(rate, myocardium, myocardium), numerics), null);
        Csr outside = matrices.extracellular();
        if (outside == null || grounding == null) {
            return List.of(first);
        }

        int all = domain.conductingCount();
        Csr scaled = matrices.asymmetry() == null
                ? inside
                : domain.intracellular(tissue -> (h + tissue.relaxation().extracellular())
                        / (h + tissue.relaxation().intracellular()));
        Csr elliptic = outside.plus(1, scaled);
        FloatOperator upper = new FloatOperator(space.distributed(inside.scaled(h), myocardium, myocardium));
        FloatOperator lower = upper;
        if (matrices.asymmetry() != null || grounding.hasDirichletNodes()) {
            lower = new FloatOperator(space.distributed(
                    scaled.scaled(h).filter((row, column, value) -> !grounding.isDirichlet(row)),
                    myocardium,
                    myocardium));
            // Corrections are zero at held nodes, so their columns may go, which keeps the block symmetric.
            elliptic = elliptic.filter((row, column, value) ->
                    row == column || !(grounding.isDirichlet(row) || grounding.isDirichlet(column)));
        }
        return List.of(
                first,
                new Block(all, inverse(space.distributed(elliptic, all, all), numerics), new Coupling(lower, upper)));
    }

    private static BlockInverse inverse(DistributedMatrix block, Numerics numerics) {
        return numerics.schwarz() ? new Schwarz(block) : new Multigrid(block);
    }
}
