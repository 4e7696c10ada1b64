package auricle.cli.common;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RemainingTimeTest {
    @Test
    void aSlowStartIsForgotten() {
        RemainingTime forecast = new RemainingTime(0);
        assertThat(forecast.left(ofSeconds(1), 0, 5000)).isEmpty();
        assertThat(forecast.left(ofSeconds(4), 100, 5000)).contains(ofSeconds(196));
        for (int second = 6; second <= 53; second++) {
            assertThat(forecast.left(ofSeconds(second), 100L * (second - 3), 5000))
                    .contains(ofSeconds(53 - second));
        }
    }
}
