package auricle.tissue.discrete;

import auricle.linalg.BlockInverse;
import auricle.linalg.DistributedMatrix;
import auricle.linalg.amg.Multigrid;
import auricle.linalg.schwarz.Schwarz;

/**
 * How the linear systems are solved.
 *
 * @param tolerance the true residual over the right-hand side
 */
public record SolverOptions(double tolerance, Preconditioner preconditioner, int maxIterations) {
    /** The approximate inverse of each diagonal block. */
    public enum Preconditioner {
        AMG,
        SCHWARZ;

        BlockInverse of(DistributedMatrix block) {
            return switch (this) {
                case AMG -> new Multigrid(block);
                case SCHWARZ -> new Schwarz(block);
            };
        }

        /** Restricted additive Schwarz is not symmetric, so it rules out conjugate gradients. */
        boolean isSymmetric() {
            return this == AMG;
        }
    }
}
