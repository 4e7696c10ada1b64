package auricle.casefile.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CombinationsTest {
    private static final String CASE = """
            [mesh]
            box = { size = [4, 1], spacing = 0.5 }
            [time]
            end = 10
            scheme = "bdf1"
            [[tissue]]
            cell = "cubic"
            intracellular = "0.2 S/m"
            extracellular = "0.6 S/m"
            """;

    /** The settings that make the case above use each feature. */
    private static List<String> settings(Combinations.Feature feature) {
        return List.of(
                switch (feature) {
                    case MONODOMAIN -> "model.kind=monodomain";
                    case EIKONAL, MEASURED_VELOCITY -> "model.kind=eikonal";
                    case NURBS -> "mesh.nurbs={ shape = 'plane', size = [4, 1], spacing = 0.5 }";
                    case REFINEMENT -> "mesh.refine=1";
                    case BATH -> "bath=[{ tags = [2], conductivity = '1 S/m' }]";
                    case EXTRACELLULAR_STIMULUS -> "stimulus=[{ kind = 'ground', region = { box = [[0], [0]] } }]";
                    case RELAXATION -> "tissue[0].relaxation=0.4";
                    case SCAR -> "substrate=[{ kind = 'scar', region = { box = [[1, 0], [2, 1]] } }]";
                    case LAGGED_POTENTIAL -> "time.potential_every=1";
                    case POTENTIAL_AT_FRAMES -> "time.potential_every=output";
                    case NO_FRAMES -> "output.every=0";
                    case MACRO_STEPS -> "time.longest_step=1";
                    case MULTIRATE -> "time.multirate=true";
                    case SECOND_ORDER -> "time.scheme=bdf2";
                    case GAUSS_POINTS -> "model.currents=gauss-points";
                    case TISSUE_STATE -> "tissue[0].state={ voltage = -80 }";
                    case EXPLICIT -> "time.scheme=explicit";
                    case CONSISTENT_MASS -> "model.mass=consistent";
                    case PREPACING -> "prepacing={ activation = { file = 'pom.xml' }, cycle_length = 500 }";
                    case START_FROM -> "checkpoint.start_from=earlier";
                });
    }

    static List<Combinations.Exclusion> exclusions() {
        return Combinations.EXCLUSIONS;
    }

    @ParameterizedTest
    @MethodSource("exclusions")
    void eachPairIsRefusedWithItsReasonThoughEitherAloneIsRead(Combinations.Exclusion pair) {
        assertThat(CaseReader.parse(CASE, settings(pair.blamed())).tissues()).hasSize(1);
        assertThat(CaseReader.parse(CASE, settings(pair.other())).tissues()).hasSize(1);
        List<String> both = Stream.concat(settings(pair.other()).stream(), settings(pair.blamed()).stream())
                .toList();
        assertThatThrownBy(() -> CaseReader.parse(CASE, both))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--set " + both.getLast().substring(0, 8))
                .hasMessageContaining(pair.reason());
    }

    /** With -Dauricle.rewrite=true this test writes the table into the page. */
    @Test
    void theManualShowsTheTable() throws IOException {
        Path page = Path.of("docs/reference/combinations.md");
        if (Boolean.getBoolean("auricle.rewrite")) {
            Files.writeString(
                    page,
                    Files.readString(page)
                            .replaceFirst("(?m)(^\\|.*\n)+", Matcher.quoteReplacement(Combinations.markdown())));
        }
        assertThat(Files.readString(page)
                        .lines()
                        .filter(line -> line.startsWith("|"))
                        .toList())
                .isEqualTo(Combinations.markdown().lines().toList());
    }
}
