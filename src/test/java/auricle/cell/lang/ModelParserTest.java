package auricle.cell.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.cell.model.BuiltInCellsTest;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelParserTest {
    private static final String HEAD = "voltage V = 0\npeak = 1\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -2^2                  | -4
            2^3^2 / 2^-1          | 1024
            8 - 2 - 12 / 3 / 2    | 4
            1 < 2 or 1 and 0      | 1
            if(2 != 2, 1, .5e1)   | 5
            min(1, 2) + max(3, 4) | 5
            """)
    void operatorsBindAsInMathematics(String expression, double value) {
        assertThat(CellModel.parse("m", "voltage V = 0\ncurrent = V\npeak = " + expression)
                        .peakVoltage())
                .isEqualTo(value);
    }

    @Test
    void aByteOrderMarkLineEndsAndContinuedLinesChangeNothing() {
        String text = "\uFEFFvoltage V = 0 # mV\r\n\r\npeak = 1 +\r\n\t(2\r * 3)\rcurrent = V";
        assertThat(CellModel.parse("m", text).peakVoltage()).isEqualTo(7);
    }

    /** A semicolon stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            current = Vm                  | 3 | "Vm" is not defined         | Did you mean "V"?
            current = epx(V)              | 3 | there is no function "epx"  | exp
            current = min(V)              | 3 | takes 2 arguments, not 1    | commas
            current = V ** 2              | 3 | found "*"                   | x^2
            current = 2 V                 | 3 | expected the end of the line | missing operator
            current = (V                  | 3 | expected ")"                | parentheses
            current = V;+ 1               | 4 | expected a name             | end it with the operator
            current = 1e999               | 3 | too large                   | exponent
            current = V @ 2               | 3 | not part of the language    | ASCII
            peak = 2                      | 3 | already defined on line 2   | Rename
            voltage U = 0                 | 3 | second voltage              | Keep one
            V' = 1                        | 3 | is not a state              | current =
            state y = 0;current = y       | 3 | y has no rate               | y' =
            state y = 0;y = 1             | 4 | already defined             | A rate is written
            state y = 0;y' = 1;y' = 2     | 5 | second rate                 | Keep one
            state y = V                   | 3 | depends on the voltage      | numbers and parameters
            state y = log(0)              | 3 | -Infinity                   | finite
            parameter g = V               | 3 | not a finite number         | Give it a number
            parameter g = 1;current = V   | 3 | g is never used             | Remove
            """)
    void aMistakeIsNamedWithItsLineAndAFix(String lines, int line, String cause, String fix) {
        assertRefused(HEAD + lines.replace(';', '\n'), "my.cell, line " + line + ":", cause, fix);
    }

    @Test
    void missingPartsAreNamed() {
        assertRefused("", "my.cell", "no voltage");
        assertRefused(HEAD, "no current");
        assertRefused("voltage V = 0\ncurrent = V", "no peak");
    }

    @Test
    void limitsAreStated() {
        assertRefused(HEAD + "current = " + "(".repeat(50_000), "nested more than 100");
        assertRefused(HEAD + "current = V" + " + V".repeat(30_000), "more than 20000");
        assertRefused(" ".repeat(1_000_001), "longer than 1000000");
        String states =
                IntStream.range(0, 501).mapToObj(i -> "state y" + i + " = 0\n").collect(Collectors.joining());
        assertRefused(HEAD + states, "more than 500 states");
    }

    @Test
    void aChangedParameterMustExistAndBeFinite() {
        CellModel model = BuiltInCellsTest.model("courtemanche-1998");
        assertThatThrownBy(() -> model.withParameters(Map.of("g_na", 1.0))).hasMessageContaining("g_Na");
        assertThatThrownBy(() -> model.withParameters(Map.of("g_Na", Double.NaN)))
                .hasMessageContaining("finite");
    }

    private static void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> CellModel.parse("my.cell", text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(parts);
    }
}
