package auricle.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.linalg.amg.Multigrid;
import auricle.linalg.krylov.BlockGaussSeidel;
import auricle.linalg.krylov.ConjugateGradient;
import auricle.linalg.krylov.ConvergedReason;
import auricle.linalg.krylov.Convergence;
import auricle.linalg.krylov.Fgmres;
import auricle.linalg.krylov.KrylovMethod;
import auricle.linalg.krylov.LinearSolver;
import auricle.linalg.schwarz.Schwarz;
import auricle.linalg.sell.FloatOperator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolversTest {
    private static final double TOLERANCE = 1e-10;

    /** The residual is recomputed from the definition of the matrix, and the error from the known solution. */
    private record SolveResult(ConvergedReason reason, int iterations, double residual, double error) {}

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void eachMethodFindsAKnownSolution(int ranks) {
        Laplacian symmetric = new Laplacian(17, 0, 0);
        for (SolveResult result : List.of(
                solve(ranks, symmetric, true, Multigrid::new, 40),
                solve(ranks, symmetric, false, Multigrid::new, 40),
                solve(ranks, symmetric, false, Schwarz::new, 60),
                solve(
                        ranks,
                        new Laplacian(9, 0, 0.5),
                        false,
                        matrix -> new Scaling(0.15f, new FloatOperator(matrix)),
                        400))) {
            assertThat(result.reason()).isEqualTo(ConvergedReason.TOLERANCE_MET);
            assertThat(result.residual()).isLessThan(1.01 * TOLERANCE);
            assertThat(result.error()).isLessThan(1e-7);
        }
    }

    @Test
    void multigridIterationsHardlyGrowWithTheGridOrTheRanks() {
        int small = solve(1, new Laplacian(12, 0, 0), true, Multigrid::new, 100).iterations();
        int large = solve(7, new Laplacian(48, 0, 0), true, Multigrid::new, 100).iterations();
        assertThat((double) large).isLessThan(1.6 * small);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFewLightRowsGetACoarseLevelOnlyIfTheOthersNeedItsSweeps(int ranks) {
        assertThat(levelsOfChain(ranks, 4)).doesNotContain(";");
        assertThat(levelsOfChain(ranks, 1)).contains("; 1 rows");
    }

    /** The second difference plus a mass, which three of the rows lack. */
    private static String levelsOfChain(int ranks, double mass) {
        int size = 1800;
        return ThreadRanks.call(ranks, comm -> {
                    RowDistribution distribution = RowDistribution.of(comm, size / ranks);
                    CsrBuilder rows = new CsrBuilder(size, 0);
                    for (int row = (int) distribution.first();
                            row < distribution.first() + distribution.count();
                            row++) {
                        for (int column = Math.max(0, row - 1); column < Math.min(size, row + 2); column++) {
                            rows.add(column, column != row ? -1 : row >= 10 && row < 13 ? 2 : 2 + mass);
                        }
                        rows.endRow();
                    }
                    return new Multigrid(
                                    DistributedMatrix.of(distribution, distribution, rows.build(), column -> column))
                            .toString();
                })
                .getFirst();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSolveThatFailsSaysWhy(boolean conjugate) {
        SolveResult limited =
                solve(3, new Laplacian(9, 0, 0), conjugate, matrix -> new Scaling(0.15f, new FloatOperator(matrix)), 3);
        assertThat(limited.reason()).isEqualTo(ConvergedReason.ITERATION_LIMIT);
        assertThat(limited.iterations()).isEqualTo(3);
        assertThat(solve(
                                3,
                                new Laplacian(9, Double.NaN, 0),
                                conjugate,
                                matrix -> new Scaling(0.15f, new FloatOperator(matrix)),
                                9)
                        .reason())
                .isEqualTo(ConvergedReason.NOT_FINITE);
        assertThat(solve(3, new Laplacian(9, 0, 0), conjugate, matrix -> new Scaling(0, new FloatOperator(matrix)), 9)
                        .reason())
                .isEqualTo(ConvergedReason.BREAKDOWN);
    }

    private static SolveResult solve(
            int ranks,
            Laplacian problem,
            boolean conjugate,
            Function<DistributedMatrix, BlockInverse> inverse,
            int limit) {
        return ThreadRanks.call(ranks, comm -> {
                    DistributedMatrix matrix = problem.on(comm);
                    int count = matrix.rows().count();
                    long first = matrix.rows().first();
                    double[] b = Vectors.doubles(count);
                    for (int i = 0; i < count; i++) {
                        long row = first + i;
                        b[i] = problem.columns(row)
                                .mapToDouble(c -> problem.entry(row, c) * exact(c))
                                .sum();
                    }
                    LinearOperator operator = (x, y) -> multiply(matrix, x, y);
                    var blocks = new BlockGaussSeidel(
                            List.of(new BlockGaussSeidel.Block(count, inverse.apply(matrix), null)));
                    KrylovMethod method =
                            conjugate ? new ConjugateGradient(comm, blocks.sizes()) : new Fgmres(comm, blocks.sizes());
                    double[] x = new double[b.length];
                    Convergence convergence = new Convergence(TOLERANCE, 0, limit);
                    ConvergedReason reason = new LinearSolver(comm, operator, blocks, method)
                            .solve(b, x, new double[b.length], true, convergence);

                    double[] residual = new double[b.length];
                    multiply(matrix, x, residual);
                    Vectors.axpby(1, b, -1, residual);
                    double error = 0;
                    for (int i = 0; i < count; i++) {
                        error = Math.max(error, Math.abs(x[i] - exact(first + i)));
                    }
                    return new SolveResult(
                            reason, convergence.iterations(), norm(comm, residual) / norm(comm, b), comm.max(error));
                })
                .getFirst();
    }

    private record Scaling(float factor, FloatOperator matrix) implements BlockInverse {
        @Override
        public void apply(float[] b, float[] x, float[] r) {
            for (int i = 0; i < x.length; i++) {
                x[i] = factor * b[i];
            }
            matrix.multiply(-1, x, 1, b, r);
        }
    }

    private static double exact(long row) {
        return 1 + Math.sin(0.001 * (double) (row * row));
    }

    private static void multiply(DistributedMatrix matrix, double[] x, double[] y) {
        Csr a = matrix.local();
        double[] all = matrix.halo().extended(Arrays.copyOf(x, a.rowCount()));
        for (int row = 0; row < a.rowCount(); row++) {
            y[row] = 0;
            for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                y[row] += a.values()[k] * all[a.columns()[k]];
            }
        }
    }

    private static double norm(Communicator comm, double[] x) {
        return Math.sqrt(comm.sum(Vectors.dot(x, x)));
    }
}
