package auricle.linalg.sell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.cli.Program;
import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.linalg.Vectors;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlicedMatrixTest {
    /** NEON, AVX2 and AVX-512. A JVM ignores a limit above its hardware's. */
    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void productsEqualThePlainOnesAtAnyWidth(int bytes) {
        var command = Program.command(Products.class);
        command.command().add(1, "--add-modules=jdk.incubator.vector");
        command.command().add(1, "-XX:MaxVectorSize=" + bytes);
        Program products = Program.run(command);
        assertThat(products.status()).as(products.stderr()).isZero();
    }

    static final class Products {
        private Products() {}

        public static void main(String[] args) {
            Random random = new Random(1);
            for (int rows : new int[] {0, 1, 7, 31, 32, 33, 100, 1001, 5000}) {
                for (int band : new int[] {3, 40, 2000}) {
                    compare(banded(rows, band, random), random);
                }
            }
        }

        private static void compare(Csr a, Random random) {
            int n = a.rowCount();
            double[] x = Vectors.doubles(n);
            float[] narrowX = Vectors.floats(n);
            for (int i = 0; i < n; i++) {
                narrowX[i] = random.nextFloat();
                x[i] = narrowX[i];
            }
            double[] y = new double[x.length];
            float[] narrowY = new float[x.length];
            new SlicedMatrix(a, n).multiply(2, x, 0, -3, x, y, 0);
            new SlicedFloatMatrix(a, n).multiply(2, narrowX, -3, narrowX, narrowY);
            for (int row = 0; row < n; row++) {
                double sum = -3 * x[row];
                for (int k = a.starts()[row]; k < a.starts()[row + 1]; k++) {
                    sum += a.columns()[k] < n ? 2 * a.values()[k] * x[a.columns()[k]] : 0;
                }
                assertThat(y[row]).isCloseTo(sum, within(1e-13));
                assertThat((double) narrowY[row]).isCloseTo(sum, within(1e-4));
            }
        }

        /** Rows of unequal length, with some columns of ghosts. */
        private static Csr banded(int rows, int band, Random random) {
            CsrBuilder builder = new CsrBuilder(rows + 5, 0);
            for (int row = 0; row < rows; row++) {
                for (int k = random.nextInt(16); k > 0; k--) {
                    builder.add(Math.floorMod(row + random.nextInt(-band, band), rows + 5), random.nextDouble(-1, 1));
                }
                builder.endRow();
            }
            return builder.build();
        }
    }
}
