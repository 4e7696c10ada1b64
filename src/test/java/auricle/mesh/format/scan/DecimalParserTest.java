package auricle.mesh.format.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalParserTest {
    @Test
    void agreesWithTheJdk() {
        var random = new Random(1);
        for (int k = 0; k < 2000; k++) {
            double x = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 9));
            String brief = String.format(Locale.ROOT, "%.6f", x);
            assertThat(parse(brief)).isEqualTo(Double.parseDouble(brief));
            assertThat(parse(Double.toString(x))).isCloseTo(x, within(3 * Math.ulp(x)));
            assertThat(parse(String.format(Locale.ROOT, "%.24e", x))).isCloseTo(x, within(3 * Math.ulp(x)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", ".", "1e", "1e+", "e5", "1.2.3", "1f", "0x1p3", "1,5", "--1", "inf", "1-2"})
    void refusesWhatIsNoNumber(String text) {
        assertThat(parse(text)).isNaN();
    }

    private static double parse(String text) {
        return DecimalParser.parse(text.toCharArray(), 0, text.length());
    }
}
