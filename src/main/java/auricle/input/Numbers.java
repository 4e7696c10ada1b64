package auricle.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses and formats numbers for people, independently of the locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d{1,3}+)?");

    private Numbers() {}

    /** Parses a decimal, which may have Fortran's D exponent. Returns NaN for any other word. */
    public static double parse(String word) {
        return DECIMAL.matcher(word).matches() ? Double.parseDouble(word.replaceAll("[dD]", "e")) : Double.NaN;
    }

    /** Formats a number without the noise of binary fractions, so that 3 times 0.1 is 0.3. */
    public static String brief(double value) {
        return rounded(value, 12);
    }

    /** Formats a number to the given significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e9 && decimal.scale() < 0
                ? decimal.toPlainString()
                : decimal.toString().toLowerCase(Locale.ROOT);
    }

    /** Formats a count with its noun, as in "1 node" or "12,000 nodes". */
    public static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
