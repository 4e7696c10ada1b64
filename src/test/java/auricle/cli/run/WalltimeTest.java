package auricle.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.input.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WalltimeTest {
    @ParameterizedTest
    @CsvSource({"90, 90", "90s, 90", "30 min, 1800", "1.5H, 5400", "10:30, 630", "11:30:00, 41400", "2-01:00:05, 176405"
    })
    void readsAmountsAndClockTimes(String text, long seconds) {
        assertThat(Walltime.parse(text)).hasSeconds(seconds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-5", "soon", "1:2:3:4", "2-10:30"})
    void refusesTheRest(String text) {
        assertThatThrownBy(() -> Walltime.parse(text)).isInstanceOf(BadInputException.class);
    }
}
