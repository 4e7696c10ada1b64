package auricle.tissue.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevFilterTest {
    /** The bound on G = z psi / (1 - psi) is what the stability of the scheme rests on. */
    @ParameterizedTest
    @ValueSource(doubles = {1.61, 2, 3.2, 5, 6.4, 12.8, 40, 300, 1e4, 1e6})
    void thePolynomialIsConsistentAndKeepsItsBound(double largest) {
        int degree = ChebyshevFilter.degree(largest);
        double[] momenta = new double[degree];
        double[] weights = new double[degree];
        ChebyshevFilter.recurrence(largest, momenta, weights);
        DoubleUnaryOperator psi = z -> {
            double value = weights[0];
            double previous = 0;
            for (int j = 1; j < degree; j++) {
                double next = value + momenta[j] * (value - previous) + weights[j] * (1 - (1 + z) * value);
                previous = value;
                value = next;
            }
            return value;
        };
        assertThat(psi.applyAsDouble(0)).isCloseTo(1, within(1e-9));
        assertThat(degree).isLessThan(2 + (int) (1.8 * Math.sqrt(largest)));
        for (double z = 1e-3; z <= largest; z *= 1.003) {
            double value = psi.applyAsDouble(z);
            assertThat(z * value / (1 - value)).isStrictlyBetween(0.0, ChebyshevFilter.BOUND);
        }
    }
}
