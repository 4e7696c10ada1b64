package auricle.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    private static final List<String> NAMES = List.of("end", "centre", "courtemanche-1998", "bdf1", "bdf2");

    @ParameterizedTest
    @CsvSource({
        "edn,end",
        "center,centre",
        "BDF2,bdf2",
        "Courtemanche_1988,courtemanche-1998",
        "court,courtemanche-1998"
    })
    void offersTheNearestName(String typed, String meant) {
        assertThat(Names.suggest(typed, NAMES)).isEqualTo("Did you mean \"" + meant + "\"?");
    }

    @Test
    void listsAllWhenNoneIsNear() {
        assertThat(Names.suggest("euler", NAMES)).isEqualTo("Choose from: end, centre, courtemanche-1998, bdf1, bdf2.");
    }

    @Test
    void quotedTextIsOneShortLine() {
        assertThat(Names.quote("a\nb" + "c".repeat(1000)))
                .startsWith("\"a bc")
                .endsWith("...\"")
                .hasSize(85);
    }
}
