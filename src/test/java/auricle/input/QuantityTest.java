package auricle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class QuantityTest {
    private static final SourceLocation LOCATION = new SourceLocation("case.toml", 7);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 um         | LENGTH                  | 0.2
            200\u00A0µm    | LENGTH                  | 0.2
            200μm          | LENGTH                  | 0.2
            200 micron     | LENGTH                  | 0.2
            7e-4 m         | LENGTH                  | 0.7
            .5             | LENGTH                  | 0.5
            0.07 cm²       | AREA                    | 7
            0.05ms         | TIME                    | 0.05
            1.001 s        | TIME                    | 1001
            −0.0853 V      | VOLTAGE                 | -85.3
            1.7 mS/cm      | CONDUCTIVITY            | 0.17
            0.019 S / m    | CONDUCTIVITY            | 0.019
            1.7 mS·cm⁻¹    | CONDUCTIVITY            | 0.17
            2 A/V/m        | CONDUCTIVITY            | 2
            0              | CONDUCTIVITY            | 0
            1400 /cm       | PER_LENGTH              | 140
            1400 1/cm      | PER_LENGTH              | 140
            1/cm           | PER_LENGTH              | 0.1
            0.14 um^-1     | PER_LENGTH              | 140
            1 uF/cm^2      | CAPACITANCE_PER_AREA    | 0.01
            0.01 F m-2     | CAPACITANCE_PER_AREA    | 0.01
            50000 uA/cm^3  | CURRENT_PER_VOLUME      | 50
            5E4 A/m**3     | CURRENT_PER_VOLUME      | 50
            35 uA/cm2      | CURRENT_PER_AREA        | 0.35
            52 pA/pF       | CURRENT_PER_CAPACITANCE | 52
            52 V/s         | CURRENT_PER_CAPACITANCE | 52
            """)
    void convertsWithoutRoundingError(String text, Dimension dimension, double value) {
        assertThat(Quantity.parse(text, LOCATION, "x", dimension)).isEqualTo(new Quantity(value, dimension));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.17        | has no unit
            0.17 ms/cm  | has the wrong dimension
            0.17 mm     | is a length
            0.17 mho/m  | has an unknown unit
            0.17 S/     | has an unknown unit
            1 700 S/m   | has an unknown unit
            10² S/m     | has an unknown unit
            1e99999 S/m | has an unknown unit
            0,17 S/m    | has a comma, where only a decimal point is read
            NaN S/m     | is not a number
            S/m         | is not a number
            1e999 S/m   | is too large
            """)
    void faultsGiveTheCauseAndAnExample(String text, String cause) {
        assertThatThrownBy(() -> Quantity.parse(text, LOCATION, "along", Dimension.CONDUCTIVITY))
                .isInstanceOf(BadInputException.class)
                .hasMessage(
                        "case.toml, line 7: along = \"%s\" %s. Give a conductivity, such as \"0.17 S/m\".",
                        text, cause);
    }

    @Test
    void theUnitChoosesAmongDimensions() {
        assertThat(Quantity.parse("1 A/m^2", LOCATION, "x", Dimension.CURRENT_PER_VOLUME, Dimension.CURRENT_PER_AREA))
                .isEqualTo(new Quantity(1, Dimension.CURRENT_PER_AREA));
    }

    @ParameterizedTest
    @EnumSource
    void everyExampleHasItsOwnDimension(Dimension dimension) {
        String example = dimension.example().replace("\"", "");
        assertThat(Quantity.parse(example, LOCATION, "x", Dimension.values()).dimension())
                .isEqualTo(dimension);
    }
}
